package dev.fairway.newton;

import dev.fairway.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which unknowns to eliminate before factoring. It depends on the patterns of A and Q alone.
 *
 * @param keepColumn the columns that stay in the factored matrix
 * @param keepRow the rows that stay, or null if they all do
 * @param entries an upper bound on the entries of that matrix: what forming and ordering it will cost
 * @param leastFlops a lower bound on assembling and factoring it
 */
record Layout(boolean[] keepColumn, boolean @Nullable [] keepRow, double entries, double leastFlops) {

    /** A line is never dense with this many entries or fewer. */
    private static final int LONGEST_SPARSE_LINE = 24;

    /** A line is dense when it is this many times as long as the typical one. */
    private static final int DENSE_RATIO = 8;

    /** With more columns than this for each row that it can eliminate, the dual form has no chance of being smaller. */
    private static final double DUAL_COLUMNS_PER_ROW = 1.5;

    /**
     * In the dual form an equation has only delta for its pivot, and one that is eliminated early swamps the weights of its
     * columns. So with equations that form must be smaller than the other, by this factor.
     */
    private static final double RISKY_DUAL_SIZE = 0.4;

    private static final double RISKY_DUAL_ORDER = 0.2;

    /** The layouts worth a thought, the smallest first. */
    static List<Layout> candidates(Operator operator, SparseMatrix q) {
        SparseMatrix a = operator.byColumns();
        int[] columnCount = new int[a.columns()];
        boolean[] coupled = new boolean[a.columns()];
        for (int j = 0; j < a.columns(); j++) {
            columnCount[j] = a.count(j);
            coupled[j] = q.count(j) > 1 || (q.count(j) == 1 && q.index()[q.start()[j]] != j);
        }
        List<Layout> layouts = new ArrayList<>();
        for (boolean[] keep : choicesToKeep(columnCount, coupled)) {
            insert(layouts, measured(keep, null, columnCount, keep, a.rows(), q));
        }
        addDualLayouts(a, q, coupled, layouts);
        return layouts;
    }

    boolean isNormalEquations() {
        return keepRow == null && Selection.where(keepColumn, true).length == 0;
    }

    ReducedSystem eliminate(Operator a, SparseMatrix q) {
        if (keepRow == null) {
            return new ColumnElimination(a, q, keepColumn);
        }
        boolean[] isSlack = new boolean[keepColumn.length];
        for (int j = 0; j < isSlack.length; j++) {
            isSlack[j] = !keepColumn[j];
        }
        return new RowElimination(a, q, isSlack, keepRow);
    }

    /** Rows can be eliminated where they have a slack. That is of use if it leaves a smaller matrix, or Q is there. */
    private static void addDualLayouts(SparseMatrix a, SparseMatrix q, boolean[] coupled, List<Layout> layouts) {
        boolean[] keepColumn = new boolean[a.columns()];
        boolean[] lacksSlack = new boolean[a.rows()];
        Arrays.fill(lacksSlack, true);
        int[] rowCount = new int[a.rows()];
        int columns = 0;
        int slackRows = 0;
        int coupledColumns = 0;
        for (int j = 0; j < a.columns(); j++) {
            keepColumn[j] = coupled[j] || a.count(j) > 1;
            columns += keepColumn[j] ? 1 : 0;
            coupledColumns += coupled[j] ? 1 : 0;
            for (int p = a.start()[j]; p < a.start()[j + 1]; p++) {
                int i = a.index()[p];
                if (keepColumn[j]) {
                    rowCount[i]++;
                } else if (lacksSlack[i]) {
                    lacksSlack[i] = false;
                    slackRows++;
                }
            }
        }
        if (columns - coupledColumns < DUAL_COLUMNS_PER_ROW * slackRows) {
            boolean risky = slackRows < a.rows() && coupledColumns == 0;
            double most = risky ? RISKY_DUAL_SIZE * layouts.get(0).entries : Double.POSITIVE_INFINITY;
            for (boolean[] keepRow : choicesToKeep(rowCount, lacksSlack)) {
                Layout layout = measured(keepColumn, keepRow, rowCount, keepRow, columns, q);
                // The bound counts overlapping cliques many times, so a far smaller order will do as well.
                int order = columns + Selection.where(keepRow, true).length;
                if (layout.entries <= most || order <= RISKY_DUAL_ORDER * a.rows()) {
                    insert(layouts, layout);
                }
            }
        }
    }

    /** The lines that must stay; those and the dense ones; those and all that are not short. */
    private static List<boolean[]> choicesToKeep(int[] count, boolean[] required) {
        double total = 0;
        for (int length : count) {
            total += length;
        }
        double dense = Math.max(LONGEST_SPARSE_LINE, DENSE_RATIO * total / Math.max(1, count.length));
        List<boolean[]> choices = new ArrayList<>();
        for (double longest :
                new double[] {Double.POSITIVE_INFINITY, DENSE_RATIO * dense, dense, LONGEST_SPARSE_LINE}) {
            boolean[] keep = new boolean[count.length];
            for (int k = 0; k < count.length; k++) {
                keep[k] = required[k] || count[k] > longest;
            }
            if (choices.isEmpty() || !Arrays.equals(keep, choices.get(choices.size() - 1))) {
                choices.add(keep);
            }
        }
        return choices;
    }

    /** An eliminated line of length k becomes a k by k clique; a kept one adds its own entries. */
    private static Layout measured(
            boolean[] keepColumn,
            boolean @Nullable [] keepRow,
            int[] count,
            boolean[] kept,
            int order,
            SparseMatrix q) {
        double cliques = 0;
        double border = q.nonzeros() / 2.0;
        double longest = 0;
        for (int k = 0; k < count.length; k++) {
            if (kept[k]) {
                border += count[k] + 1;
            } else {
                cliques += count[k] * (count[k] - 1.0) / 2;
                longest = Math.max(longest, count[k]);
            }
        }
        double entries = Math.min(cliques, order * (order - 1.0) / 2) + border + order;
        return new Layout(keepColumn, keepRow, entries, 2 * cliques + border + longest * longest * longest / 3);
    }

    private static void insert(List<Layout> sorted, Layout layout) {
        int position = sorted.size();
        while (position > 0 && sorted.get(position - 1).entries > layout.entries) {
            position--;
        }
        sorted.add(position, layout);
    }
}
