package dev.fairway.presolve;

import dev.fairway.model.Vertex;

/**
 * A row that holds only at its greatest value (sign +1) or its least (-1) fixes all its columns. On the way back its
 * dual moves just far enough to give each of their reduced costs the right sign.
 */
record ForcingRow(int row, int sign, int entries) implements Undo {

    static void apply(Draft draft, int row, int sign) {
        Trail trail = draft.trail;
        int entries = trail.save(draft.rows, row, -1);
        trail.push(new ForcingRow(row, sign, entries));
        draft.removeRow(row);
        for (int p = trail.start(entries), end = trail.end(entries); p < end; p++) {
            FixedColumn.atBound(draft, trail.index(p), sign * trail.value(p));
        }
    }

    @Override
    public void undo(Solution solution, Trail trail) {
        double dual = 0;
        int entering = -1;
        for (int p = trail.start(entries), end = trail.end(entries); p < end; p++) {
            double ratio = solution.z[trail.index(p)] / trail.value(p);
            if (sign * ratio > sign * dual) {
                dual = ratio;
                entering = trail.index(p);
            }
        }
        if (entering < 0) {
            return;
        }
        for (int p = trail.start(entries), end = trail.end(entries); p < end; p++) {
            solution.z[trail.index(p)] -= dual * trail.value(p);
        }
        solution.y[row] = dual;
        solution.rowState[row] = Solution.sideOf(dual);
        solution.z[entering] = 0;
        solution.columnState[entering] = Vertex.BASIC;
    }
}
