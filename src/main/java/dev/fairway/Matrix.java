package dev.fairway;

import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import java.util.Arrays;

/** An immutable sparse matrix, stored by columns with rising row indices, and without zeros. */
public final class Matrix {
    private final SparseMatrix entries;

    Matrix(SparseMatrix entries) {
        this.entries = entries;
    }

    /**
     * {@return the matrix with the given entries, in any order} Entries at one position are added.
     *
     * @param rows the number of rows
     * @param columns the number of columns
     * @param row the row of each entry, from 0
     * @param column the column of each entry, from 0
     * @param value the finite value of each entry
     */
    public static Matrix ofTriplets(int rows, int columns, int[] row, int[] column, double[] value) {
        Arguments.require(rows >= 0 && columns >= 0, "the size of a matrix must not be negative");
        Arguments.length(row.length, value.length, "row");
        Arguments.length(column.length, value.length, "column");
        Arguments.indices(row, rows, "row");
        Arguments.indices(column, columns, "column");
        double[] checked = Arguments.finite(value, value.length, "value");
        Triplets entries = new Triplets();
        for (int k = 0; k < checked.length; k++) {
            entries.add(row[k], column[k], checked[k]);
        }
        return new Matrix(finite(entries.toMatrix(rows, columns)));
    }

    /**
     * {@return the matrix given in compressed-column form} Within a column, any order will do.
     *
     * @param rows the number of rows
     * @param start where each column's entries begin, and last of all the number of entries
     * @param row the row of each entry, from 0
     * @param value the finite value of each entry
     */
    public static Matrix ofColumns(int rows, int[] start, int[] row, double[] value) {
        int columns = start.length - 1;
        Arguments.require(
                columns >= 0 && start[0] == 0 && start[columns] == value.length,
                "start must run from 0 to the number of entries");
        boolean tidy = rows >= 0 && row.length == value.length;
        for (int j = 0; j < columns; j++) {
            Arguments.require(start[j] <= start[j + 1] && start[j + 1] <= value.length, "start must never fall");
            for (int p = start[j]; tidy && p < start[j + 1]; p++) {
                tidy = value[p] != 0 && (p == start[j] || row[p - 1] < row[p]);
            }
        }
        if (tidy) {
            // Sorting would take five times the memory.
            Arguments.indices(row, rows, "row");
            double[] checked = Arguments.finite(value, value.length, "value");
            return new Matrix(new SparseMatrix(rows, columns, start.clone(), row.clone(), checked));
        }
        int[] column = new int[value.length];
        for (int j = 0; j < columns; j++) {
            Arrays.fill(column, start[j], start[j + 1], j);
        }
        return ofTriplets(rows, columns, row, column, value);
    }

    /**
     * {@return the matrix with the given dense rows}
     *
     * @param rows arrays of one length, with finite values
     */
    public static Matrix ofRows(double[]... rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        Triplets entries = new Triplets();
        for (int i = 0; i < rows.length; i++) {
            double[] row = Arguments.finite(rows[i], columns, "rows[" + i + "]");
            for (int j = 0; j < columns; j++) {
                if (row[j] != 0) {
                    entries.add(i, j, row[j]);
                }
            }
        }
        return new Matrix(entries.toMatrix(rows.length, columns));
    }

    /** {@return the number of rows} */
    public int rows() {
        return entries.rows();
    }

    /** {@return the number of columns} */
    public int columns() {
        return entries.columns();
    }

    /** {@return the number of entries} */
    public int nonzeros() {
        return entries.nonzeros();
    }

    /** {@return where each column's entries begin, and last of all the number of entries} */
    public int[] columnStarts() {
        return entries.start().clone();
    }

    /** {@return the row of each entry} */
    public int[] rowIndices() {
        return entries.index().clone();
    }

    /** {@return the value of each entry} */
    public double[] values() {
        return entries.value().clone();
    }

    /** {@return the transpose, whose columns are this matrix's rows} */
    public Matrix transpose() {
        return new Matrix(entries.transpose());
    }

    @Override
    public String toString() {
        return rows() + " by " + columns() + " matrix with " + nonzeros() + " entries";
    }

    SparseMatrix entries() {
        return entries;
    }

    static SparseMatrix finite(SparseMatrix matrix) {
        for (double value : matrix.value()) {
            Arguments.finite(value, "the sum of the coefficients at one position");
        }
        return matrix;
    }
}
