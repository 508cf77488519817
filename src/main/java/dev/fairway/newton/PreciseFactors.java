package dev.fairway.newton;

import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import java.util.Arrays;

/**
 * L D L' of the whole Newton matrix in double-double arithmetic, a row at a time (Liu, 1986). Forming ADA' squares the
 * condition of A, so in doubles two rows that agree to eight digits are one. Here they must agree to fifteen.
 */
final class PreciseFactors {
    /** A pivot at or below this fraction of the terms that formed it is only rounding, and its unknown is left at zero. */
    private static final double ROUNDING = 1e-30;

    /** Q is convex only to the rounding of its entries, so its diagonal is raised by this fraction. */
    private static final double CONVEXITY_MARGIN = 1e-15;

    private static final int BYTES_PER_ENTRY = 2 * Double.BYTES + Integer.BYTES;
    private static final int ROWS_PER_CHECKPOINT = 64;

    private final Control control;
    private final int columns;
    private final double[] quadraticDiagonal;

    /** The unknown of each pivot: a column, or past the columns a row. */
    private final int[] order;

    /** The entries above the diagonal, in pivot order. */
    private final SparseMatrix upper;

    /** The elimination tree. */
    private final int[] parent;

    private final int[] start;
    private final int[] end;
    private final int[] index;
    private final DoubleDoubles lower;
    private final DoubleDoubles inversePivot;
    private final DoubleDoubles work;
    private final int[] visited;
    private final int[] stack;

    PreciseFactors(SparseMatrix a, SparseMatrix q, int[] order, Control control) {
        this.control = control;
        this.order = order;
        columns = a.columns();
        quadraticDiagonal = q.diagonal();
        int size = order.length;
        upper = upperTriangle(a, q, order);
        parent = new int[size];
        visited = new int[size];
        stack = new int[size];
        end = new int[size];
        Arrays.fill(parent, -1);
        for (int k = 0; k < size; k++) {
            for (int top = reach(k); top < size; top++) {
                end[stack[top]]++;
            }
        }
        start = new int[size + 1];
        for (int k = 0; k < size; k++) {
            start[k + 1] = start[k] + end[k];
        }
        control.requireMemory((long) BYTES_PER_ENTRY * start[size], "the factor in double-double arithmetic");
        index = new int[start[size]];
        lower = new DoubleDoubles(start[size]);
        inversePivot = new DoubleDoubles(size);
        work = new DoubleDoubles(size);
    }

    void factor(double[] weight, double delta) {
        System.arraycopy(start, 0, end, 0, end.length);
        for (int k = 0; k < order.length; k++) {
            if (k % ROWS_PER_CHECKPOINT == 0) {
                control.checkpoint();
            }
            int v = order[k];
            if (v < columns) {
                work.setSum(k, -quadraticDiagonal[v], -weight[v] - CONVEXITY_MARGIN * quadraticDiagonal[v]);
            } else {
                work.set(k, delta);
            }
            double terms = Math.abs(work.get(k)) + eliminate(k);
            if (Math.abs(work.get(k)) > ROUNDING * terms) {
                inversePivot.setInverse(k, work, k);
            } else {
                inversePivot.set(k, 0);
            }
        }
    }

    void solve(double[] f, double[] g, double[] dx, double[] dy) {
        for (int k = 0; k < order.length; k++) {
            work.set(k, order[k] < columns ? f[order[k]] : g[order[k] - columns]);
        }
        for (int k = 0; k < order.length; k++) {
            for (int p = start[k]; p < end[k]; p++) {
                work.subtractProduct(index[p], lower, p, work, k);
            }
        }
        for (int k = order.length - 1; k >= 0; k--) {
            work.setProduct(k, work, k, inversePivot, k);
            for (int p = start[k]; p < end[k]; p++) {
                work.subtractProduct(k, lower, p, work, index[p]);
            }
            if (order[k] < columns) {
                dx[order[k]] = work.get(k);
            } else {
                dy[order[k] - columns] = work.get(k);
            }
        }
    }

    /** Finds row k of L, leaves its pivot in the work vector, and returns the absolute terms that went into that. */
    private double eliminate(int k) {
        int first = reach(k);
        for (int top = first; top < stack.length; top++) {
            work.set(stack[top], 0);
        }
        for (int p = upper.start()[k]; p < upper.start()[k + 1]; p++) {
            work.set(upper.index()[p], upper.value()[p]);
        }
        double terms = 0;
        for (int top = first; top < stack.length; top++) {
            int j = stack[top];
            int last = end[j]++;
            index[last] = k;
            lower.setProduct(last, work, j, inversePivot, j);
            for (int p = start[j]; p <= last; p++) {
                work.subtractProduct(index[p], lower, p, work, j);
            }
            terms += Math.abs(lower.get(last) * work.get(j));
        }
        return terms;
    }

    /** Stacks the columns of row k of L, each before its parent, from the returned position on. It also grows the tree. */
    private int reach(int k) {
        int top = stack.length;
        visited[k] = k;
        for (int p = upper.start()[k]; p < upper.start()[k + 1]; p++) {
            int length = 0;
            for (int j = upper.index()[p]; visited[j] != k; j = parent[j]) {
                parent[j] = parent[j] < 0 ? k : parent[j];
                visited[j] = k;
                stack[length++] = j;
            }
            top -= length;
            System.arraycopy(stack, 0, stack, top, length);
        }
        return top;
    }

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
                if (position[q.index()[p]] < position[j]) {
                    entries.add(position[q.index()[p]], position[j], -q.value()[p]);
                }
            }
        }
        return entries.toMatrix(order.length, order.length);
    }
}
