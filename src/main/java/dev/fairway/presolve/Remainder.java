package dev.fairway.presolve;

import dev.fairway.model.Problem;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;

/** The rows and columns that presolve has left, renumbered in their original order. */
final class Remainder {
    final int[] rowOf;
    final int[] columnOf;

    private final Draft draft;

    Remainder(Draft draft) {
        this.draft = draft;
        rowOf = survivors(draft.rowGone);
        columnOf = survivors(draft.columnGone);
    }

    Problem problem(Problem original) {
        boolean sameMatrix = draft.size == (long) original.rows() + original.columns() && !draft.entriesChanged;
        return new Problem(
                sameMatrix ? original.matrix() : matrix(),
                Vectors.gather(draft.cost, columnOf),
                original.isQuadratic() ? quadratic() : SparseMatrix.zero(columnOf.length, columnOf.length),
                draft.constant,
                false,
                Vectors.gather(draft.lower, columnOf),
                Vectors.gather(draft.upper, columnOf),
                Vectors.gather(draft.rowLower, rowOf),
                Vectors.gather(draft.rowUpper, rowOf));
    }

    /** Filled row by row, which sorts the columns. */
    private SparseMatrix matrix() {
        int[] start = new int[columnOf.length + 1];
        int[] next = new int[draft.columns.count()];
        for (int k = 0; k < columnOf.length; k++) {
            next[columnOf[k]] = start[k];
            start[k + 1] = start[k] + draft.columns.length[columnOf[k]];
        }
        int[] index = new int[start[columnOf.length]];
        double[] value = new double[index.length];
        for (int k = 0; k < rowOf.length; k++) {
            scatterRow(k, next, index, value);
        }
        return new SparseMatrix(rowOf.length, columnOf.length, start, index, value);
    }

    private void scatterRow(int k, int[] next, int[] index, double[] value) {
        MatrixLines rows = draft.rows;
        for (int p = rows.start[rowOf[k]], end = rows.end(rowOf[k]); p < end; p++) {
            int q = next[rows.index[p]]++;
            index[q] = k;
            value[q] = rows.value[p];
        }
        draft.spend(rows.length[rowOf[k]]);
    }

    private SparseMatrix quadratic() {
        if (columnOf.length == draft.columns.count()) {
            return draft.quadratic;
        }
        return draft.quadratic.selectColumns(columnOf).transpose().selectColumns(columnOf);
    }

    private static int[] survivors(boolean[] gone) {
        int[] kept = new int[gone.length];
        int count = 0;
        for (int k = 0; k < gone.length; k++) {
            if (!gone[k]) {
                kept[count++] = k;
            }
        }
        return Arrays.copyOf(kept, count);
    }
}
