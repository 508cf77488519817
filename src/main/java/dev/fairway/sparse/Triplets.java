package dev.fairway.sparse;

import java.util.Arrays;

/** Matrix entries collected in any order. */
public final class Triplets {
    private final IntList rowOf = new IntList();
    private final IntList columnOf = new IntList();
    private final DoubleList values = new DoubleList();

    /** Whether {@link #set} has been used. It puts a NaN before its value, at which the position's sum starts again. */
    private boolean restarts;

    public void add(int row, int column, double value) {
        rowOf.add(row);
        columnOf.add(column);
        values.add(value);
    }

    /** Replaces what a position has had so far. No value in these triplets may be NaN. */
    public void set(int row, int column, double value) {
        restarts = true;
        add(row, column, Double.NaN);
        add(row, column, value);
    }

    /** Adds every entry of a matrix, moved down and to the right. */
    public void addBlock(SparseMatrix block, int firstRow, int firstColumn) {
        for (int j = 0; j < block.columns(); j++) {
            for (int p = block.start()[j]; p < block.start()[j + 1]; p++) {
                add(firstRow + block.index()[p], firstColumn + j, block.value()[p]);
            }
        }
    }

    public int size() {
        return values.size();
    }

    /** The matrix, with repeated positions summed in the order given and exact zeros dropped. */
    public SparseMatrix toMatrix(int rows, int columns) {
        SparseMatrix sorted = byRow(rows, columns).transpose();
        int[] index = sorted.index();
        double[] value = sorted.value();
        int[] start = new int[columns + 1];
        int kept = 0;
        for (int j = 0; j < columns; j++) {
            int p = sorted.start()[j];
            int end = sorted.start()[j + 1];
            while (p < end) {
                int row = index[p];
                double sum = 0;
                for (; p < end && index[p] == row; p++) {
                    sum = restarts && Double.isNaN(value[p]) ? 0 : sum + value[p];
                }
                if (sum != 0) {
                    index[kept] = row;
                    value[kept++] = sum;
                }
            }
            start[j + 1] = kept;
        }
        return kept == index.length
                ? sorted
                : new SparseMatrix(rows, columns, start, Arrays.copyOf(index, kept), Arrays.copyOf(value, kept));
    }

    /** The transpose, unsorted and with repeats. */
    private SparseMatrix byRow(int rows, int columns) {
        int[] start = new int[rows + 1];
        for (int k = 0; k < size(); k++) {
            start[rowOf.get(k) + 1]++;
        }
        Indices.accumulate(start);
        int[] next = Arrays.copyOf(start, rows);
        int[] index = new int[size()];
        double[] value = new double[size()];
        for (int k = 0; k < size(); k++) {
            int q = next[rowOf.get(k)]++;
            index[q] = columnOf.get(k);
            value[q] = values.get(k);
        }
        return new SparseMatrix(/* rows= */ columns, /* columns= */ rows, start, index, value);
    }
}
