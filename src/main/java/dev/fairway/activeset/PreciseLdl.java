package dev.fairway.activeset;

import dev.fairway.sparse.SparseMatrix;

/**
 * L D L' of a principal submatrix plus a diagonal, a row at a time (Davis, 2005), in double-double arithmetic. A
 * quasi-definite matrix can be factored in any order (Vanderbei, 1995), at a loss of the digits by which its two diagonal
 * blocks together are small. With 32 digits to spend, they can be small enough to leave the solution alone.
 */
final class PreciseLdl {
    private static final int BYTES_PER_ENTRY = Integer.BYTES + 2 * Double.BYTES;
    private static final int ROWS_PER_CHECKPOINT = 16;

    /** The work of an entry of L, or of a row, beside its products. */
    private static final double OVERHEAD = 20;

    private final SparseMatrix matrix;
    private final Allowance allowance;

    /** The position that is eliminated at each step, and the step of each position. */
    private final int[] order;

    private final int[] stepOf;
    private final boolean[] included;
    private final int[] parent;
    private final int[] visited;
    private final int[] count;
    private final int[] start;
    private final int[] reach;
    private final Wide pivots;
    private final Wide work;
    private int[] index = {};
    private Wide entries = new Wide(0);

    PreciseLdl(SparseMatrix matrix, int[] order, Allowance allowance) {
        int size = order.length;
        this.matrix = matrix;
        this.order = order;
        this.allowance = allowance;
        stepOf = new int[size];
        for (int s = 0; s < size; s++) {
            stepOf[order[s]] = s;
        }
        included = new boolean[size];
        parent = new int[size];
        visited = new int[size];
        count = new int[size];
        start = new int[size + 1];
        reach = new int[size];
        pivots = new Wide(size);
        work = new Wide(size);
    }

    /** Finds the elimination tree of the submatrix on the given positions, and returns the work of its factorisation. */
    double analyse(boolean[] positions) {
        for (int s = 0; s < order.length; s++) {
            included[s] = positions[order[s]];
            parent[s] = -1;
            visited[s] = s;
            count[s] = 0;
            checkpoint(s);
            for (int p = matrix.start()[order[s]]; included[s] && p < matrix.start()[order[s] + 1]; p++) {
                for (int t = stepOf[matrix.index()[p]]; t < s && included[t] && visited[t] != s; t = parent[t]) {
                    parent[t] = parent[t] < 0 ? s : parent[t];
                    visited[t] = s;
                    count[t]++;
                }
            }
        }
        double cost = matrix.nonzeros();
        for (int below : count) {
            cost += OVERHEAD * (below + 1) + Allowance.PRECISE_PRODUCT * below * below / 2;
        }
        return cost;
    }

    /** Factors the submatrix that was analysed last, with the given terms added to its diagonal. */
    void factor(double[] diagonal) {
        allocate();
        for (int s = 0; s < order.length; s++) {
            visited[s] = s;
            count[s] = 0;
            checkpoint(s);
            if (included[s]) {
                eliminate(s, diagonal[order[s]]);
            }
        }
    }

    double solveCost() {
        return 2 * Allowance.PRECISE_PRODUCT * start[order.length] + OVERHEAD * order.length;
    }

    /** Solves for the right-hand side {@code high + low}. The solution is zero outside the submatrix. */
    double[] solve(double[] high, double[] low) {
        Wide x = new Wide(order.length);
        for (int s = 0; s < order.length; s++) {
            x.high[s] = included[s] ? high[order[s]] : 0;
            x.low[s] = included[s] ? low[order[s]] : 0;
        }
        for (int s = 0; s < order.length; s++) {
            x.normalise(s);
            subtractColumn(s, x.high[s], x.low[s], x);
        }
        double[] solution = new double[order.length];
        for (int s = order.length - 1; s >= 0; s--) {
            if (included[s]) {
                x.setQuotient(s, x.high[s], x.low[s], pivots.high[s], pivots.low[s]);
                for (int p = start[s]; p < start[s + 1]; p++) {
                    x.subtract(s, entries.high[p], entries.low[p], x.high[index[p]], x.low[index[p]]);
                }
                x.normalise(s);
                solution[order[s]] = x.high[s];
            }
        }
        return solution;
    }

    private void checkpoint(int step) {
        if (step % ROWS_PER_CHECKPOINT == 0) {
            allowance.control().checkpoint();
        }
    }

    private void allocate() {
        long total = 0;
        for (int s = 0; s < order.length; s++) {
            total += count[s];
            start[s + 1] = (int) total;
        }
        allowance.control().requireMemory(BYTES_PER_ENTRY * total, "the factor on the active set");
        if (total > index.length) {
            index = new int[(int) Math.min(total, Integer.MAX_VALUE)];
            entries = new Wide(index.length);
        }
    }

    /** Row s of L solves a triangular system with the rows before it. */
    private void eliminate(int s, double shift) {
        pivots.high[s] = shift;
        pivots.low[s] = 0;
        for (int top = scatter(s); top < order.length; top++) {
            int t = reach[top];
            work.normalise(t);
            double high = work.high[t];
            double low = work.low[t];
            work.high[t] = 0;
            work.low[t] = 0;
            subtractColumn(t, high, low, work);
            int p = start[t] + count[t]++;
            index[p] = s;
            entries.setQuotient(p, high, low, pivots.high[t], pivots.low[t]);
            pivots.subtract(s, entries.high[p], entries.low[p], high, low);
        }
        pivots.normalise(s);
    }

    /** Loads row s of the matrix. The pattern of that row of L is left in {@link #reach}, from the returned place on. */
    private int scatter(int s) {
        int top = order.length;
        for (int p = matrix.start()[order[s]], end = matrix.start()[order[s] + 1]; p < end; p++) {
            int t = stepOf[matrix.index()[p]];
            if (t == s) {
                pivots.subtract(s, matrix.value()[p], 0, -1, 0);
            } else if (t < s && included[t]) {
                work.high[t] = matrix.value()[p];
                int length = 0;
                for (; visited[t] != s; t = parent[t]) {
                    reach[length++] = t;
                    visited[t] = s;
                }
                top -= length;
                System.arraycopy(reach, 0, reach, top, length);
            }
        }
        return top;
    }

    private void subtractColumn(int s, double high, double low, Wide from) {
        for (int p = start[s], end = p + count[s]; p < end; p++) {
            from.subtract(index[p], entries.high[p], entries.low[p], high, low);
        }
    }

    /** A vector of numbers {@code high + low} (Dekker, 1971). */
    private static final class Wide {
        final double[] high;
        final double[] low;

        Wide(int length) {
            high = new double[length];
            low = new double[length];
        }

        /** Subtracts the product of two normalised numbers. */
        void subtract(int k, double aHigh, double aLow, double bHigh, double bLow) {
            double product = aHigh * bHigh;
            double rest = Math.fma(aHigh, bHigh, -product) + (aHigh * bLow + aLow * bHigh);
            double difference = high[k] - product;
            double taken = high[k] - difference;
            low[k] += (high[k] - (difference + taken)) + (taken - product) - rest;
            high[k] = difference;
        }

        /** Makes the high part the nearest double. */
        void normalise(int k) {
            double sum = high[k] + low[k];
            double taken = sum - high[k];
            low[k] = (high[k] - (sum - taken)) + (low[k] - taken);
            high[k] = sum;
        }

        void setQuotient(int k, double aHigh, double aLow, double bHigh, double bLow) {
            double quotient = aHigh / bHigh;
            high[k] = quotient;
            low[k] = (Math.fma(-quotient, bHigh, aHigh) + aLow - quotient * bLow) / bHigh;
        }
    }
}
