package dev.fairway.presolve;

/**
 * Removes an inequality that holds throughout the column bounds that the other rows imply. Those bounds are not written
 * into the problem, so there is nothing to undo. The bounds are those of Brearley, Mitra and Williams (1975).
 */
final class ImpliedRow {
    /** The rows of a longer column are not searched for a bound. */
    private static final int LONGEST_COLUMN = 200;

    private final Draft draft;
    private final SearchBudget budget;

    private ImpliedRow(Draft draft) {
        this.draft = draft;
        budget = new SearchBudget(draft);
    }

    static void sweep(Draft draft) {
        ImpliedRow rule = new ImpliedRow(draft);
        for (int row = 0; row < draft.rows.count(); row++) {
            int length = draft.rows.length[row];
            if (length > 0
                    && rule.budget.admits(length)
                    && !draft.isEquation(row)
                    && rule.holds(row, 1)
                    && rule.holds(row, -1)) {
                rule.budget.removedLine(length);
                draft.removeRow(row);
            }
        }
    }

    /** Raises the terms one by one from their least values to their greatest, so that most rows fail early. */
    private boolean holds(int row, int sign) {
        double side = sign * draft.side(row, sign);
        if (Double.isInfinite(side)) {
            return true;
        }
        MatrixLines rows = draft.rows;
        draft.activities.refresh(row);
        double allowed = side + Tolerances.LAST_BITS * Math.abs(side);
        double leastOfRest = sign * draft.activities.extreme(row, -sign);
        double greatest = 0;
        for (int p = rows.start[row], end = rows.end(row); p < end; p++) {
            double entry = sign * rows.value[p];
            greatest += entry * tightestBound(rows.index[p], entry > 0 ? 1 : -1, row);
            if (Double.isFinite(leastOfRest)) {
                leastOfRest -= entry * draft.bound(rows.index[p], -entry);
            }
            if (greatest == Double.POSITIVE_INFINITY || greatest + leastOfRest > allowed) {
                return false;
            }
        }
        return greatest <= allowed;
    }

    private double tightestBound(int column, int direction, int exceptRow) {
        MatrixLines columns = draft.columns;
        double tightest = draft.bound(column, direction);
        if (columns.length[column] > LONGEST_COLUMN) {
            return tightest;
        }
        budget.spend(columns.length[column]);
        for (int p = columns.start[column], end = columns.end(column); p < end; p++) {
            int row = columns.index[p];
            double side = draft.side(row, direction * columns.value[p]);
            if (row != exceptRow && Double.isFinite(side)) {
                double bound = draft.activities.impliedBound(row, column, columns.value[p], direction, side);
                tightest = direction * bound < direction * tightest ? bound : tightest;
            }
        }
        return tightest;
    }
}
