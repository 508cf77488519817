package dev.fairway.presolve;

import dev.fairway.model.Vertex;
import dev.fairway.sparse.SparseMatrix;

/**
 * A column with a known value moves into the rows' bounds and the objective. Its reduced cost is worked out on the way
 * back. See Brearley, Mitra and Williams (1975).
 *
 * @param state where it rests, or {@link #EITHER_BOUND}
 * @param slope the objective's derivative along the column, but for the other columns that are left
 * @param entries the copy of its column of A
 * @param couplings the copy of its entries of Q in the columns that are left, or -1
 */
record FixedColumn(int column, double value, byte state, double slope, int entries, int couplings) implements Undo {
    private static final byte EITHER_BOUND = -1;

    /** Removes a column whose bounds meet, and says whether they do. */
    static boolean apply(Draft draft, int column) {
        if (!Tolerances.meet(draft.lower[column], draft.upper[column])) {
            return false;
        }
        remove(draft, column, draft.lower[column], EITHER_BOUND);
        return true;
    }

    /** Removes a column at its upper bound for a positive sign, and otherwise at its lower bound. */
    static void atBound(Draft draft, int column, double sign) {
        remove(draft, column, draft.bound(column, sign), sign > 0 ? Vertex.AT_UPPER : Vertex.AT_LOWER);
    }

    static void remove(Draft draft, int column, double value, byte state) {
        MatrixLines columns = draft.columns;
        draft.constant += draft.cost[column] * value;
        int couplings = draft.isLinear(column) ? -1 : uncouple(draft, column, value);
        int entries = draft.stack.save(columns, column, -1);
        draft.stack.push(new FixedColumn(column, value, state, draft.cost[column], entries, couplings));
        double doubt = draft.doubts.ofBound(column, state == Vertex.AT_UPPER ? 1 : -1);
        if (value != 0 || doubt != 0) {
            for (int p = columns.start[column], end = columns.end(column); p < end; p++) {
                draft.shiftRow(columns.index[p], columns.value[p] * value, Math.abs(columns.value[p]) * doubt);
            }
        }
        draft.removeColumn(column);
    }

    /** Turns the column's terms of x'Qx/2 into costs and a constant. */
    private static int uncouple(Draft draft, int column, double value) {
        SparseMatrix q = draft.quadratic;
        for (int p = q.start()[column]; p < q.start()[column + 1]; p++) {
            int other = q.index()[p];
            draft.cost[other] += q.value()[p] * value;
            if (other == column) {
                draft.constant += q.value()[p] * value * value / 2;
            } else if (!draft.columnGone[other]) {
                draft.stack.append(other, q.value()[p]);
            }
        }
        return draft.stack.seal();
    }

    @Override
    public void undo(Solution solution, UndoStack stack) {
        double z = stack.remainder(solution.datum(slope), entries, solution.y);
        if (couplings >= 0) {
            z += stack.dot(couplings, solution.x);
        }
        solution.x[column] = solution.datum(value);
        solution.z[column] = z;
        solution.columnState[column] = state == EITHER_BOUND ? Solution.sideOf(z) : state;
    }
}
