package dev.fairway.scale;

import dev.fairway.sparse.SparseMatrix;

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

    public boolean isQuadratic() {
        return q.nonzeros() > 0;
    }
}
