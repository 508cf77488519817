package dev.fairway.presolve;

/**
 * A column singleton that costs nothing acts as a slack: its range moves into its row's bounds. In an equation its cost
 * can first be moved to the row's other columns. See Gould and Toint (2004).
 *
 * @param price the multiple of the row that was taken from the objective
 * @param others the copy of the row without the column
 */
record SlackColumn(int row, int column, double entry, double price, Interval sides, Interval bounds, int others)
        implements Undo {

    /** Takes at most one column from each row, because each step copies the row. */
    static void sweep(Draft draft) {
        MatrixLines columns = draft.columns;
        boolean[] done = new boolean[draft.rows.count()];
        for (int column = 0; column < columns.count(); column++) {
            if (columns.length[column] == 1 && draft.isLinear(column)) {
                int row = columns.index[columns.start[column]];
                done[row] = done[row] || apply(draft, row, column, columns.value[columns.start[column]]);
            }
        }
    }

    private static boolean apply(Draft draft, int row, int column, double entry) {
        if (draft.cost[column] != 0 && !(draft.isEquation(row) && draft.goal == Presolve.Goal.VERTEX)) {
            return false;
        }
        Interval sides = draft.sides(row);
        Interval bounds = draft.bounds(column);
        Interval widened = sides.plus(bounds.times(-entry));
        double price = draft.cost[column] / entry;
        if (!widened.isRepresentable() || Swamping.swampsCosts(draft, row, price)) {
            return false;
        }
        int others = draft.stack.save(draft.rows, row, column);
        draft.stack.push(new SlackColumn(row, column, entry, price, sides, bounds, others));
        draft.priceOut(row, sides.lower(), column, entry);
        draft.doubts.side[row] +=
                Math.abs(entry) * (draft.doubts.ofBound(column, -1) + draft.doubts.ofBound(column, 1));
        draft.removeColumn(column);
        draft.setSides(row, widened.lower(), widened.upper());
        return true;
    }

    @Override
    public void undo(Solution solution, UndoStack stack) {
        // The rest of the row is the whole row minus a x_j.
        Split split =
                Split.of(solution, stack.dot(others, solution.x), solution.rowState[row], sides, bounds.times(-entry));
        solution.x[column] = 0 - split.second() / entry;
        solution.z[column] = -entry * solution.y[row];
        solution.columnState[column] = Solution.through(-entry, split.secondState());
        solution.y[row] += solution.datum(price);
        solution.rowState[row] = Solution.settled(split.firstState(), sides.lower(), sides.upper(), solution.y[row]);
    }
}
