package dev.fairway.factor;

import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;

/**
 * L D L' of a principal submatrix plus a diagonal, a row at a time (Liu, 1986), in double-double arithmetic. A
 * quasi-definite matrix can be factored in any order (Vanderbei, 1995), at a loss of the digits by which its two diagonal
 * blocks together are small. With 32 digits to spend, they can be small enough to leave the solution alone.
 */
public final class PreciseLdl {
    private static final int BYTES_PER_ENTRY = Integer.BYTES + 2 * Double.BYTES;
    private static final int ROWS_PER_CHECKPOINT = 16;

    private final SparseMatrix matrix;
    private final Control control;

    /** The position that is eliminated at each step, and the step of each position. */
    private final int[] order;

    private final int[] stepOf;
    private final boolean[] included;

    /** The elimination tree. */
    private final int[] parent;

    private final int[] visited;
    private final int[] stack;

    /** The entries so far in each column of L. */
    private final int[] count;

    private final int[] start;
    private final DoubleDoubles inversePivot;
    private final DoubleDoubles work;
    private int[] index = {};
    private DoubleDoubles lower = new DoubleDoubles(0);

    /** The entries of L below its diagonal, and the products that it takes to find them. */
    public record Size(long entries, double products) {}

    /** Of each column of the symmetric matrix, only the entries that do not come later in the order are used. */
    public PreciseLdl(SparseMatrix matrix, int[] order, Control control) {
        int size = order.length;
        this.matrix = matrix;
        this.order = order;
        this.control = control;
        stepOf = new int[size];
        for (int s = 0; s < size; s++) {
            stepOf[order[s]] = s;
        }
        included = new boolean[size];
        parent = new int[size];
        visited = new int[size];
        stack = new int[size];
        count = new int[size];
        start = new int[size];
        inversePivot = new DoubleDoubles(size);
        work = new DoubleDoubles(size);
    }

    /** Finds the elimination tree of the submatrix on the given positions. */
    public Size analyse(boolean[] positions) {
        for (int s = 0; s < order.length; s++) {
            checkpoint(s);
            included[s] = positions[order[s]];
            parent[s] = -1;
            count[s] = 0;
            for (int top = reach(s); top < stack.length; top++) {
                count[stack[top]]++;
            }
        }
        long entries = 0;
        double products = 0;
        for (int below : count) {
            entries += below;
            products += (double) below * below / 2;
        }
        return new Size(entries, products);
    }

    /**
     * Factors the submatrix that was analysed last, with the given terms added to its diagonal.
     *
     * @param rounding a pivot at or below this fraction of the terms that formed it leaves its unknown at zero
     */
    public void factor(double[] diagonal, double rounding) {
        allocate();
        for (int s = 0; s < order.length; s++) {
            checkpoint(s);
            count[s] = 0;
            inversePivot.set(s, 0);
            if (included[s]) {
                double terms = eliminate(s, diagonal[order[s]]);
                if (Math.abs(work.get(s)) > rounding * terms) {
                    inversePivot.setInverse(s, work, s);
                }
            }
        }
    }

    /** Solves for the right-hand side {@code high + low}. The solution is zero outside the submatrix. */
    public double[] solve(double[] high, double[] low) {
        for (int s = 0; s < order.length; s++) {
            work.setSum(s, high[order[s]], low[order[s]]);
        }
        for (int s = 0; s < order.length; s++) {
            subtractColumn(s);
        }
        double[] solution = new double[order.length];
        for (int s = order.length - 1; s >= 0; s--) {
            if (included[s]) {
                work.setProduct(s, work, s, inversePivot, s);
                for (int p = start[s], end = p + count[s]; p < end; p++) {
                    work.subtractProduct(s, lower, p, work, index[p]);
                }
                solution[order[s]] = work.get(s);
            }
        }
        return solution;
    }

    private void checkpoint(int step) {
        if (step % ROWS_PER_CHECKPOINT == 0) {
            control.checkpoint();
        }
    }

    private void allocate() {
        long total = 0;
        for (int s = 0; s < order.length; s++) {
            start[s] = (int) total;
            total += count[s];
        }
        if (total > index.length) {
            control.requireMemory(BYTES_PER_ENTRY * total, "the factor in double-double arithmetic");
            index = new int[(int) Math.min(total, Integer.MAX_VALUE)];
            lower = new DoubleDoubles(index.length);
        }
    }

    /** Finds row s of L, leaves its pivot in the work vector, and returns the absolute terms that went into that. */
    private double eliminate(int s, double shift) {
        int first = reach(s);
        for (int top = first; top < stack.length; top++) {
            work.set(stack[top], 0);
        }
        work.set(s, shift);
        for (int p = matrix.start()[order[s]], end = matrix.start()[order[s] + 1]; p < end; p++) {
            int t = stepOf[matrix.index()[p]];
            if (t == s) {
                work.setSum(s, matrix.value()[p], shift);
            } else if (t < s) {
                work.set(t, matrix.value()[p]);
            }
        }
        double terms = Math.abs(work.get(s));
        for (int top = first; top < stack.length; top++) {
            int t = stack[top];
            int last = start[t] + count[t]++;
            index[last] = s;
            lower.setProduct(last, work, t, inversePivot, t);
            subtractColumn(t);
            terms += Math.abs(lower.get(last) * work.get(t));
        }
        return terms;
    }

    private void subtractColumn(int s) {
        for (int p = start[s], end = p + count[s]; p < end; p++) {
            work.subtractProduct(index[p], lower, p, work, s);
        }
    }

    /** Stacks the columns of row s of L, each before its parent, from the returned position on. It also grows the tree. */
    private int reach(int s) {
        int top = stack.length;
        visited[s] = s;
        for (int p = matrix.start()[order[s]]; included[s] && p < matrix.start()[order[s] + 1]; p++) {
            int length = 0;
            for (int t = stepOf[matrix.index()[p]]; t < s && included[t] && visited[t] != s; t = parent[t]) {
                parent[t] = parent[t] < 0 ? s : parent[t];
                visited[t] = s;
                stack[length++] = t;
            }
            top -= length;
            System.arraycopy(stack, 0, stack, top, length);
        }
        return top;
    }
}
