package dev.fairway.presolve;

/**
 * Substitutes columns that are free, or whose bounds the rows imply. The pivot row is an equation, or the only row that
 * stops the column from moving the way its cost prefers, which some optimum therefore meets. Column singletons are the
 * case without fill. See Achterberg et al. (2020).
 */
final class Aggregation {
    private static final int NONE = -1;

    private final Draft draft;

    /** The rows and columns that have changed since the last sweep. */
    private final boolean[] rowChanged;

    private final boolean[] columnChanged;

    Aggregation(Draft draft) {
        this.draft = draft;
        rowChanged = new boolean[draft.rows.count()];
        columnChanged = new boolean[draft.columns.count()];
    }

    void noteRow(int row) {
        rowChanged[row] = true;
    }

    void noteColumn(int column) {
        columnChanged[column] = true;
    }

    /** Tries each column up to the given length that has changed, or is in a row that has. */
    void sweep(int longest) {
        for (int row = 0; row < rowChanged.length; row++) {
            if (rowChanged[row]) {
                noteColumnsOf(row);
            }
        }
        int[] length = draft.columns.length;
        for (int column = 0; column < length.length; column++) {
            if (columnChanged[column] && length[column] <= longest && draft.isLinear(column) && draft.isOpen()) {
                columnChanged[column] = false;
                apply(column);
            }
        }
    }

    private void noteColumnsOf(int row) {
        rowChanged[row] = false;
        for (int p = draft.rows.start[row], end = draft.rows.end(row); p < end; p++) {
            columnChanged[draft.rows.index[p]] = true;
        }
    }

    void apply(int column) {
        draft.spend(draft.columns.length[column]);
        boolean lowerImplied = isImplied(column, -1);
        if (!lowerImplied && draft.cost[column] > 0) {
            return;
        }
        boolean upperImplied = isImplied(column, 1);
        if (lowerImplied && upperImplied && pivotOnEquation(column)) {
            return;
        }
        if (lowerImplied && draft.cost[column] >= 0 && pivotOnOnlyObstacle(column, -1, upperImplied)) {
            return;
        }
        if (upperImplied && draft.cost[column] <= 0) {
            pivotOnOnlyObstacle(column, 1, lowerImplied);
        }
    }

    /** Whether a column's upper (+1) or lower (-1) bound is infinite or follows from one of its rows. */
    private boolean isImplied(int column, int direction) {
        if (Double.isInfinite(draft.bound(column, direction))) {
            return true;
        }
        MatrixLines columns = draft.columns;
        for (int p = columns.start[column], end = columns.end(column); p < end; p++) {
            if (draft.activities.limitsNothing(columns.index[p], columns.value[p], direction)) {
                continue;
            }
            double side = draft.side(columns.index[p], direction * columns.value[p]);
            if (Double.isFinite(side)
                    && draft.activities.implies(columns.index[p], column, columns.value[p], direction, side)) {
                return true;
            }
        }
        return false;
    }

    private boolean pivotOnEquation(int column) {
        MatrixLines columns = draft.columns;
        int best = NONE;
        int shortest = Integer.MAX_VALUE;
        for (int p = columns.start[column], end = columns.end(column); p < end; p++) {
            int row = columns.index[p];
            if (draft.isEquation(row) && draft.rows.length[row] < shortest) {
                best = p;
                shortest = draft.rows.length[row];
            }
        }
        return best != NONE && substitute(column, best, draft.rowLower[columns.index[best]]);
    }

    private boolean pivotOnOnlyObstacle(int column, int direction, boolean farBoundImplied) {
        MatrixLines columns = draft.columns;
        int obstacle = NONE;
        for (int p = columns.start[column], end = columns.end(column); p < end; p++) {
            if (Double.isFinite(draft.side(columns.index[p], direction * columns.value[p]))) {
                if (obstacle != NONE) {
                    return false;
                }
                obstacle = p;
            }
        }
        if (obstacle == NONE || draft.isEquation(columns.index[obstacle])) {
            return false;
        }
        int row = columns.index[obstacle];
        double entry = columns.value[obstacle];
        double side = draft.side(row, direction * entry);
        return (farBoundImplied || draft.activities.implies(row, column, entry, -direction, side))
                && substitute(column, obstacle, side);
    }

    private boolean substitute(int column, int position, double side) {
        int row = draft.columns.index[position];
        double pivot = draft.columns.value[position];
        if (!Fill.isAcceptable(draft, row, column) || !Swamping.isStable(draft, row, column, pivot, side)) {
            return false;
        }
        ColumnSubstitution.apply(draft, row, column, pivot, side);
        return true;
    }
}
