package dev.fairway.interop;

import dev.fairway.Matrix;

/** Takes the entries of a matrix, column by column. */
interface MatrixEntries {
    void accept(int row, int column, double value);

    static void each(Matrix a, MatrixEntries taker) {
        int[] start = a.columnStarts();
        int[] row = a.rowIndices();
        double[] value = a.values();
        for (int j = 0; j < a.columns(); j++) {
            for (int p = start[j]; p < start[j + 1]; p++) {
                taker.accept(row[p], j, value[p]);
            }
        }
    }
}
