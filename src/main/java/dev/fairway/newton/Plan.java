package dev.fairway.newton;

import dev.fairway.factor.Analysis;

/**
 * A layout with the analysis of its matrix. It holds for any numbers in the same patterns.
 *
 * @param sweepCost the predicted nanoseconds of the products and vector work around one solve
 */
record Plan(Layout layout, Analysis analysis, double sweepCost) {
    /** The predictor, the corrector and two more. A plan with dearer solves gets fewer of the optional ones. */
    private static final int LEAST_SOLVES = 4;

    double solveCost() {
        return analysis.solveCost() + sweepCost;
    }

    double iterationCost() {
        return analysis.factorCost() + LEAST_SOLVES * solveCost();
    }
}
