package dev.fairway.model;

import dev.fairway.sparse.PreciseSums;
import dev.fairway.sparse.SparseMatrix;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * The objective at a point, as it is reported. The terms of x'Qx can cancel by twelve digits and more, as in the dual of a
 * support vector machine or in a close fit. So they are summed in double-double arithmetic, and then the error of having
 * read 0.1 as a double shows: data that are all short decimals are taken at their face value.
 */
public final class ObjectiveValue {
    /** Unless the terms are this many times their sum, the last bits of the data do not matter. */
    private static final double CANCELLATION = 1e4;

    /** No two decimals of this many digits are read as the same double. */
    private static final MathContext SHORT_DECIMAL = new MathContext(15);

    private ObjectiveValue() {}

    /** Returns c'x + x'Qx/2 + constant. */
    public static double of(Problem problem, double[] x) {
        SparseMatrix q = problem.quadratic();
        PreciseSums slopes = new PreciseSums(x.length);
        PreciseSums sum = new PreciseSums(1);
        double terms = 0;
        for (int j = 0; j < x.length; j++) {
            slopes.add(j, problem.cost()[j], 1);
            for (int p = q.start()[j]; p < q.start()[j + 1]; p++) {
                slopes.add(j, q.value()[p], x[q.index()[p]] / 2);
            }
            sum.add(0, x[j], slopes, j);
            terms += Math.abs(x[j]) * slopes.terms(j);
        }
        sum.add(0, problem.constant(), 1);
        double value = sum.value(0);
        if (!Double.isFinite(value + terms)) {
            return problem.objective(x);
        }
        double correction =
                problem.isQuadratic() && terms > CANCELLATION * Math.abs(value) ? readingError(problem, x) : 0;
        return Double.isNaN(correction) ? value : value + correction;
    }

    /** What the objective gains when its data are decimals; NaN as soon as one is not. */
    private static double readingError(Problem problem, double[] x) {
        SparseMatrix q = problem.quadratic();
        double error = readingError(problem.constant());
        for (int j = 0; j < x.length && !Double.isNaN(error); j++) {
            error += readingError(problem.cost()[j]) * x[j];
            for (int p = q.start()[j]; p < q.start()[j + 1] && q.index()[p] <= j; p++) {
                int i = q.index()[p];
                error += readingError(q.value()[p]) * x[i] * (i == j ? x[j] / 2 : x[j]);
            }
        }
        return error;
    }

    private static double readingError(double datum) {
        if (datum == (int) datum) {
            return 0;
        }
        BigDecimal exact = new BigDecimal(datum);
        BigDecimal decimal = exact.round(SHORT_DECIMAL);
        return decimal.doubleValue() == datum ? decimal.subtract(exact).doubleValue() : Double.NaN;
    }
}
