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
    private final double[] lower;
    private final double[] upper;

    /** The singleton that gave the lower bound on y_i is at 2i, and that of the upper at 2i + 1; or else -1. */
    private final int[] source;

    private boolean learned;

    private DualBounds(Draft draft) {
        this.draft = draft;
        lower = new double[draft.rows.count()];
        upper = new double[lower.length];
        source = new int[2 * lower.length];
        Arrays.fill(source, -1);
        for (int row = 0; row < lower.length; row++) {
            lower[row] = Double.isFinite(draft.rowUpper[row]) ? Double.NEGATIVE_INFINITY : 0;
            upper[row] = Double.isFinite(draft.rowLower[row]) ? Double.POSITIVE_INFINITY : 0;
        }
        int[] length = draft.columns.length;
        for (int column = 0; column < length.length; column++) {
            if (length[column] == 1 && draft.isLinear(column)) {
                learnFrom(column);
            }
        }
    }

    static void sweep(Draft draft) {
        DualBounds bounds = new DualBounds(draft);
        if (bounds.learned) {
            bounds.fixColumns(bounds::hasSign);
            for (int row = 0; row < draft.rows.count(); row++) {
                bounds.bindIfActive(row);
            }
        }
    }

    /**
     * Fixes each column whose work another can do as cheaply and without limit, so that the sign of one reduced cost follows
     * from that of the other. See Gamrath, Koch, Martin, Miltenberger and Weninger (2015).
     */
    static void compareColumns(Draft draft) {
        DualBounds bounds = new DualBounds(draft);
        Implications implications = new Implications(
                draft.columns, draft.rows, bounds.lower, bounds.upper, bounds::side, new SearchBudget(draft));
        bounds.fixColumns((column, sign) -> implications.implied(column, sign, draft.cost[column]));
    }

    private interface SignTest {
        /** Whether sign times the reduced cost is never negative. */
        boolean holds(int column, int sign);
    }

    /** Without an upper bound on x_j, a_j'y <= c_j; without a lower bound, a_j'y >= c_j. */
    private double side(int column, double sign) {
        boolean limits = Double.isInfinite(draft.bound(column, sign)) && draft.isLinear(column);
        return limits ? draft.cost[column] : sign * Double.POSITIVE_INFINITY;
    }

    private void learnFrom(int column) {
        int row = draft.columns.index[draft.columns.start[column]];
        double entry = draft.columns.value[draft.columns.start[column]];
        double most = side(column, entry) / entry;
        double least = side(column, -entry) / entry;
        if (most < upper[row]) {
            upper[row] = most;
            source[2 * row + 1] = column;
            learned = true;
        }
        if (least > lower[row]) {
            lower[row] = least;
            source[2 * row] = column;
            learned = true;
        }
    }

    private void fixColumns(SignTest test) {
        int[] length = draft.columns.length;
        for (int column = 0; column < length.length; column++) {
            if (length[column] == 0 || !draft.isLinear(column) || isSource(column)) {
                continue;
            }
            if (Double.isFinite(draft.lower[column]) && test.holds(column, 1)) {
                FixedColumn.atBound(draft, column, -1);
            } else if (Double.isFinite(draft.upper[column]) && test.holds(column, -1)) {
                FixedColumn.atBound(draft, column, 1);
            }
        }
    }

    private boolean isSource(int column) {
        int row = draft.columns.index[draft.columns.start[column]];
        return draft.columns.length[column] == 1 && (source[2 * row] == column || source[2 * row + 1] == column);
    }

    private boolean hasSign(int column, int sign) {
        MatrixLines columns = draft.columns;
        draft.spend(columns.length[column]);
        double least = sign * draft.cost[column];
        for (int p = columns.start[column], end = columns.end(column); p < end; p++) {
            double entry = sign * columns.value[p];
            least -= entry * (entry > 0 ? upper : lower)[columns.index[p]];
            if (least == Double.NEGATIVE_INFINITY) {
                return false;
            }
        }
        return least >= -Tolerances.LAST_BITS * Math.abs(draft.cost[column]);
    }

    private void bindIfActive(int row) {
        if (draft.rowGone[row] || draft.isEquation(row) || lower[row] > upper[row]) {
            return;
        }
        if (lower[row] > 0 && draft.hasSureCost(source[2 * row])) {
            draft.setSides(row, draft.rowLower[row], draft.rowLower[row]);
        } else if (upper[row] < 0 && draft.hasSureCost(source[2 * row + 1])) {
            draft.setSides(row, draft.rowUpper[row], draft.rowUpper[row]);
        }
    }
}
