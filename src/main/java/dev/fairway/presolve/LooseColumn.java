package dev.fairway.presolve;

import dev.fairway.model.Vertex;

/**
 * A column that costs nothing and can move without limit in a direction that relaxes all its rows makes them redundant.
 * On the way back it moves from its resting place just far enough to satisfy them. See Achterberg et al. (2020).
 *
 * @param entries the copy of the column; the copies of its rows, without the column, follow it in order
 * @param sides the bound of each row that the column moves away from
 */
record LooseColumn(int column, int direction, int entries, double[] sides) implements Undo {

    static void apply(Draft draft, int column, int direction) {
        UndoStack stack = draft.stack;
        int entries = stack.save(draft.columns, column, -1);
        double[] sides = new double[draft.columns.length[column]];
        for (int k = 0; k < sides.length; k++) {
            int p = stack.start(entries) + k;
            int row = stack.index(p);
            sides[k] = draft.side(row, -direction * stack.value(p));
            stack.save(draft.rows, row, column);
            draft.removeRow(row);
        }
        stack.push(new LooseColumn(column, direction, entries, sides));
        // Now empty, the column goes to its resting place before the rows come back.
        DominatedColumn.apply(draft, column);
    }

    @Override
    public void undo(Solution solution, UndoStack stack) {
        int tightest = -1;
        for (int k = 0; k < sides.length; k++) {
            int p = stack.start(entries) + k;
            double needed = stack.remainder(solution.datum(sides[k]), entries + 1 + k, solution.x) / stack.value(p);
            if (direction * needed > direction * solution.x[column]) {
                solution.x[column] = needed;
                tightest = p;
            }
        }
        if (tightest >= 0) {
            solution.columnState[column] = Vertex.BASIC;
            solution.rowState[stack.index(tightest)] = Solution.sideOf(direction * stack.value(tightest));
        }
    }
}
