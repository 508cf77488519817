package dev.fairway.presolve;

import dev.fairway.model.Vertex;

/**
 * A row that holds only at its greatest value (sign +1) or its least (-1) fixes all its columns. On the way back its
 * dual moves just far enough to give each of their reduced costs the right sign. See Andersen and Andersen (1995).
 */
record ForcingRow(int row, int sign, int entries) implements Undo {

    static void apply(Draft draft, int row, int sign) {
        UndoStack stack = draft.stack;
        int entries = stack.save(draft.rows, row, -1);
        stack.push(new ForcingRow(row, sign, entries));
        draft.removeRow(row);
        for (int p = stack.start(entries), end = stack.end(entries); p < end; p++) {
            FixedColumn.atBound(draft, stack.index(p), sign * stack.value(p));
        }
    }

    @Override
    public void undo(Solution solution, UndoStack stack) {
        double dual = 0;
        int entering = -1;
        for (int p = stack.start(entries), end = stack.end(entries); p < end; p++) {
            double ratio = solution.z[stack.index(p)] / stack.value(p);
            if (sign * ratio > sign * dual) {
                dual = ratio;
                entering = stack.index(p);
            }
        }
        if (entering < 0) {
            return;
        }
        for (int p = stack.start(entries), end = stack.end(entries); p < end; p++) {
            solution.z[stack.index(p)] = Tolerances.boundSum(solution.z[stack.index(p)], -dual * stack.value(p));
        }
        solution.y[row] = dual;
        solution.rowState[row] = Solution.sideOf(dual);
        solution.z[entering] = 0;
        solution.columnState[entering] = Vertex.BASIC;
    }
}
