package dev.fairway.presolve;

import java.util.Arrays;

/**
 * Bounds on the row duals, from the rows' senses and from column singletons with an infinite bound. A column whose
 * reduced cost then has a known sign goes to a bound, and a row whose dual cannot be zero becomes an equation. The
 * singletons that gave the bounds stay, so any dual solution respects them, and no undo has to. See Brearley, Mitra and
 * Williams (1975).
 */
final class DualBounds {
    private final Draft draft;

    /** The lower bound on y_i is at 2i, and the upper at 2i + 1. */
    private final double[] limit;

    private final int[] source;
    private boolean learned;

    private DualBounds(Draft draft) {
        this.draft = draft;
        limit = new double[2 * draft.rows.count()];
        source = new int[limit.length];
        Arrays.fill(source, -1);
        for (int row = 0; row < draft.rows.count(); row++) {
            limit[2 * row] = Double.isFinite(draft.rowUpper[row]) ? Double.NEGATIVE_INFINITY : 0;
            limit[2 * row + 1] = Double.isFinite(draft.rowLower[row]) ? Double.POSITIVE_INFINITY : 0;
        }
    }

    static void sweep(Draft draft) {
        DualBounds bounds = new DualBounds(draft);
        int[] length = draft.columns.length;
        for (int column = 0; column < length.length; column++) {
            if (length[column] == 1 && draft.isLinear(column)) {
                bounds.learnFrom(column);
            }
        }
        if (!bounds.learned) {
            return;
        }
        for (int column = 0; column < length.length; column++) {
            if (length[column] > 0 && draft.isLinear(column)) {
                bounds.fixIfDominated(column);
            }
        }
        for (int row = 0; row < draft.rows.count(); row++) {
            bounds.bindIfActive(row);
        }
    }

    /** Without an upper bound, c - a y >= 0; without a lower bound, c - a y <= 0. */
    private void learnFrom(int column) {
        int row = draft.columns.index[draft.columns.start[column]];
        double entry = draft.columns.value[draft.columns.start[column]];
        double ratio = draft.cost[column] / entry;
        if (Double.isInfinite(draft.bound(column, entry)) && ratio < limit[2 * row + 1]) {
            limit[2 * row + 1] = ratio;
            source[2 * row + 1] = column;
            learned = true;
        }
        if (Double.isInfinite(draft.bound(column, -entry)) && ratio > limit[2 * row]) {
            limit[2 * row] = ratio;
            source[2 * row] = column;
            learned = true;
        }
    }

    private void fixIfDominated(int column) {
        draft.spend(draft.columns.length[column]);
        if (draft.columns.length[column] == 1) {
            int row = draft.columns.index[draft.columns.start[column]];
            if (source[2 * row] == column || source[2 * row + 1] == column) {
                return;
            }
        }
        if (Double.isFinite(draft.lower[column]) && hasSign(column, 1)) {
            FixedColumn.atBound(draft, column, -1);
        } else if (Double.isFinite(draft.upper[column]) && hasSign(column, -1)) {
            FixedColumn.atBound(draft, column, 1);
        }
    }

    /** Whether sign times the reduced cost is never negative. */
    private boolean hasSign(int column, int sign) {
        MatrixLines columns = draft.columns;
        double least = sign * draft.cost[column];
        for (int p = columns.start[column], end = columns.end(column); p < end; p++) {
            double entry = sign * columns.value[p];
            least -= entry * limit[2 * columns.index[p] + (entry > 0 ? 1 : 0)];
            if (least == Double.NEGATIVE_INFINITY) {
                return false;
            }
        }
        return least >= -Tolerances.CANCELLED * Math.abs(draft.cost[column]);
    }

    private void bindIfActive(int row) {
        if (draft.rowGone[row] || draft.isEquation(row) || limit[2 * row] > limit[2 * row + 1]) {
            return;
        }
        if (limit[2 * row] > 0 && draft.hasSureCost(source[2 * row])) {
            draft.setSides(row, draft.rowLower[row], draft.rowLower[row]);
        } else if (limit[2 * row + 1] < 0 && draft.hasSureCost(source[2 * row + 1])) {
            draft.setSides(row, draft.rowUpper[row], draft.rowUpper[row]);
        }
    }
}
