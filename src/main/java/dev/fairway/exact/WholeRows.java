package dev.fairway.exact;

import dev.fairway.sparse.Indices;
import dev.fairway.sparse.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A sparse matrix of integers, by rows. */
record WholeRows(int columns, int[] start, int[] index, BigInteger[] value) {

    int rows() {
        return start.length - 1;
    }

    BigInteger dot(int row, BigInteger[] x, Budget budget) {
        BigInteger sum = BigInteger.ZERO;
        budget.spend(start[row + 1] - start[row]);
        for (int p = start[row]; p < start[row + 1]; p++) {
            if (x[index[p]].signum() != 0) {
                sum = sum.add(budget.times(x[index[p]], value[p]));
            }
        }
        return sum;
    }

    /** The part in the given rows and columns, in their order. */
    WholeRows select(int[] chosenRows, int[] chosenColumns) {
        int[] position = new int[columns];
        Arrays.fill(position, -1);
        for (int k = 0; k < chosenColumns.length; k++) {
            position[chosenColumns[k]] = k;
        }
        int[] newStart = new int[chosenRows.length + 1];
        IntList newIndex = new IntList();
        List<BigInteger> newValue = new ArrayList<>();
        for (int k = 0; k < chosenRows.length; k++) {
            for (int p = start[chosenRows[k]]; p < start[chosenRows[k] + 1]; p++) {
                if (position[index[p]] >= 0) {
                    newIndex.add(position[index[p]]);
                    newValue.add(value[p]);
                }
            }
            newStart[k + 1] = newIndex.size();
        }
        return new WholeRows(chosenColumns.length, newStart, newIndex.toArray(), newValue.toArray(new BigInteger[0]));
    }

    WholeRows transpose() {
        int[] turnedStart = Indices.starts(index, columns);
        int[] next = Arrays.copyOf(turnedStart, columns);
        int[] turnedIndex = new int[index.length];
        BigInteger[] turnedValue = new BigInteger[index.length];
        for (int i = 0; i < rows(); i++) {
            for (int p = start[i]; p < start[i + 1]; p++) {
                turnedIndex[next[index[p]]] = i;
                turnedValue[next[index[p]]++] = value[p];
            }
        }
        return new WholeRows(rows(), turnedStart, turnedIndex, turnedValue);
    }
}
