package dev.fairway.io;

import dev.fairway.sparse.DoubleList;
import dev.fairway.sparse.Indices;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * Matrix entries as a file gives them: in runs, each within one column. A column may have several runs, and a row may
 * come in any order.
 */
final class EntryRuns {
    private final LineScanner lines;
    private final IntList runColumn = new IntList();
    private final IntList runStart = new IntList();
    private final IntList runLine = new IntList();
    private IntList index = new IntList();
    private DoubleList value = new DoubleList();
    private int repeatedRow = -1;
    private int repeatedRun = -1;

    EntryRuns(LineScanner lines) {
        this.lines = lines;
    }

    int size() {
        return index.size();
    }

    /** Starts a run at the current line. */
    void begin(int column) {
        lines.meter.hold(Footprint.RUN);
        runColumn.add(column);
        runStart.add(index.size());
        runLine.add(lines.shortNumber());
    }

    void add(int row, double entry) throws FormatException {
        lines.checkSize(index.size(), PartialModel.MAX_ENTRIES, "entries");
        lines.meter.keep(Footprint.ENTRY);
        index.add(row);
        value.add(entry);
    }

    /** Adds to the entry at a position, counted over all runs, and returns the sum. */
    double increase(int position, double amount) {
        value.set(position, value.get(position) + amount);
        return value.get(position);
    }

    /**
     * Hands the entries over as the transpose of their matrix, without zeros. If a position was given twice, the result
     * is of no use and {@link #hasRepeat} says so.
     */
    SparseMatrix transposed(int rows, int columns) {
        int size = index.size();
        int[] start = new int[rows + 1];
        for (int p = 0; p < size; p++) {
            start[index.get(p) + 1] += value.get(p) != 0 ? 1 : 0;
        }
        Indices.accumulate(start);
        int[] next = Arrays.copyOf(start, rows);
        int[] lastColumn = new int[rows];
        Arrays.fill(lastColumn, -1);
        int[] columnOf = new int[start[rows]];
        double[] entries = new double[start[rows]];
        runStart.add(size);
        for (int run : runsByColumn(columns)) {
            int column = runColumn.get(run);
            for (int p = runStart.get(run), end = runStart.get(run + 1); p < end; p++) {
                lines.checkpointAt(p);
                int row = index.get(p);
                if (lastColumn[row] == column && (repeatedRun < 0 || run < repeatedRun)) {
                    repeatedRow = row;
                    repeatedRun = run;
                }
                lastColumn[row] = column;
                if (value.get(p) != 0) {
                    columnOf[next[row]] = column;
                    entries[next[row]++] = value.get(p);
                }
            }
        }
        index = new IntList();
        value = new DoubleList();
        return new SparseMatrix(columns, rows, start, columnOf, entries);
    }

    boolean hasRepeat() {
        return repeatedRun >= 0;
    }

    int repeatedRow() {
        return repeatedRow;
    }

    int repeatedColumn() {
        return runColumn.get(repeatedRun);
    }

    /** The refusal of the repeat, at the first line of its run. */
    FormatException repeatError(String reason) {
        return lines.error(runLine.get(repeatedRun), reason);
    }

    private int[] runsByColumn(int columns) {
        int[] next = Indices.starts(runColumn.toArray(), columns);
        int[] order = new int[runColumn.size()];
        for (int run = 0; run < order.length; run++) {
            order[next[runColumn.get(run)]++] = run;
        }
        return order;
    }
}
