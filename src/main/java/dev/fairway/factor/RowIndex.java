package dev.fairway.factor;

import dev.fairway.sparse.Indices;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/** A compressed-column matrix seen by rows: for each entry of a row, its column and its place in the matrix's arrays. */
record RowIndex(int[] start, int[] column, int[] entry) {

    static RowIndex of(SparseMatrix matrix) {
        int[] index = matrix.index();
        int[] start = Indices.starts(index, matrix.rows());
        int[] next = Arrays.copyOf(start, matrix.rows());
        int[] column = new int[index.length];
        int[] entry = new int[index.length];
        for (int j = 0; j < matrix.columns(); j++) {
            for (int p = matrix.start()[j], end = matrix.start()[j + 1]; p < end; p++) {
                int q = next[index[p]]++;
                column[q] = j;
                entry[q] = p;
            }
        }
        return new RowIndex(start, column, entry);
    }
}
