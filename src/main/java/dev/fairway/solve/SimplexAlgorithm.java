package dev.fairway.solve;

import dev.fairway.newton.Engine;
import dev.fairway.run.Journal;
import dev.fairway.simplex.SimplexRun;

/** The methods that start from a basis and end on one. They have no native part. */
public enum SimplexAlgorithm implements Algorithm {
    DUAL_SIMPLEX,
    PRIMAL_SIMPLEX;

    @Override
    public Prepared prepare(Stage stage, Request request, Engine engine) {
        SimplexRun run = new SimplexRun(stage.problem(), request.simplex(), engine.control());
        return journal -> start(run, journal).roughly(stage.isPresolved()).finish();
    }

    SimplexRun start(SimplexRun run, Journal journal) {
        return run.start(this == DUAL_SIMPLEX, journal);
    }
}
