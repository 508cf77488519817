package dev.fairway.simplex.lu;

import java.util.Arrays;

/**
 * Markowitz's (1957) elimination with threshold pivoting, searching as Suhl and Suhl (1990) do.
 *
 * <p>Columns hold values and rows only their pattern. A column starts with
 * its finished entries of U, under the rows' outer numbers, and goes on with its active entries, under the kernel's.
 */
final class Kernel {
    /** How many rows and columns are searched once a pivot is at hand. */
    private static final int SEARCH_LIMIT = 4;

    /** From this fraction of nonzeros on, dense elimination is faster and adds little fill. */
    private static final double DENSE_FRACTION = 0.5;

    private static final int SMALLEST_DENSE_ORDER = 16;
    private static final int SPARE = 4;
    private static final int[] NO_INDICES = {};
    private static final double[] NO_VALUES = {};

    private final Meter meter;
    private final CountLists rowsByCount = new CountLists();
    private final CountLists columnsByCount = new CountLists();

    private int rows;
    private int[] outerRow = {};
    private int[][] rowColumns = {};
    private int[] rowLength = {};
    private double[] multiplier = {};
    private int[] seenAt = {};
    private int[] pivotColumnRows = {};

    private int columns;
    private int[] variable = {};
    private int[][] columnRows = {};
    private double[][] columnValues = {};
    private int[] activeFrom = {};
    private int[] columnLength = {};

    /** The largest active entry of each column; negative when it has to be found again. */
    private double[] largest = {};

    private int activeRows;
    private int activeColumns;
    private long activeEntries;
    private double noise;
    private int visit;
    private int pivotRow;
    private int pivotColumn;

    Kernel(Meter meter) {
        this.meter = meter;
    }

    void reset(int rowCount, int columnCount) {
        if (outerRow.length < rowCount) {
            int room = rowCount + (rowCount >> 1);
            rowColumns = Arrays.copyOf(rowColumns, room);
            Arrays.fill(rowColumns, outerRow.length, room, NO_INDICES);
            outerRow = new int[room];
            rowLength = new int[room];
            multiplier = new double[room];
            seenAt = new int[room];
            pivotColumnRows = new int[room];
        }
        if (variable.length < columnCount) {
            int room = columnCount + (columnCount >> 1);
            columnRows = Arrays.copyOf(columnRows, room);
            columnValues = Arrays.copyOf(columnValues, room);
            Arrays.fill(columnRows, variable.length, room, NO_INDICES);
            Arrays.fill(columnValues, variable.length, room, NO_VALUES);
            variable = new int[room];
            activeFrom = new int[room];
            columnLength = new int[room];
            largest = new double[room];
        }
        int longest = Math.max(rowCount, columnCount);
        rowsByCount.reset(rowCount, longest);
        columnsByCount.reset(columnCount, longest);
        rows = 0;
        columns = 0;
        activeEntries = 0;
        visit = 0;
    }

    /** Returns the kernel's number for the row. */
    int addRow(int row, int entries) {
        if (rowColumns[rows].length < entries) {
            rowColumns[rows] = new int[entries + SPARE];
        }
        outerRow[rows] = row;
        rowLength[rows] = 0;
        multiplier[rows] = 0;
        seenAt[rows] = 0;
        return rows++;
    }

    /** Adds a column; {@code kernelRow} is negative for the rows that have had their pivot. */
    void addColumn(int columnVariable, int[] index, double[] value, int from, int to, int[] kernelRow) {
        int c = columns++;
        reserve(c, to - from);
        int[] ownRows = columnRows[c];
        double[] ownValues = columnValues[c];
        int finished = 0;
        int active = to - from;
        for (int p = from; p < to; p++) {
            int i = kernelRow[index[p]];
            if (i < 0) {
                ownRows[finished] = index[p];
                ownValues[finished++] = value[p];
            } else {
                ownRows[--active] = i;
                ownValues[active] = value[p];
                rowColumns[i][rowLength[i]++] = c;
            }
        }
        variable[c] = columnVariable;
        activeFrom[c] = finished;
        columnLength[c] = to - from;
        largest[c] = -1;
        activeEntries += activeCount(c);
        columnsByCount.add(c, activeCount(c));
    }

    /** Pivots until no entry of at least {@code smallestPivot} is left. */
    void eliminate(double threshold, double smallestPivot, Pivots out) {
        for (int i = 0; i < rows; i++) {
            rowsByCount.add(i, rowLength[i]);
        }
        noise = Math.min(WorkVector.NOISE, smallestPivot);
        activeRows = rows;
        activeColumns = columns;
        meter.add(10 * activeEntries);
        while (activeRows > 0 && activeColumns > 0) {
            meter.checkpoint();
            if (activeRows >= SMALLEST_DENSE_ORDER && activeEntries > DENSE_FRACTION * activeRows * activeColumns) {
                finishDensely(smallestPivot, out);
                return;
            }
            search(threshold, smallestPivot);
            if (pivotRow < 0) {
                retire(pivotColumn);
            } else {
                pivot(out);
            }
        }
    }

    private int activeCount(int c) {
        return columnLength[c] - activeFrom[c];
    }

    /** Chooses the pivot of least (r - 1)(c - 1) among a few, or a dependent column, with a negative pivot row. */
    private void search(double threshold, double smallestPivot) {
        pivotRow = -1;
        pivotColumn = columnsByCount.first(0);
        if (pivotColumn != CountLists.NONE) {
            return;
        }
        long best = Long.MAX_VALUE;
        int searched = 0;
        for (int count = 1; count <= Math.max(rows, columns); count++) {
            long unbeatable = (long) (count - 1) * (count - 1);
            for (int c = columnsByCount.first(count); c != CountLists.NONE; c = columnsByCount.next(c)) {
                if (!(largestOf(c) >= smallestPivot)) {
                    pivotRow = -1;
                    pivotColumn = c;
                    return;
                }
                best = searchColumn(c, Math.max(smallestPivot, threshold * largest[c]), best);
                if (++searched >= SEARCH_LIMIT || best <= unbeatable) {
                    return;
                }
            }
            for (int i = rowsByCount.first(count); i != CountLists.NONE; i = rowsByCount.next(i)) {
                best = searchRow(i, threshold, smallestPivot, best);
                if (pivotRow >= 0 && (++searched >= SEARCH_LIMIT || best <= unbeatable + count - 1)) {
                    return;
                }
            }
        }
    }

    private long searchColumn(int c, double least, long bestSoFar) {
        long best = bestSoFar;
        double bestSize = Double.POSITIVE_INFINITY;
        int[] ownRows = columnRows[c];
        double[] ownValues = columnValues[c];
        long others = activeCount(c) - 1L;
        for (int p = activeFrom[c]; p < columnLength[c]; p++) {
            double size = Math.abs(ownValues[p]);
            long fill = others * (rowLength[ownRows[p]] - 1);
            if (size >= least && (fill < best || (fill == best && size > bestSize))) {
                best = fill;
                bestSize = size;
                pivotRow = ownRows[p];
                pivotColumn = c;
            }
        }
        meter.add(20 + 3 * others);
        return best;
    }

    private long searchRow(int i, double threshold, double smallestPivot, long bestSoFar) {
        long best = bestSoFar;
        long others = rowLength[i] - 1L;
        for (int q = 0; q <= others; q++) {
            int c = rowColumns[i][q];
            long fill = others * (activeCount(c) - 1);
            if (fill < best) {
                double size = Math.abs(columnValues[c][find(c, i)]);
                if (size >= smallestPivot && size >= threshold * largestOf(c)) {
                    best = fill;
                    pivotRow = i;
                    pivotColumn = c;
                }
            }
        }
        meter.add(30 + 10 * others);
        return best;
    }

    private double largestOf(int c) {
        if (largest[c] < 0) {
            double most = 0;
            double[] ownValues = columnValues[c];
            for (int p = activeFrom[c]; p < columnLength[c]; p++) {
                double size = Math.abs(ownValues[p]);
                if (size > most) {
                    most = size;
                }
            }
            largest[c] = most;
        }
        return largest[c];
    }

    private int find(int c, int row) {
        int[] ownRows = columnRows[c];
        int p = activeFrom[c];
        while (ownRows[p] != row) {
            p++;
        }
        return p;
    }

    /** Takes a column out of the active matrix. */
    private void retire(int c) {
        unlink(c);
        for (int p = activeFrom[c]; p < columnLength[c]; p++) {
            rowsByCount.add(columnRows[c][p], rowLength[columnRows[c][p]]);
        }
    }

    /** As {@link #retire}, but leaves the column's rows out of the count lists. */
    private void unlink(int c) {
        columnsByCount.remove(c);
        activeColumns--;
        activeEntries -= activeCount(c);
        for (int p = activeFrom[c]; p < columnLength[c]; p++) {
            rowsByCount.remove(columnRows[c][p]);
            removeFromRow(columnRows[c][p], c);
        }
    }

    private void removeFromRow(int i, int c) {
        int[] pattern = rowColumns[i];
        int last = --rowLength[i];
        int q = last;
        while (pattern[q] != c) {
            q--;
        }
        pattern[q] = pattern[last];
        meter.add(20 + ((last - q) >> 1));
    }

    private void pivot(Pivots out) {
        int c = pivotColumn;
        int[] ownRows = columnRows[c];
        double[] ownValues = columnValues[c];
        double pivot = ownValues[find(c, pivotRow)];
        unlink(c);
        out.open(outerRow[pivotRow], variable[c], pivot, columnLength[c]);
        for (int p = 0; p < activeFrom[c]; p++) {
            out.above(ownRows[p], ownValues[p]);
        }
        int below = 0;
        for (int p = activeFrom[c]; p < columnLength[c]; p++) {
            int i = ownRows[p];
            if (i != pivotRow) {
                out.below(outerRow[i], ownValues[p]);
                multiplier[i] = ownValues[p] / pivot;
                pivotColumnRows[below++] = i;
            }
        }
        out.close();
        for (int q = 0; q < rowLength[pivotRow]; q++) {
            updateColumn(rowColumns[pivotRow][q], below);
        }
        for (int k = 0; k < below; k++) {
            int i = pivotColumnRows[k];
            multiplier[i] = 0;
            rowsByCount.add(i, rowLength[i]);
        }
        rowLength[pivotRow] = -1;
        activeRows--;
        meter.add(80);
    }

    /** Moves the column's entry in the pivot row to U, and subtracts that multiple of the multipliers. */
    private void updateColumn(int c, int below) {
        activeEntries -= activeCount(c);
        reserve(c, columnLength[c] + below);
        int[] ownRows = columnRows[c];
        double[] ownValues = columnValues[c];
        int at = find(c, pivotRow);
        int from = activeFrom[c]++;
        double entry = ownValues[at];
        ownRows[at] = ownRows[from];
        ownValues[at] = ownValues[from];
        ownRows[from] = outerRow[pivotRow];
        ownValues[from] = entry;
        int length = columnLength[c];
        if (below > 0) {
            int stamp = ++visit;
            for (int p = length - 1; p > from; p--) {
                int i = ownRows[p];
                seenAt[i] = stamp;
                double updated = ownValues[p] - entry * multiplier[i];
                ownValues[p] = updated;
                if (Math.abs(updated) < noise && multiplier[i] != 0) {
                    removeFromRow(i, c);
                    ownRows[p] = ownRows[--length];
                    ownValues[p] = ownValues[length];
                }
            }
            for (int k = 0; k < below; k++) {
                int i = pivotColumnRows[k];
                if (seenAt[i] != stamp) {
                    ownRows[length] = i;
                    ownValues[length++] = -entry * multiplier[i];
                    if (rowLength[i] == rowColumns[i].length) {
                        rowColumns[i] = Arrays.copyOf(rowColumns[i], 2 * rowLength[i] + SPARE);
                    }
                    rowColumns[i][rowLength[i]++] = c;
                }
            }
        }
        columnLength[c] = length;
        largest[c] = -1;
        activeEntries += activeCount(c);
        columnsByCount.remove(c);
        columnsByCount.add(c, activeCount(c));
        meter.add(40 + 2L * (length - from) + 3L * below);
    }

    private void reserve(int c, int length) {
        if (columnRows[c].length < length) {
            int room = length + (length >> 1) + SPARE;
            columnRows[c] = Arrays.copyOf(columnRows[c], room);
            columnValues[c] = Arrays.copyOf(columnValues[c], room);
        }
    }

    private void finishDensely(double smallestPivot, Pivots out) {
        meter.requireMemory(32L * activeRows * activeColumns);
        int[] denseRow = pivotColumnRows;
        int[] order = new int[activeRows];
        int size = 0;
        for (int i = 0; i < rows; i++) {
            if (rowLength[i] >= 0) {
                denseRow[i] = size;
                order[size++] = outerRow[i];
            }
        }
        DenseBlock block = new DenseBlock(order, noise, meter);
        int[] source = new int[activeColumns];
        double[][] entries = new double[activeColumns][size];
        int filled = 0;
        for (int count = 0; count <= size; count++) {
            for (int c = columnsByCount.first(count); c != CountLists.NONE; c = columnsByCount.next(c)) {
                for (int p = activeFrom[c]; p < columnLength[c]; p++) {
                    entries[filled][denseRow[columnRows[c][p]]] = columnValues[c][p];
                }
                source[filled++] = c;
            }
        }
        for (int k = 0; k < filled && !block.isComplete(); k++) {
            int c = source[k];
            if (block.pivotOn(entries, k, smallestPivot)) {
                block.write(variable[c], activeFrom[c], out);
                for (int p = 0; p < activeFrom[c]; p++) {
                    out.above(columnRows[c][p], columnValues[c][p]);
                }
                out.close();
            }
        }
    }
}
