package dev.fairway.model;

import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import java.util.function.DoubleUnaryOperator;

/** A linear complementarity problem: find {@code x >= 0} with {@code w = Mx + q >= 0} and {@code x'w = 0}. */
public record Complementarity(SparseMatrix matrix, double[] offset) {

    /** An M + M' whose entries are all below this fraction of M's largest is the rounding of a skew-symmetric M. */
    private static final double SKEW_TOLERANCE = 1e-13;

    /** Returns w. */
    public double[] slacks(double[] x) {
        double[] w = offset.clone();
        matrix.addProduct(1, x, w);
        return w;
    }

    /** The program {@code min x'w / size} over {@code x, w >= 0}. If M is monotone, it is convex and any optimum is zero. */
    public Problem asQuadratic(double size) {
        int n = offset.length;
        Triplets sum = new Triplets();
        sum.addBlock(matrix, 0, 0);
        sum.addBlock(matrix.transpose(), 0, 0);
        SparseMatrix q = sum.toMatrix(n, n);
        if (Vectors.maxNorm(q.value()) <= SKEW_TOLERANCE * Vectors.maxNorm(matrix.value())) {
            q = SparseMatrix.zero(n, n);
        }
        double weight = Math.scalb(1.0, -Math.getExponent(size));
        double[] infinite = Vectors.filled(n, Double.POSITIVE_INFINITY);
        return new Problem(
                matrix,
                Vectors.scaled(weight, offset),
                q.withValues(Vectors.scaled(weight, q.value())),
                0,
                false,
                new double[n],
                infinite,
                Vectors.scaled(-1, offset),
                infinite);
    }

    /**
     * What x, w and x'w are measured by when their own terms vanish: the least sizes that a nonzero qi suggests, or 1 if
     * that is less.
     */
    public record Floors(double value, double slack, double product) {}

    public Floors floors() {
        double[] largest = largestInRows(Math::abs);
        double value = 1;
        double slack = 1;
        double product = 1;
        for (int i = 0; i < offset.length; i++) {
            double q = Math.abs(offset[i]);
            if (q > 0) {
                value = Math.min(value, q / largest[i]);
                slack = Math.min(slack, q);
                product = Math.min(product, q / largest[i] * q);
            }
        }
        return new Floors(value, slack, Math.max(product, Double.MIN_NORMAL));
    }

    /** The size of the terms that cancel in x'w: its floor, plus the sum of {@code |xi qi|}. */
    public double size(double[] x) {
        double size = floors().product();
        for (int i = 0; i < x.length; i++) {
            size += Math.abs(x[i] * offset[i]);
        }
        return size;
    }

    /** A guess at the size of a solution: a negative qi needs some xj of about {@code |qi| / Mij} or more. */
    public double expectedSize() {
        double[] largest = largestInRows(entry -> entry);
        double size = floors().product();
        for (int i = 0; i < offset.length; i++) {
            if (offset[i] < 0 && largest[i] > 0) {
                size = Math.max(size, offset[i] * offset[i] / largest[i]);
            }
        }
        return Math.min(size, Double.MAX_VALUE);
    }

    private double[] largestInRows(DoubleUnaryOperator measure) {
        double[] largest = new double[offset.length];
        for (int p = 0; p < matrix.nonzeros(); p++) {
            int i = matrix.index()[p];
            largest[i] = Math.max(largest[i], measure.applyAsDouble(matrix.value()[p]));
        }
        return largest;
    }
}
