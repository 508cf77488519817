package dev.fairway.simplex;

import dev.fairway.model.Answer;
import dev.fairway.model.Problem;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;

/** Goes from an interior solution to an optimal basis. */
public final class Crossover {
    private Crossover() {}

    /**
     * Pushes the point to a vertex and finishes with the simplex method. The rougher the point, the more of the work
     * falls to the simplex method; the answer is that method's, and may be a certificate. Each exchange of a basic
     * variable counts as an iteration.
     */
    public static Answer run(
            Problem problem, double[] x, double[] y, SimplexSettings settings, Control control, Journal journal) {
        return new SimplexRun(problem, true, null, settings, control, journal).crossOver(x, y);
    }
}
