package dev.fairway.check;

import dev.fairway.factor.Analysis;
import dev.fairway.factor.Assembly;
import dev.fairway.factor.Factorisation;
import dev.fairway.factor.LinearAlgebra;
import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import java.util.function.DoubleFunction;

/** Whether a symmetric matrix is positive semidefinite, decided by factoring it with a small shift. */
public enum Convexity {
    CONVEX,
    /** Indefinite, but by no more than the rounding of a matrix that was written with few digits. */
    ROUNDED,
    NOT_CONVEX;

    /** The shifts, as shares of the largest entry, that must make the matrix definite. */
    private static final double CONVEX_SHIFT = 1e-10;

    private static final double ROUNDED_SHIFT = 1e-4;

    /**
     * Classifies Q, which has both triangles.
     *
     * @param backEndForFlops the back end for a factorisation of so many flops
     */
    public static Convexity of(SparseMatrix q, DoubleFunction<LinearAlgebra> backEndForFlops, Control control) {
        int n = q.columns();
        double largest = Vectors.maxNorm(q.value());
        double[] diagonal = q.diagonal();
        Triplets lower = new Triplets();
        boolean dominant = true;
        for (int j = 0; j < n; j++) {
            double offDiagonal = 0;
            for (int p = q.start()[j]; p < q.start()[j + 1]; p++) {
                int i = q.index()[p];
                offDiagonal += i == j ? 0 : Math.abs(q.value()[p]);
                if (i > j) {
                    lower.add(i, j, q.value()[p]);
                }
            }
            dominant &= diagonal[j] >= offDiagonal;
        }
        if (dominant) {
            return CONVEX;
        }
        Assembly assembly = new Assembly(SparseMatrix.zero(n, 0), lower.toMatrix(n, n), n);
        Analysis analysis =
                Analysis.byMinimumDegree(assembly, backEndForFlops.apply(0).orderings(), control);
        try (Factorisation factors = backEndForFlops.apply(analysis.flops()).open(assembly, analysis, control)) {
            if (isDefinite(factors, diagonal, CONVEX_SHIFT * largest)) {
                return CONVEX;
            }
            return isDefinite(factors, diagonal, ROUNDED_SHIFT * largest) ? ROUNDED : NOT_CONVEX;
        }
    }

    private static boolean isDefinite(Factorisation factors, double[] diagonal, double shift) {
        double[] shifted = Vectors.filled(diagonal.length, shift);
        Vectors.addScaled(1, diagonal, shifted);
        return factors.factor(new double[0], shifted) == 0;
    }
}
