package dev.fairway.presolve;

/**
 * A row that is {@code ratio} times another gives it its bounds. The dual goes to the row that gave the active one. See
 * Andersen and Andersen (1995).
 */
record ParallelRow(int row, int kept, double ratio, Inheritance taken) implements Undo {

    static void sweep(Draft draft) {
        Parallels parallels = new Parallels(draft, draft.rows, draft.columns);
        for (int k = 0; k < parallels.followers.size() && draft.isOpen(); k++) {
            int row = parallels.followers.get(k);
            apply(draft, row, parallels.leader(row), parallels.ratio(row));
        }
    }

    private static void apply(Draft draft, int row, int kept, double ratio) {
        Interval present = draft.sides(kept);
        Interval offered = draft.sides(row).over(ratio);
        double lower = Math.max(present.lower(), offered.lower());
        double upper = Math.min(present.upper(), offered.upper());
        double doubt = Math.max(draft.doubts.side[kept], draft.doubts.side[row] / Math.abs(ratio));
        if (lower > upper) {
            double scale = Math.abs(lower) + doubt;
            if (lower - upper > Tolerances.PROVED * scale) {
                double sign = present.lower() > offered.upper() ? 1 : -1;
                draft.proveInfeasible(new int[] {kept, row}, new double[] {sign, -sign / ratio});
            }
            if (lower - upper > Tolerances.LAST_BITS * scale) {
                return;
            }
        }
        if (!offered.isRepresentable()) {
            return;
        }
        Inheritance taken = Inheritance.of(present, offered);
        draft.removeRow(row);
        if (taken != Inheritance.NONE) {
            lower = present.clamp(lower);
            draft.setSides(kept, lower, lower > upper || Tolerances.meet(lower, upper) ? lower : upper);
            draft.doubts.side[kept] = doubt;
            draft.stack.push(new ParallelRow(row, kept, ratio, taken));
        }
    }

    @Override
    public void undo(Solution solution, UndoStack stack) {
        taken.handBack(solution, solution.y, solution.rowState, kept, row, ratio);
    }
}
