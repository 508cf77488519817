package dev.fairway.newton;

import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import java.util.Arrays;

/** Cuts the blocks of a reduced system out of A and Q. */
final class Selection {
    private Selection() {}

    /** The positions at which the flags have the wanted value. */
    static int[] where(boolean[] flags, boolean wanted) {
        int[] positions = new int[flags.length];
        int count = 0;
        for (int k = 0; k < flags.length; k++) {
            if (flags[k] == wanted) {
                positions[count++] = k;
            }
        }
        return Arrays.copyOf(positions, count);
    }

    /** The same entries, with empty rows added below. */
    static SparseMatrix withRows(SparseMatrix matrix, int rows) {
        return new SparseMatrix(rows, matrix.columns(), matrix.start(), matrix.index(), matrix.value());
    }

    /** Adds sign Q below the diagonal, renumbered from {@code first}. The chosen columns hold all such entries. */
    static void addStrictLower(SparseMatrix q, int[] chosen, double sign, int first, Triplets entries) {
        for (int k = 0; k < chosen.length; k++) {
            int j = chosen[k];
            for (int p = q.start()[j]; p < q.start()[j + 1]; p++) {
                if (q.index()[p] > j) {
                    entries.add(first + Arrays.binarySearch(chosen, q.index()[p]), first + k, sign * q.value()[p]);
                }
            }
        }
    }
}
