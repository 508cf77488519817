package dev.fairway.newton;

import dev.fairway.factor.Assembly;
import dev.fairway.factor.Factorisation;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Eliminates {@code dx = D (A'dy - f)}, with {@code D = 1 / W}, for all columns but the kept ones, K:
 *
 * <pre>
 * [ A D A' + delta     A_K     ] [ dy   ]   [ g + A D f ]
 * [      A_K'       -(Q + W)_K ] [ dx_K ] = [    f_K    ]
 * </pre>
 *
 * With none kept, these are the normal equations.
 */
final class ColumnElimination implements ReducedSystem {
    private final Operator a;
    private final int rows;
    private final int[] kept;
    private final int[] eliminated;
    private final Assembly assembly;

    /** D, with zeros for the kept columns. */
    private final double[] inverse;

    private final double[] productWeights;
    private final double[] diagonal;
    private final double[] unknowns;

    ColumnElimination(Operator a, SparseMatrix q, boolean[] keep) {
        SparseMatrix matrix = a.byColumns();
        this.a = a;
        rows = matrix.rows();
        kept = Selection.where(keep, true);
        eliminated = Selection.where(keep, false);
        assembly = kept.length == 0 ? Assembly.normalEquations(matrix) : bordered(matrix, q);
        inverse = new double[keep.length];
        productWeights = kept.length == 0 ? inverse : new double[eliminated.length];
        diagonal = new double[assembly.order()];
        unknowns = new double[assembly.order()];
    }

    private Assembly bordered(SparseMatrix matrix, SparseMatrix q) {
        int order = rows + kept.length;
        Triplets border = new Triplets();
        border.addBlock(matrix.selectColumns(kept).transpose(), rows, 0);
        Selection.addStrictLower(q, kept, -1, rows, border);
        SparseMatrix product = Selection.withRows(matrix.selectColumns(eliminated), order);
        return new Assembly(product, border.toMatrix(order, order), rows);
    }

    @Override
    public Assembly assembly() {
        return assembly;
    }

    @Override
    public SystemKind kind() {
        return kept.length == 0 ? SystemKind.NORMAL : SystemKind.AUGMENTED;
    }

    @Override
    public int[] unknowns() {
        IntStream allRows = IntStream.range(inverse.length, inverse.length + rows);
        return IntStream.concat(IntStream.concat(Arrays.stream(eliminated), allRows), Arrays.stream(kept))
                .toArray();
    }

    @Override
    public int[] keptColumns() {
        return kept;
    }

    @Override
    public void factor(Factorisation factors, double[] weight, double delta) {
        a.blocks().forEach(0, inverse.length, (from, to, result) -> {
            for (int j = from; j < to; j++) {
                inverse[j] = 1 / weight[j];
            }
        });
        Arrays.fill(diagonal, delta);
        if (kept.length > 0) {
            for (int k = 0; k < kept.length; k++) {
                inverse[kept[k]] = 0;
                diagonal[rows + k] = -weight[kept[k]];
            }
            a.blocks().forEach(0, eliminated.length, (from, to, result) -> {
                for (int k = from; k < to; k++) {
                    productWeights[k] = inverse[eliminated[k]];
                }
            });
        }
        factors.factor(productWeights, diagonal);
    }

    @Override
    public void solve(Factorisation factors, double[] f, double[] g, double[] dx, double[] dy) {
        a.blocks().forEach(0, inverse.length, (from, to, result) -> {
            for (int j = from; j < to; j++) {
                dx[j] = inverse[j] * f[j];
            }
        });
        a.times(g, 1, dx, unknowns);
        for (int k = 0; k < kept.length; k++) {
            unknowns[rows + k] = f[kept[k]];
        }
        factors.solve(unknowns);
        System.arraycopy(unknowns, 0, dy, 0, rows);
        a.transposedTimes(f, -1, dy, dx);
        a.blocks().forEach(0, inverse.length, (from, to, result) -> {
            for (int j = from; j < to; j++) {
                dx[j] *= -inverse[j];
            }
        });
        for (int k = 0; k < kept.length; k++) {
            dx[kept[k]] = unknowns[rows + k];
        }
    }
}
