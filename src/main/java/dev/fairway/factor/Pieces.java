package dev.fairway.factor;

import dev.fairway.run.Control;
import dev.fairway.sparse.Indices;
import dev.fairway.sparse.SparseMatrix;

/**
 * The columns of B cut up by the panels they add to. A <em>piece</em> is a column from its first entry among a panel's
 * columns to its end. Its outer product is added to the panel in one of three ways, and pieces are sorted by panel and
 * then by way.
 */
final class Pieces {
    /** Short pieces, whose loops would cost more than their terms: every term is listed once and for all. */
    static final int LISTED = 0;

    /** Pieces that are added by sparse loops. */
    static final int LOOPED = 1;

    /** Pieces that fill enough of the panel to go through a dense matrix product. */
    static final int DENSE = 2;

    /** Bounds the memory of the lists, at 16 bytes a term. */
    static final int MAX_LISTED_TERMS = 1 << 22;

    private static final int WAYS = 3;
    private static final int SHORT_PIECE_TERMS = 28;

    /** B with its rows in elimination order. */
    final SparseMatrix matrix;

    final int[] column;
    /** The piece's first entry in {@link #matrix}. */
    final int[] entry;
    /** The predicted time of all the pieces of each panel. */
    final double[] cost;

    private final Panels panels;
    private final double kernelSpeed;
    private final int[] start;
    private int listedTerms;

    Pieces(SparseMatrix product, int[] newRow, Panels panels, double kernelSpeed, Control control) {
        this.panels = panels;
        this.kernelSpeed = kernelSpeed;
        matrix = permutedRows(product, newRow, control);
        cost = new double[panels.count];
        start = new int[WAYS * panels.count + 1];
        int[] panelOf = Panels.owners(panels.first);
        // For an entry that starts a piece, one more than the piece's place in the sorting.
        int[] key = new int[matrix.nonzeros()];
        for (int k = 0; k < matrix.columns(); k++) {
            classify(k, panelOf, key);
            EliminationTree.pollCheckpoint(k, control);
        }
        Indices.accumulate(start);
        column = new int[start[start.length - 1]];
        entry = new int[column.length];
        int[] next = start.clone();
        for (int k = 0; k < matrix.columns(); k++) {
            for (int p = matrix.start()[k], end = matrix.start()[k + 1]; p < end; p++) {
                if (key[p] > 0) {
                    int piece = next[key[p] - 1]++;
                    column[piece] = k;
                    entry[piece] = p;
                }
            }
        }
    }

    int from(int panel, int way) {
        return start[WAYS * panel + way];
    }

    int to(int panel, int way) {
        return start[WAYS * panel + way + 1];
    }

    int listedTerms() {
        return listedTerms;
    }

    private void classify(int k, int[] panelOf, int[] key) {
        int[] index = matrix.index();
        int end = matrix.start()[k + 1];
        int p = matrix.start()[k];
        while (p < end) {
            int s = panelOf[index[p]];
            int own = 1;
            while (p + own < end && index[p + own] < panels.first[s + 1]) {
                own++;
            }
            long terms = (long) own * (end - p) - own * (own - 1) / 2;
            double looped = Costs.loopedPiece(own, (double) terms);
            double dense = Costs.densePiece(panels.width(s), panels.height[s], end - p, kernelSpeed);
            int way = dense < looped ? DENSE : LOOPED;
            if (terms <= SHORT_PIECE_TERMS && listedTerms + terms <= MAX_LISTED_TERMS) {
                way = LISTED;
                listedTerms += (int) terms;
            }
            cost[s] += way == LISTED ? Costs.ASSEMBLY_TERM * (double) terms : Math.min(looped, dense);
            key[p] = WAYS * s + way + 1;
            start[key[p]]++;
            p += own;
        }
    }

    private static SparseMatrix permutedRows(SparseMatrix matrix, int[] newRow, Control control) {
        int[] index = new int[matrix.nonzeros()];
        for (int p = 0; p < index.length; p++) {
            index[p] = newRow[matrix.index()[p]];
        }
        SparseMatrix byRow =
                new SparseMatrix(matrix.rows(), matrix.columns(), matrix.start(), index, matrix.value()).transpose();
        control.checkpoint();
        return byRow.transpose();
    }
}
