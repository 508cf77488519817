package dev.fairway.presolve;

import dev.fairway.model.Vertex;

/**
 * In {@code a x_j + b x_k = side}, x_k inherits the bounds of x_j, which is then substituted. If an inherited bound
 * holds the multiplier of x_k, the row's dual hands it back to x_j. See Achterberg et al. (2020).
 */
record DoubletonEquation(int row, int gone, double goneEntry, int kept, double keptEntry, Inheritance taken)
        implements Undo {

    static void apply(Draft draft, int row) {
        MatrixLines rows = draft.rows;
        int p = rows.start[row];
        boolean firstGoes = draft.columns.length[rows.index[p]] <= draft.columns.length[rows.index[p + 1]];
        int preferred = firstGoes ? p : p + 1;
        int other = firstGoes ? p + 1 : p;
        if (!eliminate(draft, row, preferred, other)) {
            eliminate(draft, row, other, preferred);
        }
    }

    private static boolean eliminate(Draft draft, int row, int gonePosition, int keptPosition) {
        int gone = draft.rows.index[gonePosition];
        int kept = draft.rows.index[keptPosition];
        double a = draft.rows.value[gonePosition];
        double b = draft.rows.value[keptPosition];
        double side = draft.rowLower[row];
        if (!draft.isLinear(gone)
                || Swamping.swampsEither(side / a, draft.lower[gone], draft.upper[gone])
                || !Fill.isAcceptable(draft, row, gone)
                || !Swamping.isStable(draft, row, gone, a, side)) {
            return false;
        }
        Interval offered = draft.sides(row).plus(draft.bounds(gone).times(-a)).over(b);
        if (!offered.isRepresentable()) {
            return false;
        }
        Inheritance taken = Inheritance.tighten(
                draft,
                kept,
                offered,
                doubt(draft, row, gone, a, a * b) / Math.abs(b),
                doubt(draft, row, gone, a, -a * b) / Math.abs(b));
        if (taken != Inheritance.NONE) {
            draft.stack.push(new DoubletonEquation(row, gone, a, kept, b, taken));
        }
        ColumnSubstitution.apply(draft, row, gone, a, side);
        return true;
    }

    /** That of the side less the term of a column at its upper bound, for a positive sign, or its lower. */
    private static double doubt(Draft draft, int row, int column, double entry, double sign) {
        double ofBound = Math.abs(draft.bound(column, sign)) + draft.doubts.ofBound(column, sign);
        return draft.doubts.side[row] + Math.abs(entry) * ofBound;
    }

    @Override
    public void undo(Solution solution, UndoStack stack) {
        byte side = solution.activeSide(solution.columnState[kept], solution.z[kept]);
        if (taken.covers(side)) {
            double step = solution.z[kept] / keptEntry;
            solution.y[row] = Tolerances.boundSum(solution.y[row], step);
            solution.rowState[row] = Solution.sideOf(solution.y[row]);
            solution.z[kept] = 0;
            solution.columnState[kept] = Vertex.BASIC;
            solution.z[gone] = -goneEntry * step;
            solution.columnState[gone] = Solution.through(-goneEntry / keptEntry, side);
        }
    }
}
