package dev.fairway.order;

import dev.fairway.run.Control;
import dev.fairway.sparse.IntList;

/**
 * Shrinks a vertex separator by passes in the manner of Fiduccia and Mattheyses (1982). A pass moves separator vertices
 * to one side, best first; each move pulls the vertex's neighbours on the far side into the separator. It climbs
 * through worse states for a while, and then returns to the best one it saw.
 */
final class SeparatorRefinement {
    /** The side of a separator vertex; the two parts are 0 and 1. */
    static final byte SEPARATOR = 2;

    private static final int MAX_PASSES = 12;
    private static final int MIN_FRUITLESS_MOVES = 4;
    private static final int MAX_FRUITLESS_MOVES = 1000;

    private final Control control;
    private final GainHeap heap;
    private final int[] sideWeight = new int[3];
    /** Each move v of the pass, followed by ~u for the vertices it pulled. */
    private final IntList moves = new IntList();

    private WeightedGraph graph;
    private byte[] side = new byte[0];

    /** Makes room for this graph and any coarser one. */
    SeparatorRefinement(WeightedGraph finest, Control control) {
        this.control = control;
        this.graph = finest;
        heap = new GainHeap(finest.vertices());
    }

    /** Improves the sides in place, and returns their cost. */
    double refine(WeightedGraph level, byte[] sides) {
        graph = level;
        side = sides;
        sideWeight[0] = 0;
        sideWeight[1] = 0;
        sideWeight[SEPARATOR] = 0;
        for (int v = 0; v < graph.vertices(); v++) {
            sideWeight[side[v]] += graph.weight()[v];
        }
        int to = sideWeight[0] < sideWeight[1] ? 0 : 1;
        for (int pass = 0, failures = 0; pass < MAX_PASSES && failures < 2; pass++, to = 1 - to) {
            control.checkpoint();
            failures = pass(to) ? 0 : failures + 1;
        }
        return cost();
    }

    /** The separator's weight over the product of the parts', so that a lopsided cut must be that much smaller. */
    private double cost() {
        double product = (double) sideWeight[0] * sideWeight[1];
        return product == 0 ? Double.POSITIVE_INFINITY : (sideWeight[SEPARATOR] + 1) / product;
    }

    private boolean pass(int to) {
        heap.clear();
        moves.truncate(0);
        int members = 0;
        for (int v = 0; v < graph.vertices(); v++) {
            if (side[v] == SEPARATOR) {
                heap.add(v, gain(v, 1 - to));
                members++;
            }
        }
        int patience = Math.min(MIN_FRUITLESS_MOVES + members / 2, MAX_FRUITLESS_MOVES);
        double best = cost();
        int bestMoves = 0;
        for (int fruitless = 0; fruitless < patience && !heap.isEmpty() && sideWeight[1 - to] > 0; fruitless++) {
            move(heap.poll(), to);
            if (cost() < best) {
                best = cost();
                bestMoves = moves.size();
                fruitless = -1;
            }
        }
        while (moves.size() > bestMoves) {
            int entry = moves.removeLast();
            if (entry >= 0) {
                assign(entry, SEPARATOR);
            } else {
                assign(~entry, 1 - to);
            }
        }
        return bestMoves > 0;
    }

    private int gain(int v, int far) {
        int[] adjacent = graph.adjacent();
        int[] weight = graph.weight();
        int gain = weight[v];
        for (int p = graph.start()[v], end = graph.start()[v + 1]; p < end; p++) {
            int u = adjacent[p];
            gain -= weight[u] & ((side[u] ^ far) - 1) >> 31; // The mask is all ones on the far side.
        }
        return gain;
    }

    private void move(int v, int to) {
        assign(v, to);
        moves.add(v);
        int[] adjacent = graph.adjacent();
        for (int p = graph.start()[v], end = graph.start()[v + 1]; p < end; p++) {
            if (side[adjacent[p]] == 1 - to) {
                pull(adjacent[p], 1 - to);
            }
        }
    }

    private void pull(int v, int far) {
        assign(v, SEPARATOR);
        moves.add(~v);
        int[] adjacent = graph.adjacent();
        int[] weight = graph.weight();
        int gain = weight[v];
        for (int p = graph.start()[v], end = graph.start()[v + 1]; p < end; p++) {
            int u = adjacent[p];
            if (side[u] == far) {
                gain -= weight[u];
            } else if (side[u] == SEPARATOR) {
                heap.raise(u, weight[v]);
            }
        }
        heap.add(v, gain);
    }

    private void assign(int v, int to) {
        sideWeight[side[v]] -= graph.weight()[v];
        sideWeight[to] += graph.weight()[v];
        side[v] = (byte) to;
    }
}
