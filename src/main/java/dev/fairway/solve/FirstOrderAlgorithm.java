package dev.fairway.solve;

import dev.fairway.model.Answer;
import dev.fairway.model.Problem;
import dev.fairway.newton.Engine;
import dev.fairway.pdlp.Pdlp;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import java.util.Objects;

/** The method that needs no factor. It has no native part. */
public enum FirstOrderAlgorithm implements Algorithm {
    PDLP;

    /** Nothing bounds the work of factoring a basis. With so few rows even a dense one is cheap. */
    private static final int MOST_ROWS_TO_CROSS_OVER_UNASKED = 1000;

    @Override
    public Prepared prepare(Stage stage, Request request, Engine engine) {
        return journal -> solve(stage, request, engine.control(), journal);
    }

    static Answer solve(Stage stage, Request request, Control control, Journal journal) {
        return Objects.requireNonNull(start(stage, request, control, journal).advanceTo(Long.MAX_VALUE));
    }

    static Pdlp start(Stage stage, Request request, Control control, Journal journal) {
        control.requireMemory(Pdlp.bytes(stage.problem()), "the first-order method");
        stage.prepareCheck();
        return new Pdlp(stage.problem(), request.tolerance, stage, control, journal);
    }

    /** Whether an optional crossover is sure to be affordable, on a problem whose Cholesky factor was not. */
    static boolean affordsCrossover(Problem problem) {
        return problem.rows() <= MOST_ROWS_TO_CROSS_OVER_UNASKED;
    }
}
