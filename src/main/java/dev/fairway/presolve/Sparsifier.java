package dev.fairway.presolve;

/**
 * Subtracts a multiple of an equation from another row where that cancels more entries than it adds (Chang and McCormick,
 * 1992). If the equation ends basic and the other row does not, no basis corresponds, so this is for {@link CompressedProblem}.
 */
final class Sparsifier {
    private final Draft draft;
    private final MatrixLines rows;
    private final MatrixLines columns;
    private final SearchBudget budget;
    private final double[] dense;

    /** By row, the most entries that one equation takes from it. */
    private final int[] saved;

    private final boolean applies;

    /** On the way back, the equation's dual gives up that multiple of the other row's. */
    private record Subtraction(int equation, int target, double ratio) implements Undo {
        @Override
        public void undo(Solution solution, UndoStack stack) {
            solution.y[equation] = Tolerances.boundSum(solution.y[equation], -ratio * solution.y[target]);
        }
    }

    private Sparsifier(Draft draft, boolean applies) {
        this.draft = draft;
        this.applies = applies;
        rows = draft.rows;
        columns = draft.columns;
        budget = new SearchBudget(draft);
        dense = new double[columns.count()];
        saved = new int[rows.count()];
    }

    /** Returns the fraction of the entries that went, or a lower bound on it. */
    static double sweep(Draft draft) {
        return new Sparsifier(draft, true).run();
    }

    /** The same, but changes nothing. */
    static double survey(Draft draft) {
        return new Sparsifier(draft, false).run();
    }

    private double run() {
        long entries = 1;
        for (int row = 0; row < rows.count(); row++) {
            entries += rows.length[row];
            if (rows.length[row] > 2 && budget.admits(rows.length[row]) && draft.isEquation(row)) {
                useEquation(row);
            }
        }
        long total = 0;
        for (int count : saved) {
            total += count;
        }
        return (double) total / entries;
    }

    /** Rows are sought in the two shortest columns that the equation shares. */
    private void useEquation(int row) {
        int shortest = -1;
        int next = -1;
        for (int p = rows.start[row], end = rows.end(row); p < end; p++) {
            int j = rows.index[p];
            dense[j] = rows.value[p];
            if (columns.length[j] == 1) {
                continue;
            }
            if (shortest < 0 || columns.length[j] < columns.length[shortest]) {
                next = shortest;
                shortest = j;
            } else if (next < 0 || columns.length[j] < columns.length[next]) {
                next = j;
            }
        }
        budget.spend(rows.length[row]);
        if (next >= 0) {
            searchColumn(row, shortest);
            searchColumn(row, next);
        }
        for (int p = rows.start[row], end = rows.end(row); p < end; p++) {
            dense[rows.index[p]] = 0;
        }
    }

    /** Backwards, because an entry that cancels is replaced by the last. */
    private void searchColumn(int row, int column) {
        for (int k = columns.length[column] - 1; k >= 0 && budget.admits(0); k--) {
            int target = columns.index[columns.start[column] + k];
            double ratio = columns.value[columns.start[column] + k] / dense[column];
            budget.spend(1);
            int gain = target == row || 2 * rows.length[target] <= rows.length[row] ? 0 : gain(row, target, ratio);
            if (gain > 0) {
                budget.removedEntries(applies ? gain : Math.max(0, gain - saved[target]));
                saved[target] = Math.max(saved[target], gain);
                if (applies) {
                    draft.stack.push(new Subtraction(row, target, ratio));
                    subtract(row, target, ratio);
                }
            }
        }
    }

    /** The entries that cancel less those that fill in; zero if the step would be unstable. */
    private int gain(int row, int target, double ratio) {
        if (Swamping.swampsEither(ratio * draft.rowLower[row], draft.rowLower[target], draft.rowUpper[target])) {
            return 0;
        }
        budget.spend(rows.length[target]);
        int gain = -rows.length[row];
        for (int p = rows.start[target], end = rows.end(target); p < end; p++) {
            double update = ratio * dense[rows.index[p]];
            if (update != 0) {
                if (Swamping.swampsEntry(update, rows.value[p])) {
                    return 0;
                }
                gain += Tolerances.close(rows.value[p], update) ? 2 : 1;
            }
        }
        return gain;
    }

    private void subtract(int row, int target, double ratio) {
        draft.shiftRow(target, ratio * draft.rowLower[row], Math.abs(ratio) * draft.doubts.side[row]);
        for (int k = 0; k < rows.length[row]; k++) {
            int p = rows.start[row] + k;
            draft.columnList.touch(rows.index[p]);
            draft.addToEntry(target, rows.index[p], -ratio * rows.value[p]);
        }
    }
}
