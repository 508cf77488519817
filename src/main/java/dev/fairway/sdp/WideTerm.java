package dev.fairway.sdp;

import dev.fairway.factor.DenseAlgebra;
import dev.fairway.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A term {@code scale u u'} that covers most of its block, and is never multiplied out. A constraint such as
 * {@code u'Y u = 0} drives Y u and inverse(S) u to zero and its own variable to infinity, so that inside a matrix product
 * its rounding would swamp the direction. Its part of {@code inverse(S) (F(v) Y + Q)} is {@code left right'}.
 */
final class WideTerm {
    /** With fewer rows, a term loses too little to be worth keeping apart. */
    private static final int LEAST_ROWS = 4;

    /** {@code inverse(S) u}. */
    final double[] left;

    private final int variable;
    private final double scale;
    private final double[] u;
    private final double[] timesY;
    private final double[] secondOrder;
    private final double[] right;
    private final DenseAlgebra algebra;

    private WideTerm(int variable, double scale, double[] u, DenseAlgebra algebra) {
        this.variable = variable;
        this.scale = scale;
        this.u = u;
        this.algebra = algebra;
        left = new double[u.length];
        timesY = new double[u.length];
        secondOrder = new double[u.length];
        right = new double[u.length];
    }

    /** Null unless the term is wide and of rank one. */
    static @Nullable WideTerm of(Support support, int variable, int order, DenseAlgebra algebra) {
        double[] vector = support.vector();
        if (vector == null || 2 * vector.length <= order || vector.length < LEAST_ROWS) {
            return null;
        }
        double[] u = new double[order];
        for (int k = 0; k < vector.length; k++) {
            u[support.rows()[k]] = vector[k];
        }
        return new WideTerm(variable, support.scale(), u, algebra);
    }

    void update(double[] inverse, double[] y) {
        algebra.times(u.length, inverse, u, left);
        algebra.times(u.length, y, u, timesY);
    }

    void keepSecondOrder(double[] dx, double[] dy) {
        algebra.times(u.length, dy, u, secondOrder);
        for (int i = 0; i < u.length; i++) {
            secondOrder[i] *= scale * dx[variable];
        }
    }

    /** The right vector, which holds until the next call. A null v stands for zero. */
    double[] right(double @Nullable [] v, Cone.Extra extra) {
        for (int i = 0; i < u.length; i++) {
            right[i] = v == null ? 0 : scale * v[variable] * timesY[i];
        }
        if (extra == Cone.Extra.CORRECTOR) {
            Vectors.addScaled(1, secondOrder, right);
        }
        return right;
    }
}
