package dev.fairway.presolve;

/**
 * A column that no row stops from moving the way its cost prefers, such as an empty one, goes to its bound. Without a
 * bound there it is an improving ray, or, if it costs nothing, a {@link LooseColumn}. See Andersen and Andersen (1995).
 */
final class DominatedColumn {
    private DominatedColumn() {}

    static void apply(Draft draft, int column) {
        double cost = draft.cost[column];
        boolean down = cost >= 0 && isUnopposed(draft, column, -1);
        boolean up = cost <= 0 && isUnopposed(draft, column, 1);
        if (down && up) {
            Interval bounds = draft.bounds(column);
            byte state = bounds.restingState();
            FixedColumn.remove(draft, column, bounds.at(state), state);
        } else if (down || up) {
            int direction = up ? 1 : -1;
            if (Double.isFinite(draft.bound(column, direction))) {
                FixedColumn.atBound(draft, column, direction);
            } else if (cost == 0) {
                LooseColumn.apply(draft, column, direction);
            } else if (draft.hasSureCost(column)) {
                draft.proveUnbounded(new int[] {column}, new double[] {direction});
            }
        }
    }

    private static boolean isUnopposed(Draft draft, int column, int direction) {
        MatrixLines columns = draft.columns;
        for (int p = columns.start[column], end = columns.end(column); p < end; p++) {
            if (Double.isFinite(draft.side(columns.index[p], direction * columns.value[p]))) {
                return false;
            }
        }
        return true;
    }
}
