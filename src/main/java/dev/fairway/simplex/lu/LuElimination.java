package dev.fairway.simplex.lu;

import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * Factorises as many of some columns of [A I] as are independent, and completes them with unit columns. Unit columns
 * and singletons, which are most of a basis, need no arithmetic and are taken here; the rest goes to {@link Kernel}.
 */
final class LuElimination {
    /** The count of a row or column that has had its pivot. */
    private static final int DONE = -1;

    private final int rows;
    private final Meter meter;
    private final Kernel kernel;
    private final int[] rowCount;
    private final int[] rowStart;
    private final int[] kernelRow;

    private int structurals;
    private int[] start;
    private int[] index;
    private double[] value;
    private int columns;
    private int[] variable;
    private int[] columnCount;
    private int[] pending;
    private int[] rowEntries = new int[0];

    LuElimination(SparseMatrix matrix, Meter meter) {
        rows = matrix.rows();
        use(matrix);
        this.meter = meter;
        kernel = new Kernel(meter);
        rowCount = new int[rows];
        rowStart = new int[rows + 1];
        kernelRow = new int[rows];
        variable = new int[rows];
        columnCount = new int[rows];
        pending = new int[rows];
    }

    void use(SparseMatrix matrix) {
        structurals = matrix.columns();
        start = matrix.start();
        index = matrix.index();
        value = matrix.value();
    }

    /** Fills {@code out}, and returns how many of the candidates it holds. */
    int run(int[] candidates, int count, double threshold, double smallestPivot, Pivots out) {
        if (variable.length < count) {
            variable = new int[count];
            columnCount = new int[count];
            pending = new int[count];
        }
        out.clear();
        Arrays.fill(rowCount, 0);
        columns = 0;
        for (int k = 0; k < count; k++) {
            if (candidates[k] >= structurals) {
                takeUnitColumn(candidates[k] - structurals, out);
            } else {
                variable[columns++] = candidates[k];
            }
        }
        listRows();
        takeColumnSingletons(smallestPivot, out);
        // In a square matrix a row singleton has to be a pivot, however small beside the rest of its column.
        takeRowSingletons(count == rows ? 0 : threshold, smallestPivot, out);
        int peeled = out.count;
        if (peeled < rows) {
            loadKernel();
            kernel.eliminate(threshold, smallestPivot, out);
        }
        int rank = out.count;
        for (int k = peeled; k < rank; k++) {
            rowCount[out.row[k]] = DONE;
        }
        for (int i = 0; out.count < rows; i++) {
            if (rowCount[i] != DONE) {
                takeUnitColumn(i, out);
            }
        }
        meter.add(25L * rows + 40L * columns + 16L * (out.lower.size + out.upper.size));
        return rank;
    }

    private void takeUnitColumn(int row, Pivots out) {
        rowCount[row] = DONE;
        out.open(row, structurals + row, 1, 0);
        out.close();
    }

    /** Counts the entries in open rows, and lists the columns of each such row. */
    private void listRows() {
        for (int c = 0; c < columns; c++) {
            int open = 0;
            for (int p = start[variable[c]], end = start[variable[c] + 1]; p < end; p++) {
                int isOpen = ~rowCount[index[p]] >>> 31;
                rowCount[index[p]] += isOpen;
                open += isOpen;
            }
            columnCount[c] = open;
        }
        int total = 0;
        for (int i = 0; i < rows; i++) {
            total += Math.max(rowCount[i], 0);
            rowStart[i] = total;
        }
        rowStart[rows] = total;
        if (rowEntries.length < total) {
            rowEntries = new int[total + (total >> 2)];
        }
        for (int c = 0; c < columns; c++) {
            for (int p = start[variable[c]], end = start[variable[c] + 1]; p < end; p++) {
                if (rowCount[index[p]] != DONE) {
                    rowEntries[--rowStart[index[p]]] = c;
                }
            }
        }
    }

    private void takeColumnSingletons(double smallestPivot, Pivots out) {
        int tail = 0;
        for (int c = 0; c < columns; c++) {
            if (columnCount[c] == 1) {
                pending[tail++] = c;
            }
        }
        for (int head = 0; head < tail; head++) {
            int c = pending[head];
            if (columnCount[c] != 1) {
                continue;
            }
            int p = start[variable[c]];
            while (rowCount[index[p]] == DONE) {
                p++;
            }
            if (Math.abs(value[p]) < smallestPivot) {
                continue;
            }
            take(c, p, out);
            for (int q = rowStart[index[p]], end = rowStart[index[p] + 1]; q < end; q++) {
                int other = rowEntries[q];
                if (columnCount[other] > 0 && --columnCount[other] == 1) {
                    pending[tail++] = other;
                }
            }
        }
    }

    private void takeRowSingletons(double threshold, double smallestPivot, Pivots out) {
        int tail = 0;
        for (int i = 0; i < rows; i++) {
            if (rowCount[i] == 1) {
                pending[tail++] = i;
            }
        }
        for (int head = 0; head < tail; head++) {
            int i = pending[head];
            if (rowCount[i] != 1) {
                continue;
            }
            int q = rowStart[i];
            while (columnCount[rowEntries[q]] == DONE) {
                q++;
            }
            int c = rowEntries[q];
            int first = start[variable[c]];
            int end = start[variable[c] + 1];
            int at = first;
            while (index[at] != i) {
                at++;
            }
            double least = smallestPivot;
            for (int p = first; threshold > 0 && p < end; p++) {
                least = Math.max(least, threshold * Math.abs(value[p]));
            }
            if (Math.abs(value[at]) < least) {
                continue;
            }
            take(c, at, out);
            for (int p = first; p < end; p++) {
                if (rowCount[index[p]] > 0 && --rowCount[index[p]] == 1) {
                    pending[tail++] = index[p];
                }
            }
        }
    }

    private void take(int c, int at, Pivots out) {
        int j = variable[c];
        out.open(index[at], j, value[at], start[j + 1] - start[j]);
        for (int p = start[j], end = start[j + 1]; p < end; p++) {
            if (rowCount[index[p]] == DONE) {
                out.above(index[p], value[p]);
            } else if (p != at) {
                out.below(index[p], value[p]);
            }
        }
        out.close();
        rowCount[index[at]] = DONE;
        columnCount[c] = DONE;
    }

    private void loadKernel() {
        int openRows = 0;
        for (int i = 0; i < rows; i++) {
            openRows += rowCount[i] > 0 ? 1 : 0;
        }
        int openColumns = 0;
        for (int c = 0; c < columns; c++) {
            openColumns += columnCount[c] > 0 ? 1 : 0;
        }
        kernel.reset(openRows, openColumns);
        for (int i = 0; i < rows; i++) {
            kernelRow[i] = rowCount[i] > 0 ? kernel.addRow(i, rowCount[i]) : DONE;
        }
        for (int c = 0; c < columns; c++) {
            if (columnCount[c] > 0) {
                int j = variable[c];
                kernel.addColumn(j, index, value, start[j], start[j + 1], kernelRow);
            }
        }
    }
}
