package dev.fairway.exact;

import dev.fairway.sparse.Indices;
import java.util.Arrays;

/** A sparse matrix of residues or digits, by rows. */
record ResidueRows(int[] start, int[] index, int[] value) {

    int rows() {
        return start.length - 1;
    }

    /** A row times a vector, as something congruent that is well within a long. */
    long dot(int row, int[] x, Modulus modulus) {
        long high = 0;
        long low = 0;
        for (int p = start[row], end = start[row + 1]; p < end; p++) {
            long product = (long) value[p] * x[index[p]];
            high += product >> Modulus.BITS;
            low += product;
        }
        // The second sum has wrapped round, but the difference is small.
        return modulus.fold(high, low - (high << Modulus.BITS));
    }

    /** Of a square matrix. */
    ResidueRows transpose() {
        int[] turnedStart = Indices.starts(index, rows());
        int[] next = Arrays.copyOf(turnedStart, rows());
        int[] turnedIndex = new int[index.length];
        int[] turnedValue = new int[index.length];
        for (int i = 0; i < rows(); i++) {
            for (int p = start[i]; p < start[i + 1]; p++) {
                turnedIndex[next[index[p]]] = i;
                turnedValue[next[index[p]]++] = value[p];
            }
        }
        return new ResidueRows(turnedStart, turnedIndex, turnedValue);
    }
}
