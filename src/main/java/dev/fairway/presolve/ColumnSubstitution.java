package dev.fairway.presolve;

import dev.fairway.model.Vertex;

/**
 * Eliminates a column whose bounds can be ignored, through a row that is at a known side: a step of Gaussian
 * elimination. On the way back x_j comes from the row, and y_i is what makes z_j zero. See Andersen and Andersen
 * (1995).
 *
 * @param state the row's state, or BASIC for an equation, whose state follows its dual
 * @param copies the copy of the row without the pivot; that of the column follows it
 */
record ColumnSubstitution(int row, int column, double pivot, double side, double cost, byte state, int copies)
        implements Undo {

    static void apply(Draft draft, int row, int column, double pivot, double side) {
        UndoStack stack = draft.stack;
        int rowCopy = stack.save(draft.rows, row, column);
        int columnCopy = stack.save(draft.columns, column, row);
        byte state = side == draft.rowLower[row] ? Vertex.AT_LOWER : Vertex.AT_UPPER;
        double cost = draft.cost[column];
        stack.push(new ColumnSubstitution(
                row, column, pivot, side, cost, draft.isEquation(row) ? Vertex.BASIC : state, rowCopy));
        draft.priceOut(row, side, column, pivot);
        draft.removeRow(row);
        draft.removeColumn(column);
        for (int q = stack.start(columnCopy); q < stack.end(columnCopy); q++) {
            double factor = stack.value(q) / pivot;
            draft.shiftRow(stack.index(q), factor * side, Math.abs(factor) * draft.doubts.side[row]);
            for (int p = stack.start(rowCopy), end = stack.end(rowCopy); p < end; p++) {
                draft.addToEntry(stack.index(q), stack.index(p), -factor * stack.value(p));
            }
        }
    }

    @Override
    public void undo(Solution solution, UndoStack stack) {
        solution.x[column] = stack.remainder(solution.datum(side), copies, solution.x) / pivot + 0.0;
        solution.y[row] = stack.remainder(solution.datum(cost), copies + 1, solution.y) / pivot + 0.0;
        solution.z[column] = 0;
        solution.columnState[column] = Vertex.BASIC;
        solution.rowState[row] = state == Vertex.BASIC ? Solution.sideOf(solution.y[row]) : state;
    }
}
