package dev.fairway.order;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Halves a graph by merging pairs of vertices along heavy edges (Karypis and Kumar, 1998). */
final class Coarsening {
    private static final int SINGLE = -1;

    /** Vertices are visited in random order within windows of this many, which keeps memory access local. */
    private static final int SHUFFLE_WINDOW = 4096;

    private Coarsening() {}

    /** Returns the coarser graph, and fills in the coarse vertex of each fine one. */
    static WeightedGraph coarsen(WeightedGraph fine, int heaviest, SplittableRandom random, int[] coarseOf) {
        int n = fine.vertices();
        int[] mate = new int[n];
        Arrays.fill(mate, SINGLE);
        int single = n;
        for (int v : shuffled(n, random)) {
            if (mate[v] == SINGLE && matchHeaviest(fine, v, heaviest, mate)) {
                single -= 2;
            }
        }
        if (single > n / 4) {
            matchSiblings(fine, heaviest, mate);
        }
        int count = 0;
        for (int v = 0; v < n; v++) {
            coarseOf[v] = mate[v] == SINGLE || mate[v] > v ? count++ : coarseOf[mate[v]];
        }
        return contract(fine, mate, coarseOf, count);
    }

    private static int[] shuffled(int n, SplittableRandom random) {
        int[] visit = new int[n];
        for (int v = 0; v < n; v++) {
            int other = v - random.nextInt(v % SHUFFLE_WINDOW + 1);
            visit[v] = visit[other];
            visit[other] = v;
        }
        return visit;
    }

    /** Matches a vertex with the single neighbour that has the heaviest edge for its weight. */
    private static boolean matchHeaviest(WeightedGraph graph, int v, int heaviest, int[] mate) {
        int[] adjacent = graph.adjacent();
        int[] edgeWeight = graph.edgeWeight();
        int[] weight = graph.weight();
        int[] start = graph.start();
        int room = heaviest - weight[v];
        int best = SINGLE;
        long bestEdge = 0;
        long bestWeight = 1;
        for (int p = start[v], end = start[v + 1]; p < end; p++) {
            int u = adjacent[p];
            if (mate[u] == SINGLE && edgeWeight[p] * bestWeight > bestEdge * weight[u] && weight[u] <= room) {
                best = u;
                bestEdge = edgeWeight[p];
                bestWeight = weight[u];
            }
        }
        if (best != SINGLE) {
            mate[v] = best;
            mate[best] = v;
        }
        return best != SINGLE;
    }

    /** Pairs leftover vertices that lean on the same neighbour, or on none: stars would hardly shrink otherwise. */
    private static void matchSiblings(WeightedGraph graph, int heaviest, int[] mate) {
        int n = graph.vertices();
        int[] waiting = new int[n + 1];
        Arrays.fill(waiting, SINGLE);
        for (int v = 0; v < n; v++) {
            if (mate[v] != SINGLE || 2L * graph.weight()[v] > heaviest) {
                continue;
            }
            int hub = n;
            int hubWeight = 0;
            for (int p = graph.start()[v]; p < graph.start()[v + 1]; p++) {
                if (graph.edgeWeight()[p] > hubWeight) {
                    hub = graph.adjacent()[p];
                    hubWeight = graph.edgeWeight()[p];
                }
            }
            if (waiting[hub] == SINGLE) {
                waiting[hub] = v;
            } else {
                mate[v] = waiting[hub];
                mate[waiting[hub]] = v;
                waiting[hub] = SINGLE;
            }
        }
    }

    private static WeightedGraph contract(WeightedGraph fine, int[] mate, int[] coarseOf, int count) {
        int[] start = new int[count + 1];
        int[] weight = new int[count];
        int[] adjacent = new int[(int) Math.min(fine.edges(), (long) count * count) + 1];
        int[] edgeWeight = new int[adjacent.length];
        int[] sum = new int[count];
        for (int v = 0; v < fine.vertices(); v++) {
            if (mate[v] != SINGLE && mate[v] < v) {
                continue;
            }
            int c = coarseOf[v];
            sum[c] = 1; // A vertex that seems met already never becomes its own neighbour.
            weight[c] = fine.weight()[v];
            int end = gather(fine, v, coarseOf, sum, adjacent, start[c]);
            if (mate[v] != SINGLE) {
                weight[c] += fine.weight()[mate[v]];
                end = gather(fine, mate[v], coarseOf, sum, adjacent, end);
            }
            for (int p = start[c]; p < end; p++) {
                edgeWeight[p] = sum[adjacent[p]];
                sum[adjacent[p]] = 0;
            }
            sum[c] = 0;
            start[c + 1] = end;
        }
        return new WeightedGraph(count, start, adjacent, edgeWeight, weight, fine.totalWeight());
    }

    private static int gather(WeightedGraph fine, int v, int[] coarseOf, int[] sum, int[] met, int metEnd) {
        int[] adjacent = fine.adjacent();
        int[] edgeWeight = fine.edgeWeight();
        int end = metEnd;
        for (int p = fine.start()[v], last = fine.start()[v + 1]; p < last; p++) {
            int c = coarseOf[adjacent[p]];
            int before = sum[c];
            met[end] = c;
            end += (before - 1) >>> 31; // One if it is new; a branch here would be mispredicted half the time.
            sum[c] = before + edgeWeight[p];
        }
        return end;
    }
}
