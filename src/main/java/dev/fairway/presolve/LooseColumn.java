package dev.fairway.presolve;

import dev.fairway.model.Vertex;

/**
 * A column that costs nothing and can move without limit in a direction that relaxes all its rows makes them
 * redundant. On the way back it moves from its resting place just far enough to satisfy them.
 *
 * @param entries the copy of the column; the copies of its rows, without the column, follow it in order
 * @param sides the bound of each row that the column moves away from
 */
record LooseColumn(int column, int direction, int entries, double[] sides) implements Undo {

    static void apply(Draft draft, int column, int direction) {
        Trail trail = draft.trail;
        int entries = trail.save(draft.columns, column, -1);
        double[] sides = new double[draft.columns.length[column]];
        for (int k = 0; k < sides.length; k++) {
            int p = trail.start(entries) + k;
            int row = trail.index(p);
            sides[k] = draft.side(row, -direction * trail.value(p));
            trail.save(draft.rows, row, column);
            draft.removeRow(row);
        }
        trail.push(new LooseColumn(column, direction, entries, sides));
        // Now empty, the column goes to its resting place before the rows come back.
        DominatedColumn.apply(draft, column);
    }

    @Override
    public void undo(Solution solution, Trail trail) {
        int tightest = -1;
        for (int k = 0; k < sides.length; k++) {
            int p = trail.start(entries) + k;
            double needed = (solution.datum(sides[k]) - trail.dot(entries + 1 + k, solution.x)) / trail.value(p);
            if (direction * needed > direction * solution.x[column]) {
                solution.x[column] = needed;
                tightest = p;
            }
        }
        if (tightest >= 0) {
            solution.columnState[column] = Vertex.BASIC;
            solution.rowState[trail.index(tightest)] = Solution.sideOf(direction * trail.value(tightest));
        }
    }
}
