package dev.fairway.cli;

import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.sparse.PreciseSums;

/** What an answer may state as its objective: that of its values, give or take the leeway. */
record StatedObjective(double actual, double leeway) {
    /** Six digits must be right. This is relative to the objective without its constant. */
    private static final double AGREEMENT = 1e-6;

    /** Summing in doubles explains an error of this fraction of the terms, the constant among them. */
    private static final double LAST_BITS = 0x1p-50;

    /** For c'x. */
    static StatedObjective linear(double[] cost, double[] x) {
        return of(products(cost, x), 0);
    }

    /** For c'x + x'Qx/2 + constant. */
    static StatedObjective of(Model model, double[] x) {
        PreciseSums sum = products(model.costs(), x);
        Matrix q = model.quadratic();
        int[] start = q.columnStarts();
        int[] row = q.rowIndices();
        double[] value = q.values();
        for (int j = 0; j < x.length; j++) {
            for (int p = start[j]; p < start[j + 1]; p++) {
                sum.add(0, value[p] * x[row[p]], x[j] / 2);
            }
        }
        return of(sum, model.constant());
    }

    boolean admits(double stated) {
        return Math.abs(stated - actual) <= leeway;
    }

    private static StatedObjective of(PreciseSums sum, double constant) {
        double leeway = AGREEMENT * Math.abs(sum.value(0)) + LAST_BITS * (sum.terms(0) + Math.abs(constant));
        return new StatedObjective(sum.value(0) + constant, leeway);
    }

    private static PreciseSums products(double[] cost, double[] x) {
        PreciseSums sum = new PreciseSums(1);
        for (int j = 0; j < x.length; j++) {
            sum.add(0, cost[j], x[j]);
        }
        return sum;
    }
}
