package dev.fairway.classic;

import java.util.function.DoubleUnaryOperator;

/** Step lengths along a direction. */
final class Steps {
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /** Enough to find a minimum to a millionth of the interval. */
    private static final int SECTIONS = 30;

    private Steps() {}

    /** The ratio test: the largest step that keeps {@code v + step dv >= 0}. It may be infinite. */
    static double toBoundary(double[] v, double[] dv) {
        return toBoundary(v, dv, 0);
    }

    /** The same for the entries from {@code first} on. */
    static double toBoundary(double[] v, double[] dv, int first) {
        double step = Double.POSITIVE_INFINITY;
        for (int j = first; j < v.length; j++) {
            if (dv[j] < 0 && v[j] < -step * dv[j]) {
                step = -v[j] / dv[j];
            }
        }
        return step;
    }

    /** The minimiser of a unimodal function strictly between 0 and a limit, by golden sections. */
    static double minimise(DoubleUnaryOperator function, double limit) {
        double low = 0;
        double high = limit;
        double left = (1 - GOLDEN) * limit;
        double right = GOLDEN * limit;
        double atLeft = function.applyAsDouble(left);
        double atRight = function.applyAsDouble(right);
        for (int section = 0; section < SECTIONS; section++) {
            if (atRight < atLeft) {
                low = left;
                left = right;
                atLeft = atRight;
                right = low + GOLDEN * (high - low);
                atRight = function.applyAsDouble(right);
            } else {
                high = right;
                right = left;
                atRight = atLeft;
                left = high - GOLDEN * (high - low);
                atLeft = function.applyAsDouble(left);
            }
        }
        return atRight < atLeft ? right : left;
    }

    /** The sum of {@code log(1 + step dv / v)}: what a step adds to the sum of the logarithms of v. */
    static double logarithmicGain(double[] v, double[] dv, double step) {
        double sum = 0;
        double product = 1;
        for (int j = 0; j < v.length; j++) {
            product *= Math.max(0, 1 + step * dv[j] / v[j]);
            // A logarithm costs twenty products, so it is taken only before the product leaves its range.
            if (product < 1e-100 || product > 1e100) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return sum + Math.log(product);
    }
}
