package dev.fairway.newton;

import dev.fairway.factor.PreciseLdl;
import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * L D L' of the whole Newton matrix in double-double arithmetic. Forming ADA' squares the
 * condition of A, so in doubles two rows that agree to eight digits are one. Here they must agree to fifteen.
 */
final class PreciseFactors {
    /** A pivot at or below this fraction of the terms that formed it is only rounding, and its unknown is left at zero. */
    private static final double ROUNDING = 1e-30;

    /** Q is convex only to the rounding of its entries, so its diagonal is raised by this fraction. */
    private static final double CONVEXITY_MARGIN = 1e-15;

    private final int columns;
    private final double[] quadraticDiagonal;

    /** The unknown of each pivot: a column, or past the columns a row. */
    private final int[] order;

    private final PreciseLdl ldl;

    /** The diagonal terms or the right-hand side, in pivot order. */
    private final double[] work;

    private final double[] zeros;

    PreciseFactors(SparseMatrix a, SparseMatrix q, int[] order, Control control) {
        this.order = order;
        columns = a.columns();
        quadraticDiagonal = q.diagonal();
        work = new double[order.length];
        zeros = new double[order.length];
        ldl = new PreciseLdl(
                upperTriangle(a, q, order), IntStream.range(0, order.length).toArray(), control);
        boolean[] all = new boolean[order.length];
        Arrays.fill(all, true);
        ldl.analyse(all);
    }

    void factor(double[] weight, double delta) {
        for (int k = 0; k < order.length; k++) {
            int v = order[k];
            work[k] = v < columns ? -weight[v] - CONVEXITY_MARGIN * quadraticDiagonal[v] : delta;
        }
        ldl.factor(work, ROUNDING);
    }

    void solve(double[] f, double[] g, double[] dx, double[] dy) {
        for (int k = 0; k < order.length; k++) {
            work[k] = order[k] < columns ? f[order[k]] : g[order[k] - columns];
        }
        double[] solution = ldl.solve(work, zeros);
        for (int k = 0; k < order.length; k++) {
            if (order[k] < columns) {
                dx[order[k]] = solution[k];
            } else {
                dy[order[k] - columns] = solution[k];
            }
        }
    }

    /** The Newton matrix without W and delta, in pivot order. */
    private static SparseMatrix upperTriangle(SparseMatrix a, SparseMatrix q, int[] order) {
        int[] position = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            position[order[k]] = k;
        }
        Triplets entries = new Triplets();
        for (int j = 0; j < a.columns(); j++) {
            for (int p = a.start()[j]; p < a.start()[j + 1]; p++) {
                int row = position[a.columns() + a.index()[p]];
                entries.add(Math.min(row, position[j]), Math.max(row, position[j]), a.value()[p]);
            }
            for (int p = q.start()[j]; p < q.start()[j + 1]; p++) {
                if (position[q.index()[p]] <= position[j]) {
                    entries.add(position[q.index()[p]], position[j], -q.value()[p]);
                }
            }
        }
        return entries.toMatrix(order.length, order.length);
    }
}
