package dev.fairway.sdp;

import dev.fairway.model.Semidefinite.Block;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A term cut down to the rows in which it has entries.
 *
 * @param rows those rows of the block
 * @param matrix both triangles of the term, indexed by position in {@code rows}, with its columns in no order
 * @param vector v if the term is {@code scale v v'}, indexed likewise; null if its rank is above one
 */
record Support(int[] rows, SparseMatrix matrix, double @Nullable [] vector, double scale) {

    /** An entry within this fraction of its rank-one value differs from it by rounding only. */
    private static final double RANK_ONE_TOLERANCE = 1e-15;

    /** The scratch array has -1 for each row of the block, before and after. */
    static Support of(Terms terms, int term, int[] positionOf) {
        Block block = terms.block;
        int first = terms.start[term];
        int end = terms.start[term + 1];
        IntList rows = new IntList();
        IntList counts = new IntList();
        for (int p = first; p < end; p++) {
            count(block.column()[p], positionOf, rows, counts);
            if (block.row()[p] != block.column()[p]) {
                count(block.row()[p], positionOf, rows, counts);
            }
        }
        int size = rows.size();
        int[] start = new int[size + 1];
        for (int k = 0; k < size; k++) {
            start[k + 1] = start[k] + counts.get(k);
        }
        SparseMatrix matrix = new SparseMatrix(size, size, start, new int[start[size]], new double[start[size]]);
        int[] next = Arrays.copyOf(start, size);
        for (int p = first; p < end; p++) {
            int i = positionOf[block.row()[p]];
            int j = positionOf[block.column()[p]];
            matrix.index()[next[j]] = i;
            matrix.value()[next[j]++] = block.value()[p];
            if (i != j) {
                matrix.index()[next[i]] = j;
                matrix.value()[next[i]++] = block.value()[p];
            }
        }
        for (int k = 0; k < size; k++) {
            positionOf[rows.get(k)] = -1;
        }
        return new Support(rows.toArray(), matrix, rankOneVector(matrix), matrix.value()[0]);
    }

    private static void count(int row, int[] positionOf, IntList rows, IntList counts) {
        if (positionOf[row] < 0) {
            positionOf[row] = rows.size();
            rows.add(row);
            counts.add(0);
        }
        counts.set(positionOf[row], counts.get(positionOf[row]) + 1);
    }

    /** A full matrix has its corner as its first value; v is its first column over that. */
    private static double @Nullable [] rankOneVector(SparseMatrix matrix) {
        int size = matrix.columns();
        if (matrix.nonzeros() != (long) size * size) {
            return null;
        }
        double corner = matrix.value()[0];
        double[] vector = new double[size];
        for (int p = 0; p < size; p++) {
            vector[matrix.index()[p]] = matrix.value()[p] / corner;
        }
        for (int j = 0; j < size; j++) {
            for (int p = matrix.start()[j]; p < matrix.start()[j + 1]; p++) {
                double error = matrix.value()[p] - corner * vector[j] * vector[matrix.index()[p]];
                if (!(Math.abs(error) <= RANK_ONE_TOLERANCE * Math.abs(matrix.value()[p]))) {
                    return null;
                }
            }
        }
        return vector;
    }
}
