package dev.fairway.presolve;

/**
 * A row with one entry becomes bounds on its column. If such a bound holds the multiplier, y_i = z_j / a_ij. See
 * Brearley, Mitra and Williams (1975).
 */
record SingletonRow(int row, int column, double entry, Inheritance taken) implements Undo {

    static void apply(Draft draft, int row) {
        int column = draft.rows.index[draft.rows.start[row]];
        double entry = draft.rows.value[draft.rows.start[row]];
        Interval offered = draft.sides(row).over(entry);
        if (offered.isRepresentable()) {
            draft.removeRow(row);
            double doubt = draft.doubts.side[row] / Math.abs(entry);
            Inheritance taken = Inheritance.tighten(draft, column, offered, doubt, doubt);
            if (taken != Inheritance.NONE) {
                draft.stack.push(new SingletonRow(row, column, entry, taken));
            }
        }
    }

    @Override
    public void undo(Solution solution, UndoStack stack) {
        taken.handBack(solution, solution.z, solution.columnState, column, row, entry);
    }
}
