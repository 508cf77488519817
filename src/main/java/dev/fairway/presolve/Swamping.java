package dev.fairway.presolve;

/**
 * Judges whether a step of elimination is stable. A pivot's size beside its neighbours depends on the units, but the size
 * of an update beside the number that it is added to does not: this is the growth in |L||U| against |A| that bounds the
 * componentwise backward error (Higham, 2002, section 9.3). Fill loses no digits, so a zero takes any update.
 */
final class Swamping {
    /** An update may be this many times the entry that it changes. */
    private static final double ENTRY_GROWTH = 1e3;

    /** The same for a cost or a bound, which leaves it ten digits and does not affect the condition of a basis. */
    private static final double DATUM_GROWTH = 1e6;

    private Swamping() {}

    static boolean swampsEntry(double update, double entry) {
        return Math.abs(update) > ENTRY_GROWTH * Math.abs(entry);
    }

    static boolean swampsDatum(double update, double datum) {
        return datum != 0 && Math.abs(update) > DATUM_GROWTH * Math.abs(datum);
    }

    static boolean swampsEither(double update, double lower, double upper) {
        return swampsDatum(update, lower) || swampsDatum(update, upper);
    }

    /** Whether subtracting a multiple of a row from the objective would swamp a cost. */
    static boolean swampsCosts(Draft draft, int row, double factor) {
        MatrixLines rows = draft.rows;
        for (int p = rows.start[row], end = rows.end(row); p < end && factor != 0; p++) {
            if (swampsDatum(factor * rows.value[p], draft.cost[rows.index[p]])) {
                return true;
            }
        }
        return false;
    }

    /** Whether a column can be substituted through a row at the given side. */
    static boolean isStable(Draft draft, int row, int column, double pivot, double side) {
        if (swampsCosts(draft, row, draft.cost[column] / pivot)) {
            return false;
        }
        MatrixLines rows = draft.rows;
        MatrixLines columns = draft.columns;
        for (int q = columns.start[column], last = columns.end(column); q < last; q++) {
            int target = columns.index[q];
            double factor = columns.value[q] / pivot;
            if (target == row) {
                continue;
            }
            if (swampsEither(factor * side, draft.rowLower[target], draft.rowUpper[target])) {
                return false;
            }
            for (int p = rows.start[row], end = rows.end(row); p < end; p++) {
                int at = rows.index[p] == column ? -1 : draft.find(target, rows.index[p]);
                if (at >= 0 && swampsEntry(factor * rows.value[p], rows.value[at])) {
                    return false;
                }
            }
        }
        return true;
    }
}
