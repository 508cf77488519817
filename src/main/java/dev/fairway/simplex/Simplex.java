package dev.fairway.simplex;

import dev.fairway.model.Answer;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import org.jspecify.annotations.Nullable;

/**
 * Solves a linear minimisation whose own bounds do not cross. Every answer has a basis, and one that was stopped has
 * its last point too.
 *
 * <p>A start is a hint. It may lack trailing columns, which start nonbasic, and trailing rows, which start basic. If it
 * is singular or has the wrong number of basic variables it is repaired with slacks, and the answer's message says so.
 */
public final class Simplex {
    private Simplex() {}

    public static Answer dual(
            Problem problem, @Nullable Vertex start, SimplexSettings settings, Control control, Journal journal) {
        return run(problem, start, settings, control).start(true, journal).finish();
    }

    public static Answer primal(
            Problem problem, @Nullable Vertex start, SimplexSettings settings, Control control, Journal journal) {
        return run(problem, start, settings, control).start(false, journal).finish();
    }

    private static SimplexRun run(Problem problem, @Nullable Vertex start, SimplexSettings settings, Control control) {
        SimplexRun run = new SimplexRun(problem, settings, control);
        if (start != null) {
            run.load(start);
        }
        return run;
    }
}
