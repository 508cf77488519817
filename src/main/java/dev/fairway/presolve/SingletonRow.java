package dev.fairway.presolve;

import dev.fairway.model.Vertex;

/** A row with one entry becomes bounds on its column. If such a bound holds the multiplier, y_i = z_j / a_ij. */
record SingletonRow(int row, int column, double entry, Inheritance taken) implements Undo {

    static void apply(Draft draft, int row) {
        int column = draft.rows.index[draft.rows.start[row]];
        double entry = draft.rows.value[draft.rows.start[row]];
        Interval offered = draft.sides(row).over(entry);
        if (offered.isRepresentable()) {
            draft.removeRow(row);
            draft.trail.push(new SingletonRow(row, column, entry, Inheritance.tighten(draft, column, offered)));
        }
    }

    @Override
    public void undo(Solution solution, Trail trail) {
        byte side = solution.activeSide(solution.columnState[column], solution.z[column]);
        if (taken.covers(side)) {
            solution.y[row] = solution.z[column] / entry;
            solution.rowState[row] = Solution.through(entry, side);
            solution.z[column] = 0;
            solution.columnState[column] = Vertex.BASIC;
        }
    }
}
