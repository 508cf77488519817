package dev.fairway.interop;

import dev.fairway.Matrix;
import dev.fairway.sparse.DoubleList;
import dev.fairway.sparse.IntList;

/** Collects the entries of a matrix. Those at one position are added. */
final class Entries {
    private final IntList rows = new IntList();
    private final IntList columns = new IntList();
    private final DoubleList values = new DoubleList();

    void add(int row, int column, double value) {
        if (value != 0) {
            rows.add(row);
            columns.add(column);
            values.add(value);
        }
    }

    Matrix toMatrix(int rowCount, int columnCount) {
        return Matrix.ofTriplets(rowCount, columnCount, rows.toArray(), columns.toArray(), values.toArray());
    }
}
