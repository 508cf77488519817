package dev.fairway.solve;

import dev.fairway.check.Checker;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Problem;
import dev.fairway.run.Ahead;
import dev.fairway.run.Control;
import dev.fairway.simplex.SimplexRun;
import dev.fairway.simplex.SimplexSettings;

/** The model of a solve, and what all its stages share. An idle thread makes the dearer parts ahead of their use. */
final class Subject {
    /** With fewer nonzeros, waking a thread takes as long as the work. */
    private static final int FEWEST_AHEAD = 2_000;

    /** With more, a stop would wait too long for the check's units. */
    private static final int MOST_FOR_CHECK = 4_000_000;

    /** With more, a simplex run that waits its turn would show in the peak of memory. */
    private static final int MOST_FOR_SIMPLEX = 300_000;

    final NamedProblem model;
    final Problem minimisation;
    final Checker checker;
    final double tolerance;
    final Control control;
    final SimplexSettings simplex;

    /** Runs on the whole model, to polish a postsolved basis. */
    final Ahead<SimplexRun> polishers;

    Subject(NamedProblem model, Session session) {
        this.model = model;
        minimisation = model.problem().asMinimisation();
        tolerance = session.request.tolerance;
        checker = new Checker(model, tolerance);
        control = session.control;
        simplex = session.request.simplex();
        polishers = new Ahead<>(() -> new SimplexRun(minimisation, simplex, control).withPreciseEnd());
    }

    /** Says that a point will be checked at the tolerance. */
    void expectCheck() {
        if (hasNonzerosUpTo(MOST_FOR_CHECK)) {
            control.workers().whenIdle(checker::prepare);
        }
    }

    /** Says that the next of these runs will be wanted. */
    void expect(Ahead<SimplexRun> runs) {
        if (hasNonzerosUpTo(MOST_FOR_SIMPLEX)) {
            runs.expect(control.workers());
        }
    }

    private boolean hasNonzerosUpTo(int most) {
        int nonzeros = minimisation.matrix().nonzeros();
        return nonzeros >= FEWEST_AHEAD && nonzeros <= most;
    }
}
