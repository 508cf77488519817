package dev.fairway.scale;

import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;

/**
 * The problem as an interior method sees it:
 *
 * <pre>
 * minimise c'x + x'Qx/2   with   Ax = b,   x_j &gt;= 0 for j &gt;= free,   sign_k x_(column_k) + w_k = limit_k,   w &gt;= 0
 * </pre>
 *
 * The last equations are the bounds that a shift of x has not made into x &gt;= 0.
 *
 * @param free the number of leading columns without a sign constraint
 * @param objectiveUnit a size of the objective that the data suggest: 1, or that of c where Q dwarfs it, since Q may be
 *     flat along the solution
 * @param objectiveScale the user's objective is this times the one here, plus the offset
 */
public record Form(
        SparseMatrix a,
        SparseMatrix q,
        double[] b,
        double[] c,
        int free,
        int[] column,
        double[] sign,
        double[] limit,
        double objectiveUnit,
        double objectiveScale,
        double objectiveOffset) {

    public int rows() {
        return b.length;
    }

    public int columns() {
        return c.length;
    }

    public int bounds() {
        return limit.length;
    }

    /** The first position from k on that does not part the two bounds of one column. */
    public int wholeBounds(int k) {
        return k > 0 && k < column.length && column[k] == column[k - 1] ? k + 1 : k;
    }

    /** The lower bound of each column. */
    public double[] lowerBounds() {
        double[] lower = new double[c.length];
        Arrays.fill(lower, 0, free, Double.NEGATIVE_INFINITY);
        return withLimits(lower, -1);
    }

    public double[] upperBounds() {
        return withLimits(Vectors.filled(c.length, Double.POSITIVE_INFINITY), 1);
    }

    private double[] withLimits(double[] bounds, double side) {
        for (int k = 0; k < limit.length; k++) {
            if (sign[k] == side) {
                bounds[column[k]] = side * limit[k];
            }
        }
        return bounds;
    }

    /** Without one, any feasible point is optimal, with y = 0. */
    public boolean hasObjective() {
        return isQuadratic() || Vectors.maxNorm(c) > 0;
    }

    public boolean isQuadratic() {
        return q.nonzeros() > 0;
    }
}
