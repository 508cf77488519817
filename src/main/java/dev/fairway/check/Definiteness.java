package dev.fairway.check;

import dev.fairway.factor.DenseAlgebra;
import dev.fairway.model.Semidefinite.Block;
import dev.fairway.sparse.Vectors;

/**
 * Bounds how far a dense block is from positive semidefinite, by finding a shift that lets its Cholesky factorisation
 * through. Unlike an iterative estimate of the least eigenvalue, this cannot miss one.
 */
final class Definiteness {
    /** Shifts below this share of the largest entry are not told apart. */
    private static final double LEAST_SHIFT = 1e-20;

    /** The search ends when the shifts that pass and fail are within this ratio. */
    private static final double PRECISION = 1.25;

    private final DenseAlgebra algebra;

    Definiteness(DenseAlgebra algebra) {
        this.algebra = algebra;
    }

    /** At least max(0, -least eigenvalue), and at most a quarter more, up to rounding. Reads the lower triangle. */
    double deficit(Block block, double[] a) {
        double largest = Vectors.maxNorm(a);
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        if (block.diagonal()) {
            double deficit = 0;
            for (double entry : a) {
                deficit = Math.max(deficit, -entry);
            }
            return deficit;
        }
        double[] work = new double[a.length];
        if (passes(block.order(), a, 0, work)) {
            return 0;
        }
        double fails = LEAST_SHIFT;
        double passes = block.order();
        while (passes > PRECISION * fails) {
            double shift = Math.sqrt(fails * passes);
            if (passes(block.order(), a, shift * largest, work)) {
                passes = shift;
            } else {
                fails = shift;
            }
        }
        return passes * largest;
    }

    /** A copy with the deficit added to its diagonal. */
    double[] shifted(Block block, double[] a) {
        double deficit = deficit(block, a);
        double[] shifted = a.clone();
        for (int i = 0; i < block.order(); i++) {
            shifted[block.at(i, i)] += deficit;
        }
        return shifted;
    }

    private boolean passes(int n, double[] a, double shift, double[] work) {
        Vectors.copy(a, work);
        for (int i = 0; i < n; i++) {
            work[i + i * n] += shift;
        }
        return algebra.cholesky(n, work);
    }
}
