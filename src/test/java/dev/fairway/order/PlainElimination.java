package dev.fairway.order;

import java.util.BitSet;

/** Symbolic elimination that writes out all its fill: slow, but plainly right. */
public final class PlainElimination {
    private PlainElimination() {}

    /** The entries in each column of the factor, with its diagonal. */
    public static int[] columnCounts(Graph graph, int[] order) {
        int n = graph.vertices();
        int[] place = new int[n];
        BitSet[] column = new BitSet[n];
        for (int j = 0; j < n; j++) {
            place[order[j]] = j;
            column[j] = new BitSet();
        }
        int[] count = new int[n];
        for (int j = 0; j < n; j++) {
            for (int p = graph.start()[order[j]]; p < graph.start()[order[j] + 1]; p++) {
                column[j].set(place[graph.adjacent()[p]]);
            }
            column[j].clear(0, j + 1);
            count[j] = 1 + column[j].cardinality();
            if (count[j] > 1) {
                column[column[j].nextSetBit(0)].or(column[j]);
            }
        }
        return count;
    }
}
