package dev.fairway.presolve;

/**
 * Compares a row's bounds with the values that it can take. A bound that always holds is dropped, and a row without
 * bounds, such as an empty one, is removed; neither needs an undo. A bound that can never hold proves infeasibility.
 * See Brearley, Mitra and Williams (1975).
 */
final class RedundantRow {
    private RedundantRow() {}

    /** Says whether the row is still there, with room between its bounds and its extreme values. */
    static boolean survives(Draft draft, int row) {
        draft.activities.refresh(row);
        boolean needsLower = !alwaysHolds(draft, row, -1);
        boolean needsUpper = !alwaysHolds(draft, row, 1);
        if (!needsLower && !needsUpper) {
            draft.removeRow(row);
            return false;
        }
        if ((needsLower && !hasRoom(draft, row, -1)) || (needsUpper && !hasRoom(draft, row, 1))) {
            return false;
        }
        double lower = needsLower ? draft.rowLower[row] : Double.NEGATIVE_INFINITY;
        double upper = needsUpper ? draft.rowUpper[row] : Double.POSITIVE_INFINITY;
        if (lower != draft.rowLower[row] || upper != draft.rowUpper[row]) {
            draft.setSides(row, lower, upper);
        }
        return true;
    }

    private static boolean alwaysHolds(Draft draft, int row, int sign) {
        double side = draft.side(row, sign);
        if (Double.isInfinite(side)) {
            return true;
        }
        double excess = sign * (draft.activities.extreme(row, sign) - side);
        return excess <= Tolerances.LAST_BITS * (Math.abs(side) + draft.rowShift[row]);
    }

    /** Whether the row can be strictly inside one bound. If not it is forcing, infeasible, or too close to call. */
    private static boolean hasRoom(Draft draft, int row, int sign) {
        double side = draft.side(row, sign);
        double room = sign * (side - draft.activities.extreme(row, -sign));
        double scale = Math.abs(side) + draft.rowShift[row] + draft.activities.size(row, -sign);
        if (room > Tolerances.LAST_BITS * scale) {
            return true;
        }
        scale += draft.doubts.ofExtreme(draft.rows, row, -sign);
        if (-room <= Tolerances.LAST_BITS * scale) {
            ForcingRow.apply(draft, row, -sign);
        } else if (-room > Tolerances.PROVED * scale) {
            draft.proveInfeasible(new int[] {row}, new double[] {-sign});
        }
        return false;
    }
}
