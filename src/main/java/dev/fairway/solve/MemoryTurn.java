package dev.fairway.solve;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.run.Journal;

/** The turn to the first-order method for want of memory. */
final class MemoryTurn {
    /** What is on the heap while presolve runs: the model, a copy by columns and one by rows, and the reduced model. */
    private static final double PRESOLVE_BYTES_PER_NONZERO = 60;

    private static final double PRESOLVE_BYTES_PER_LINE = 200;

    /** A collector needs the rest. */
    private static final double USABLE_SHARE_OF_HEAP = 0.8;

    private final Session session;
    private final Runner runner;
    private final Problem problem;
    private final boolean automatic;
    private boolean taken;

    MemoryTurn(Session session, Runner runner, Problem problem) {
        this.session = session;
        this.runner = runner;
        this.problem = problem;
        automatic = session.request.algorithm == null && !problem.isQuadratic();
    }

    /** Whether the heap is too small for presolve, and so for any method that factors. */
    boolean isDueAtOnce() {
        double bytes = PRESOLVE_BYTES_PER_NONZERO * problem.matrix().nonzeros()
                + PRESOLVE_BYTES_PER_LINE * ((double) problem.rows() + problem.columns());
        return (automatic || (session.request.algorithm == FirstOrderAlgorithm.PDLP && session.request.presolve))
                && bytes > USABLE_SHARE_OF_HEAP * Runtime.getRuntime().maxMemory();
    }

    Outcome atOnce(Stage whole) {
        return take(whole, "as the Java heap is too small to presolve or factor the model");
    }

    /** The outcome of a method, unless that was an interior one without room for its factor. */
    Outcome after(Algorithm method, Outcome outcome, Stage stage) {
        boolean due = automatic && method instanceof InteriorAlgorithm && outcome.ending() == Ending.MEMORY_LIMIT;
        return due ? take(stage, "as the factor does not fit") : outcome;
    }

    /** Whether a method would only meet the same limit again. */
    boolean rulesOut(Algorithm method) {
        return taken && method == InteriorAlgorithm.SELF_DUAL;
    }

    private Outcome take(Stage stage, String why) {
        taken = true;
        Journal journal = runner.journal(FirstOrderAlgorithm.PDLP, stage);
        Answer claim =
                runner.claimed(() -> FirstOrderAlgorithm.solve(stage, session.request, session.control, journal));
        return runner.concluded(FirstOrderAlgorithm.PDLP, stage, why, claim, journal, Long.MAX_VALUE, null);
    }
}
