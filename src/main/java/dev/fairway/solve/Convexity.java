package dev.fairway.solve;

import dev.fairway.factor.Analysis;
import dev.fairway.factor.Assembly;
import dev.fairway.factor.Factorisation;
import dev.fairway.newton.BackEnds;
import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;

/**
 * Whether a symmetric matrix is positive semidefinite. It is scaled to a unit diagonal, so that the units of the variables
 * play no part, and factored with a small shift.
 */
enum Convexity {
    CONVEX,
    /** Indefinite, but by no more than the rounding of a matrix that was written with few digits. */
    ROUNDED,
    NOT_CONVEX;

    /** The shifts of the unit diagonal that must make the matrix definite. */
    private static final double CONVEX_SHIFT = 1e-10;

    private static final double ROUNDED_SHIFT = 1e-4;

    /**
     * Classifies Q, which has both triangles. Rounding changes no sign and makes no zero, so it explains neither a negative
     * diagonal entry nor an entry beside a zero one.
     */
    static Convexity of(SparseMatrix q, BackEnds backEnds, Control control) {
        int n = q.columns();
        double[] roots = q.diagonal();
        for (int j = 0; j < n; j++) {
            if (roots[j] <= 0 && q.count(j) > 0) {
                return NOT_CONVEX;
            }
            roots[j] = Math.sqrt(roots[j]);
        }
        Triplets lower = new Triplets();
        boolean dominant = true;
        for (int j = 0; j < n; j++) {
            double offDiagonal = 0;
            for (int p = q.start()[j]; p < q.start()[j + 1]; p++) {
                int i = q.index()[p];
                double scaled = q.value()[p] / roots[i] / roots[j];
                if (Math.abs(scaled) > 1 + ROUNDED_SHIFT) {
                    return NOT_CONVEX;
                }
                offDiagonal += i == j ? 0 : Math.abs(scaled);
                if (i > j) {
                    lower.add(i, j, scaled);
                }
            }
            dominant &= offDiagonal <= 1;
        }
        return dominant ? CONVEX : byFactoring(lower.toMatrix(n, n), backEnds, control);
    }

    private static Convexity byFactoring(SparseMatrix lower, BackEnds backEnds, Control control) {
        int n = lower.columns();
        Assembly assembly = new Assembly(SparseMatrix.zero(n, 0), lower, n);
        Analysis analysis = Analysis.byMinimumDegree(assembly, backEnds.orderings(), control);
        try (Factorisation factors = backEnds.forFlops(analysis.flops()).open(assembly, analysis, control)) {
            if (isDefinite(factors, n, CONVEX_SHIFT)) {
                return CONVEX;
            }
            return isDefinite(factors, n, ROUNDED_SHIFT) ? ROUNDED : NOT_CONVEX;
        }
    }

    private static boolean isDefinite(Factorisation factors, int order, double shift) {
        return factors.factor(new double[0], Vectors.filled(order, 1 + shift)) == 0;
    }
}
