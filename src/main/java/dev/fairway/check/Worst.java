package dev.fairway.check;

import org.jspecify.annotations.Nullable;

/** The largest of a series of errors, and where it was. NaN counts as infinite, so that it cannot pass a test. */
final class Worst {
    double size;
    int position;

    void offer(double error, int at) {
        if (!(error <= size)) {
            size = Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
            position = at;
        }
    }

    /** The error as that of a column or, past the columns, of a row; null if there was none. */
    @Nullable
    Excess excess(int columns) {
        boolean isRow = position >= columns;
        return size == 0 ? null : new Excess(isRow, isRow ? position - columns : position, size);
    }
}
