package dev.fairway.newton;

import dev.fairway.factor.Assembly;
import dev.fairway.factor.Factorisation;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Eliminates the slack-like columns, which gives their rows the pivot {@code R = delta + sum a^2 / W} and the right-hand
 * side {@code h = g + sum a f / W}, and then those rows, I. The other columns and the kept rows, K, remain:
 *
 * <pre>
 * [ Q + W + A_I' A_I / R   A_K' ] [  dx   ]   [ A_I' h / R - f ]
 * [          A_K           -R_K ] [ -dy_K ] = [      h_K       ]
 * </pre>
 *
 * This is the matrix that solving the dual problem would factor.
 */
final class RowElimination implements ReducedSystem {
    private final Operator a;
    private final SparseMatrix matrix;
    private final int[] slacks;
    private final int[] columns;
    private final int[] keptRows;
    private final int[] eliminatedRows;
    private final Assembly assembly;
    private final double[] slackInverse;
    private final double[] pivot;
    private final double[] productWeights;
    private final double[] diagonal;
    private final double[] unknowns;
    private final double[] h;

    /** A slack has at most one entry in A, and none in Q off the diagonal. Every row that is not kept has one. */
    RowElimination(Operator a, SparseMatrix q, boolean[] isSlack, boolean[] keepRow) {
        this.a = a;
        matrix = a.byColumns();
        slacks = Selection.where(isSlack, true);
        columns = Selection.where(isSlack, false);
        keptRows = Selection.where(keepRow, true);
        eliminatedRows = Selection.where(keepRow, false);
        int order = columns.length + keptRows.length;
        SparseMatrix byRows = matrix.selectColumns(columns).transpose();
        Triplets border = new Triplets();
        border.addBlock(byRows.selectColumns(keptRows).transpose(), columns.length, 0);
        Selection.addStrictLower(q, columns, 1, 0, border);
        SparseMatrix product = Selection.withRows(byRows.selectColumns(eliminatedRows), order);
        assembly = new Assembly(product, border.toMatrix(order, order), columns.length);
        slackInverse = new double[slacks.length];
        pivot = new double[matrix.rows()];
        productWeights = new double[eliminatedRows.length];
        diagonal = new double[order];
        unknowns = new double[order];
        h = new double[matrix.rows()];
    }

    @Override
    public Assembly assembly() {
        return assembly;
    }

    @Override
    public SystemKind kind() {
        return SystemKind.DUAL;
    }

    @Override
    public int[] unknowns() {
        int n = matrix.columns();
        IntStream first = IntStream.concat(
                Arrays.stream(slacks), Arrays.stream(eliminatedRows).map(i -> n + i));
        IntStream rest =
                IntStream.concat(Arrays.stream(columns), Arrays.stream(keptRows).map(i -> n + i));
        return IntStream.concat(first, rest).toArray();
    }

    @Override
    public int[] keptColumns() {
        return columns;
    }

    @Override
    public void factor(Factorisation factors, double[] weight, double delta) {
        Arrays.fill(pivot, delta);
        for (int k = 0; k < slacks.length; k++) {
            int j = slacks[k];
            slackInverse[k] = 1 / weight[j];
            if (matrix.count(j) == 1) {
                int p = matrix.start()[j];
                pivot[matrix.index()[p]] += matrix.value()[p] * matrix.value()[p] * slackInverse[k];
            }
        }
        for (int k = 0; k < eliminatedRows.length; k++) {
            productWeights[k] = 1 / pivot[eliminatedRows[k]];
        }
        for (int k = 0; k < columns.length; k++) {
            diagonal[k] = weight[columns[k]];
        }
        for (int k = 0; k < keptRows.length; k++) {
            diagonal[columns.length + k] = -pivot[keptRows[k]];
        }
        factors.factor(productWeights, diagonal);
    }

    @Override
    public void solve(Factorisation factors, double[] f, double[] g, double[] dx, double[] dy) {
        System.arraycopy(g, 0, h, 0, h.length);
        for (int k = 0; k < slacks.length; k++) {
            matrix.addColumn(slacks[k], slackInverse[k] * f[slacks[k]], h);
        }
        Arrays.fill(dy, 0);
        for (int k = 0; k < eliminatedRows.length; k++) {
            dy[eliminatedRows[k]] = productWeights[k] * h[eliminatedRows[k]];
        }
        a.transposedTimes(f, -1, dy, dx);
        for (int k = 0; k < columns.length; k++) {
            unknowns[k] = -dx[columns[k]];
        }
        for (int k = 0; k < keptRows.length; k++) {
            unknowns[columns.length + k] = h[keptRows[k]];
        }
        factors.solve(unknowns);
        Arrays.fill(dx, 0);
        for (int k = 0; k < columns.length; k++) {
            dx[columns[k]] = unknowns[k];
        }
        a.times(h, -1, dx, dy);
        for (int k = 0; k < eliminatedRows.length; k++) {
            dy[eliminatedRows[k]] *= productWeights[k];
        }
        for (int k = 0; k < keptRows.length; k++) {
            dy[keptRows[k]] = -unknowns[columns.length + k];
        }
        for (int k = 0; k < slacks.length; k++) {
            dx[slacks[k]] = slackInverse[k] * (matrix.columnDot(slacks[k], dy) - f[slacks[k]]);
        }
    }
}
