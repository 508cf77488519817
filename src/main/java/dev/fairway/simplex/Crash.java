package dev.fairway.simplex;

import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * A triangular starting basis (after Bixby, 1992), in which columns replace the logicals of equations: those would have
 * to leave anyway.
 */
final class Crash {
    /** A pivot is at least this fraction of the largest entry of its column. */
    private static final double PIVOT_FRACTION = 0.5;

    private Crash() {}

    /**
     * Returns the basic variables. Columns with fewer bounds and then fewer entries come first, and each takes a row
     * that no earlier one touches.
     *
     * @param keepDuals whether to take only columns without cost, which leaves every reduced cost as it is
     */
    static int[] basis(ScaledProblem problem, boolean keepDuals) {
        int[] basic = new int[problem.rows];
        boolean[] open = new boolean[problem.rows];
        for (int i = 0; i < problem.rows; i++) {
            basic[i] = problem.columns + i;
            open[i] = problem.lower[basic[i]] == problem.upper[basic[i]];
        }
        SparseMatrix matrix = problem.matrix;
        for (long key : preference(problem, keepDuals)) {
            int j = (int) key;
            double largest = 0;
            double pivot = 0;
            int row = -1;
            for (int p = matrix.start()[j]; p < matrix.start()[j + 1]; p++) {
                double size = Math.abs(matrix.value()[p]);
                largest = Math.max(largest, size);
                if (open[matrix.index()[p]] && size > pivot) {
                    pivot = size;
                    row = matrix.index()[p];
                }
            }
            if (row >= 0 && pivot >= PIVOT_FRACTION * largest) {
                basic[row] = j;
                for (int p = matrix.start()[j]; p < matrix.start()[j + 1]; p++) {
                    open[matrix.index()[p]] = false;
                }
            }
        }
        return basic;
    }

    /** The eligible columns in order, each in the low half of its key. */
    private static long[] preference(ScaledProblem problem, boolean keepDuals) {
        long[] keys = new long[problem.columns];
        int count = 0;
        for (int j = 0; j < problem.columns; j++) {
            if (problem.lower[j] < problem.upper[j] && !(keepDuals && problem.cost[j] != 0)) {
                long bounds =
                        (Double.isFinite(problem.lower[j]) ? 1L : 0) + (Double.isFinite(problem.upper[j]) ? 1 : 0);
                long entries = Math.min(problem.matrix.count(j), 1 << 20);
                keys[count++] = bounds << 60 | entries << 32 | j;
            }
        }
        Arrays.sort(keys, 0, count);
        return Arrays.copyOf(keys, count);
    }
}
