package dev.fairway.newton;

import dev.fairway.factor.Analysis;

/**
 * A layout with the analysis of its matrix. It holds for any numbers in the same patterns.
 *
 * @param sweepCost the predicted nanoseconds of the products and vector work around one solve
 */
record Plan(Layout layout, Analysis analysis, double sweepCost) {
    private static final int SOLVES_PER_ITERATION = 4;

    double solveCost() {
        return analysis.solveCost() + sweepCost;
    }

    double iterationCost() {
        return analysis.factorCost() + SOLVES_PER_ITERATION * solveCost();
    }
}
