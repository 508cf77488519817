package dev.fairway.solve;

import dev.fairway.ipm.InteriorPoint;
import dev.fairway.model.Answer;
import dev.fairway.newton.Engine;
import dev.fairway.run.Journal;

/** The production interior-point methods. */
public enum InteriorAlgorithm implements Algorithm {
    MEHROTRA,
    SELF_DUAL;

    @Override
    public boolean takesQuadratic() {
        return true;
    }

    @Override
    public Prepared prepare(Stage stage, Request request, Engine engine) {
        InteriorPoint.Prepared planned = InteriorPoint.prepare(stage.problem(), this == SELF_DUAL, engine);
        return new Prepared() {
            @Override
            public Answer solve(Journal journal) {
                return planned.solve(request.tolerance, stage, journal);
            }

            @Override
            public Prepared improved() {
                planned.improve();
                return this;
            }

            @Override
            public double factorCost() {
                return planned.factorCost();
            }

            @Override
            public double solveCost() {
                return planned.solveCost();
            }
        };
    }
}
