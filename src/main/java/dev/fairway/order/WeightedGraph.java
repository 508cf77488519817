package dev.fairway.order;

import java.util.Arrays;

/** A graph whose vertices and edges each stand for several of a finer one. The edge arrays may be longer than needed. */
record WeightedGraph(int vertices, int[] start, int[] adjacent, int[] edgeWeight, int[] weight, int totalWeight) {

    /** The graph induced by some vertices, with unit weights. {@code local} is scratch, all -1 before and after. */
    static WeightedGraph induced(Graph graph, int[] members, int[] local) {
        int n = members.length;
        int[] graphStart = graph.start();
        int[] graphAdjacent = graph.adjacent();
        int bound = 0;
        for (int k = 0; k < n; k++) {
            local[members[k]] = k;
            bound += graphStart[members[k] + 1] - graphStart[members[k]];
        }
        int[] start = new int[n + 1];
        int[] adjacent = new int[bound];
        for (int k = 0; k < n; k++) {
            int edges = start[k];
            for (int p = graphStart[members[k]], end = graphStart[members[k] + 1]; p < end; p++) {
                int u = local[graphAdjacent[p]];
                if (u >= 0) {
                    adjacent[edges++] = u;
                }
            }
            start[k + 1] = edges;
        }
        for (int member : members) {
            local[member] = -1;
        }
        int[] ones = new int[Math.max(n, start[n])];
        Arrays.fill(ones, 1);
        return new WeightedGraph(n, start, adjacent, ones, ones, n);
    }

    int edges() {
        return start[vertices];
    }
}
