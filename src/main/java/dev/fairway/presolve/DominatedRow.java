package dev.fairway.presolve;

/**
 * Drops a row's bound that follows from one other row and the columns' bounds. There is nothing to undo. See Achterberg et
 * al. (2020).
 */
final class DominatedRow {
    private DominatedRow() {}

    static void sweep(Draft draft) {
        Implications implications = new Implications(
                draft.rows, draft.columns, draft.lower, draft.upper, draft::side, new SearchBudget(draft));
        for (int row = 0; row < draft.rows.count(); row++) {
            if (draft.rowGone[row] || draft.isEquation(row)) {
                continue;
            }
            if (Double.isFinite(draft.rowLower[row]) && implications.implied(row, -1, draft.rowLower[row])) {
                draft.setSides(row, Double.NEGATIVE_INFINITY, draft.rowUpper[row]);
            }
            if (Double.isFinite(draft.rowUpper[row]) && implications.implied(row, 1, draft.rowUpper[row])) {
                draft.setSides(row, draft.rowLower[row], Double.POSITIVE_INFINITY);
            }
            if (Double.isInfinite(draft.rowLower[row]) && Double.isInfinite(draft.rowUpper[row])) {
                draft.removeRow(row);
            }
        }
    }
}
