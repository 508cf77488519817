package dev.fairway.presolve;

/** Judges what a substitution would do to the sparsity of A and, for an interior-point method, of ADA'. */
final class Fill {
    /** The most entries that A may gain in one substitution. */
    private static final int MATRIX_GAIN = 10;

    /** The most entries that ADA' may gain in one substitution, beyond those of merging two rows. */
    private static final int NORMAL_GAIN = 300;

    /** No column grows beyond this for an interior-point method: the modeller may have split it to keep ADA' sparse. */
    private static final int LONGEST_COLUMN = 50;

    /** The same for the two columns of a doubleton equation. */
    private static final int LONGEST_MERGED = 200;

    /** The most entries that one substitution may update. */
    private static final int UPDATES = 1000;

    private Fill() {}

    static boolean isAcceptable(Draft draft, int row, int column) {
        int otherRows = draft.columns.length[column] - 1;
        int otherColumns = draft.rows.length[row] - 1;
        long updates = (long) otherRows * otherColumns;
        if (updates > UPDATES && otherColumns > 1) {
            return false;
        }
        // A doubleton contracts a path in the graph of the augmented system, so only a very long column can harm.
        if (otherColumns == 1) {
            int p = draft.rows.start[row];
            int merged = draft.columns.length[draft.rows.index[p]] + draft.columns.length[draft.rows.index[p + 1]] - 2;
            return otherRows <= 1 || draft.goal == Presolve.Goal.VERTEX || merged <= LONGEST_MERGED;
        }
        // With one other row the step contracts an edge of the graph of ADA', which cannot raise its treewidth.
        if (otherRows <= 1) {
            return true;
        }
        if (draft.goal != Presolve.Goal.VERTEX && !keepsNormalsSparse(draft, row, column)) {
            return false;
        }
        int allowed = otherRows + otherColumns + 1 + MATRIX_GAIN;
        return updates <= allowed || fillsAtMost(draft, row, column, allowed);
    }

    /** Each column of the pivot row trades that row for the pivot column's others, which then meet all its rows. */
    private static boolean keepsNormalsSparse(Draft draft, int row, int column) {
        MatrixLines rows = draft.rows;
        int growth = draft.columns.length[column] - 2;
        long neighbours = 0;
        draft.spend(rows.length[row]);
        for (int p = rows.start[row], end = rows.end(row); p < end; p++) {
            if (rows.index[p] != column) {
                int length = draft.columns.length[rows.index[p]];
                if (length + growth > LONGEST_COLUMN) {
                    return false;
                }
                neighbours += length - 1;
            }
        }
        return neighbours * growth <= NORMAL_GAIN;
    }

    private static boolean fillsAtMost(Draft draft, int row, int column, int allowed) {
        MatrixLines rows = draft.rows;
        MatrixLines columns = draft.columns;
        int fill = 0;
        for (int q = columns.start[column]; q < columns.end(column) && fill <= allowed; q++) {
            int target = columns.index[q];
            for (int p = rows.start[row]; target != row && p < rows.end(row) && fill <= allowed; p++) {
                if (draft.find(target, rows.index[p]) < 0) {
                    fill++;
                }
            }
        }
        return fill <= allowed;
    }
}
