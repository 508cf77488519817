package dev.fairway.simplex.lu;

/**
 * Left-looking dense elimination with partial pivoting. Each column of L stays in the row order of its own step, so a
 * later column is brought up to date by a swap and a contiguous subtraction for each pivot.
 */
final class DenseBlock {
    /** Columns that are brought up to date together, so that L is read from memory once for all of them. */
    private static final int PANEL = 16;

    private final int[] rowAt;
    private final double noise;
    private final Meter meter;
    private final double[][] pivotColumns;
    private final int[] swappedWith;
    private int pivots;
    private int pivotsBeforePanel;

    /** Entries up to {@code noise} are dropped. */
    DenseBlock(int[] rows, double noise, Meter meter) {
        rowAt = rows;
        this.noise = noise;
        this.meter = meter;
        pivotColumns = new double[rows.length][];
        swappedWith = new int[rows.length];
    }

    boolean isComplete() {
        return pivots == rowAt.length;
    }

    /** Eliminates with column k, unless it depends on the earlier ones. Columns must come in order. */
    boolean pivotOn(double[][] columns, int k, double smallestPivot) {
        if (k % PANEL == 0) {
            meter.checkpoint();
            pivotsBeforePanel = pivots;
            for (int step = 0; step < pivots; step++) {
                for (int c = k; c < Math.min(columns.length, k + PANEL); c++) {
                    apply(step, columns[c]);
                }
            }
        }
        double[] column = columns[k];
        for (int step = pivotsBeforePanel; step < pivots; step++) {
            apply(step, column);
        }
        int best = pivots;
        for (int i = pivots + 1; i < column.length; i++) {
            if (Math.abs(column[i]) > Math.abs(column[best])) {
                best = i;
            }
        }
        if (!(Math.abs(column[best]) >= smallestPivot)) {
            return false;
        }
        swappedWith[pivots] = best;
        swap(pivots, column);
        int row = rowAt[best];
        rowAt[best] = rowAt[pivots];
        rowAt[pivots] = row;
        pivotColumns[pivots++] = column;
        return true;
    }

    /** Opens the latest pivot in {@code out}, with room for further entries. */
    void write(int variable, int furtherEntries, Pivots out) {
        int step = pivots - 1;
        double[] column = pivotColumns[step];
        out.open(rowAt[step], variable, column[step], column.length + furtherEntries);
        for (int i = 0; i < column.length; i++) {
            if (Math.abs(column[i]) > noise) {
                if (i < step) {
                    out.above(rowAt[i], column[i]);
                } else if (i > step) {
                    out.below(rowAt[i], column[i]);
                }
            }
        }
        meter.add(6L * column.length);
    }

    private void swap(int step, double[] column) {
        double entry = column[swappedWith[step]];
        column[swappedWith[step]] = column[step];
        column[step] = entry;
    }

    private void apply(int step, double[] column) {
        swap(step, column);
        if (Math.abs(column[step]) > noise) {
            double[] pivotColumn = pivotColumns[step];
            double factor = column[step] / pivotColumn[step];
            for (int i = step + 1; i < column.length; i++) {
                column[i] -= factor * pivotColumn[i];
            }
            meter.add(15 + ((column.length - step) >> 2));
        }
    }
}
