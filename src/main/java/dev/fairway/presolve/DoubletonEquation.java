package dev.fairway.presolve;

import dev.fairway.model.Vertex;

/**
 * In {@code a x_j + b x_k = side}, x_k inherits the bounds of x_j, which is then substituted. If an inherited bound
 * holds the multiplier of x_k, the row's dual hands it back to x_j. See Achterberg et al. (2020).
 */
record DoubletonEquation(int row, int gone, double goneEntry, int kept, double keptEntry, Inheritance taken)
        implements Undo {

    /** The pivot must be this large beside the other entry. */
    private static final double PIVOT_THRESHOLD = 1e-3;

    static void apply(Draft draft, int row) {
        MatrixLines rows = draft.rows;
        int p = rows.start[row];
        int longer = draft.columns.length[rows.index[p]] - draft.columns.length[rows.index[p + 1]];
        boolean firstGoes = longer == 0 ? Math.abs(rows.value[p]) >= Math.abs(rows.value[p + 1]) : longer < 0;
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
        if (!draft.isLinear(gone)
                || Math.abs(a) < PIVOT_THRESHOLD * Math.abs(b)
                || !Fill.isAcceptable(draft, row, gone)) {
            return false;
        }
        Interval offered = draft.sides(row).plus(draft.bounds(gone).times(-a)).over(b);
        if (!offered.isRepresentable()) {
            return false;
        }
        Inheritance taken = Inheritance.tighten(draft, kept, offered);
        if (taken != Inheritance.NONE) {
            draft.stack.push(new DoubletonEquation(row, gone, a, kept, b, taken));
        }
        ColumnSubstitution.apply(draft, row, gone, a, draft.rowLower[row]);
        return true;
    }

    @Override
    public void undo(Solution solution, UndoStack stack) {
        byte side = solution.activeSide(solution.columnState[kept], solution.z[kept]);
        if (taken.covers(side)) {
            double step = solution.z[kept] / keptEntry;
            solution.y[row] += step;
            solution.rowState[row] = Solution.sideOf(solution.y[row]);
            solution.z[kept] = 0;
            solution.columnState[kept] = Vertex.BASIC;
            solution.z[gone] = -goneEntry * step;
            solution.columnState[gone] = Solution.through(-goneEntry / keptEntry, side);
        }
    }
}
