package dev.fairway.sdp;

import java.util.SplittableRandom;

/**
 * Estimates the least eigenvalue of a symmetric operator, where it matters for a step of length up to one (Lanczos,
 * 1950; Toh, 2002).
 */
final class Lanczos {
    private static final int MOST_STEPS = 40;

    /** Convergence is first tested after this many steps, and then after every other one. */
    private static final int LEAST_STEPS = 6;

    private static final int BISECTIONS = 40;

    /** The fraction of the tolerance to which the Ritz value itself is found. */
    private static final double BISECTION_SHARE = 1e-3;

    /** A new direction this much shorter than the image it came from means that the subspace is invariant. */
    private static final double BREAKDOWN = 1e-12;

    private final double[][] basis;
    private final double[] start;
    private final double[] argument;
    private final double[] diagonal = new double[MOST_STEPS];
    private final double[] offDiagonal = new double[MOST_STEPS];

    /** The error allowed, as a fraction of the eigenvalue or of 1, whichever is larger. */
    double tolerance;

    interface Operator {
        /** Sets the image; the vector may be overwritten. */
        void apply(double[] vector, double[] image);
    }

    Lanczos(int largestOrder) {
        basis = new double[Math.min(MOST_STEPS, largestOrder) + 1][largestOrder];
        argument = new double[largestOrder];
        start = new double[largestOrder];
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < largestOrder; i++) {
            start[i] = random.nextDouble() - 0.5;
        }
    }

    /** The least Ritz value less its error bound. It can miss an eigenvalue, so a step must still be verified. */
    double least(int n, Operator operator) {
        System.arraycopy(start, 0, basis[0], 0, n);
        normalise(n, basis[0]);
        for (int k = 0; ; k++) {
            double[] next = basis[k + 1];
            System.arraycopy(basis[k], 0, argument, 0, n);
            operator.apply(argument, next);
            diagonal[k] = project(n, basis[k], next);
            for (int i = k - 1; i >= 0; i--) {
                project(n, basis[i], next);
            }
            project(n, basis[k], next);
            offDiagonal[k] = normalise(n, next);
            int steps = k + 1;
            if (steps == n || !(offDiagonal[k] > BREAKDOWN * (1 + Math.abs(diagonal[k])))) {
                return leastRitzValue(steps);
            }
            if (steps >= LEAST_STEPS && steps % 2 == 0) {
                double value = leastRitzValue(steps);
                double error = offDiagonal[k] * lastComponent(steps, value);
                if (steps == MOST_STEPS || error <= tolerance * Math.max(1, -value)) {
                    return value - error;
                }
            }
        }
    }

    /** Bisects on the signs of the pivots of the shifted tridiagonal matrix. */
    private double leastRitzValue(int steps) {
        double low = diagonal[0];
        double high = diagonal[0];
        for (int k = 0; k < steps; k++) {
            double radius = (k > 0 ? offDiagonal[k - 1] : 0) + (k + 1 < steps ? offDiagonal[k] : 0);
            low = Math.min(low, diagonal[k] - radius);
            high = Math.min(high, diagonal[k]);
        }
        for (int round = 0;
                round < BISECTIONS && high - low > BISECTION_SHARE * tolerance * Math.max(1, -high);
                round++) {
            double middle = (low + high) / 2;
            double pivot = diagonal[0] - middle;
            for (int k = 1; k < steps && pivot > 0; k++) {
                pivot = diagonal[k] - middle - offDiagonal[k - 1] * offDiagonal[k - 1] / pivot;
            }
            if (pivot > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The last entry of the unit eigenvector, by the recurrence upwards, along which the entries grow. */
    private double lastComponent(int steps, double value) {
        double below = 0;
        double entry = 1;
        double squares = 1;
        for (int k = steps - 1; k > 0; k--) {
            double above = ((value - diagonal[k]) * entry - offDiagonal[k] * below) / offDiagonal[k - 1];
            below = entry;
            entry = above;
            squares += entry * entry;
        }
        return Double.isFinite(squares) ? 1 / Math.sqrt(squares) : 0;
    }

    /** Removes a unit vector's component from another, and returns it. */
    private static double project(int n, double[] unit, double[] vector) {
        double component = dot(n, unit, vector);
        for (int i = 0; i < n; i++) {
            vector[i] -= component * unit[i];
        }
        return component;
    }

    private static double normalise(int n, double[] vector) {
        double norm = Math.sqrt(dot(n, vector, vector));
        for (int i = 0; i < n; i++) {
            vector[i] /= norm;
        }
        return norm;
    }

    private static double dot(int n, double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
