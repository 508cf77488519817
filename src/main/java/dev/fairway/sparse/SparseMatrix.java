package dev.fairway.sparse;

import java.util.Arrays;

/**
 * A matrix in compressed-column form. Column {@code j} holds the entries {@code start[j]} to {@code start[j + 1] - 1},
 * with strictly rising row indices. The arrays have exact lengths, are shared rather than copied, and are never
 * written after construction.
 */
public record SparseMatrix(int rows, int columns, int[] start, int[] index, double[] value) {

    /** The matrix without entries. */
    public static SparseMatrix zero(int rows, int columns) {
        return new SparseMatrix(rows, columns, new int[columns + 1], new int[0], new double[0]);
    }

    public int nonzeros() {
        return start[columns];
    }

    /** The number of entries in a column. */
    public int count(int column) {
        return start[column + 1] - start[column];
    }

    /** The transpose. Its columns come out sorted even if this matrix's are not. */
    public SparseMatrix transpose() {
        int nonzeros = nonzeros();
        int[] rowStart = Indices.starts(index, rows);
        int[] next = Arrays.copyOf(rowStart, rows);
        int[] columnIndex = new int[nonzeros];
        double[] rowValue = new double[nonzeros];
        for (int j = 0; j < columns; j++) {
            for (int p = start[j], end = start[j + 1]; p < end; p++) {
                int q = next[index[p]]++;
                columnIndex[q] = j;
                rowValue[q] = value[p];
            }
        }
        return new SparseMatrix(columns, rows, rowStart, columnIndex, rowValue);
    }

    /** The same pattern with other values. */
    public SparseMatrix withValues(double[] newValues) {
        return new SparseMatrix(rows, columns, start, index, newValues);
    }

    /** The given columns, in the given order. */
    public SparseMatrix selectColumns(int[] chosen) {
        int[] newStart = new int[chosen.length + 1];
        for (int k = 0; k < chosen.length; k++) {
            newStart[k + 1] = newStart[k] + count(chosen[k]);
        }
        int[] newIndex = new int[newStart[chosen.length]];
        double[] newValue = new double[newIndex.length];
        for (int k = 0; k < chosen.length; k++) {
            int j = chosen[k];
            System.arraycopy(index, start[j], newIndex, newStart[k], count(j));
            System.arraycopy(value, start[j], newValue, newStart[k], count(j));
        }
        return new SparseMatrix(rows, chosen.length, newStart, newIndex, newValue);
    }

    /** The diagonal of a square matrix. */
    public double[] diagonal() {
        double[] diagonal = new double[columns];
        for (int j = 0; j < columns; j++) {
            int p = Arrays.binarySearch(index, start[j], start[j + 1], j);
            diagonal[j] = p < 0 ? 0 : value[p];
        }
        return diagonal;
    }

    public boolean samePattern(SparseMatrix other) {
        return rows == other.rows && Arrays.equals(start, other.start) && Arrays.equals(index, other.index);
    }

    /** Returns a_j'y. */
    public double columnDot(int column, double[] y) {
        double sum = 0;
        for (int p = start[column], end = start[column + 1]; p < end; p++) {
            sum += value[p] * y[index[p]];
        }
        return sum;
    }

    /** Returns |a_j|'|y|. */
    public double absoluteDot(int column, double[] y) {
        double sum = 0;
        for (int p = start[column], end = start[column + 1]; p < end; p++) {
            sum += Math.abs(value[p] * y[index[p]]);
        }
        return sum;
    }

    /** y += factor a_j. */
    public void addColumn(int column, double factor, double[] y) {
        for (int p = start[column], end = start[column + 1]; p < end; p++) {
            y[index[p]] += factor * value[p];
        }
    }

    /** y += factor A x. */
    public void addProduct(double factor, double[] x, double[] y) {
        for (int j = 0; j < columns; j++) {
            addColumn(j, factor * x[j], y);
        }
    }

    /** x += factor A'y. */
    public void addTransposedProduct(double factor, double[] y, double[] x) {
        for (int j = 0; j < columns; j++) {
            x[j] += factor * columnDot(j, y);
        }
    }

    /** Returns |A| |x|: the absolute terms of each row. */
    public double[] absoluteTimes(double[] x) {
        double[] terms = new double[rows];
        for (int j = 0; j < columns; j++) {
            for (int p = start[j], end = start[j + 1]; p < end; p++) {
                terms[index[p]] += Math.abs(value[p] * x[j]);
            }
        }
        return terms;
    }

    /** Returns A x. */
    public double[] times(double[] x) {
        double[] y = new double[rows];
        addProduct(1, x, y);
        return y;
    }

    /** One entry, which is zero if it is not stored. */
    public double entry(int row, int column) {
        int p = Arrays.binarySearch(index, start[column], start[column + 1], row);
        return p < 0 ? 0 : value[p];
    }
}
