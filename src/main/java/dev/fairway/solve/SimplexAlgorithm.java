package dev.fairway.solve;

import dev.fairway.newton.Engine;
import dev.fairway.run.Journal;
import dev.fairway.simplex.SimplexRun;
import org.jspecify.annotations.Nullable;

/** The methods that start from a basis and end on one. They have no native part. */
public enum SimplexAlgorithm implements Algorithm {
    DUAL_SIMPLEX,
    PRIMAL_SIMPLEX;

    @Override
    public Prepared prepare(Stage stage, Request request, Engine engine) {
        stage.expectBasis();
        SimplexRun run = stage.simplex();
        return journal -> start(run, journal).finish();
    }

    /** Without a named method, primal simplex runs from a feasible basis, as one is after costs change, and else dual. */
    static SimplexAlgorithm namedOrSuited(@Nullable SimplexAlgorithm named, SimplexRun loaded) {
        if (named != null) {
            return named;
        }
        return loaded.infeasibilities() == 0 ? PRIMAL_SIMPLEX : DUAL_SIMPLEX;
    }

    SimplexRun start(SimplexRun run, Journal journal) {
        return run.start(this == DUAL_SIMPLEX, journal);
    }
}
