package dev.fairway.order;

import dev.fairway.run.Control;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Two parts and a separator, found on a coarsened graph and refined on the way back (Karypis and Kumar, 1998).
 *
 * @param side 0, 1 or {@link SeparatorRefinement#SEPARATOR} for each vertex
 * @param cost lower is better; infinite if a part is empty
 */
record Bisection(byte[] side, double cost) {
    private static final int COARSEST_VERTICES = 100;
    private static final int STARTS = 6;

    static Bisection of(WeightedGraph finest, SplittableRandom random, Control control) {
        List<WeightedGraph> finer = new ArrayList<>();
        List<int[]> maps = new ArrayList<>();
        int heaviest = 2 + (int) (1.5 * finest.totalWeight() / COARSEST_VERTICES);
        WeightedGraph graph = finest;
        for (boolean shrinks = true; shrinks && graph.vertices() > COARSEST_VERTICES; ) {
            control.checkpoint();
            int[] coarseOf = new int[graph.vertices()];
            finer.add(graph);
            maps.add(coarseOf);
            graph = Coarsening.coarsen(graph, heaviest, random, coarseOf);
            shrinks = graph.vertices() < 0.9 * coarseOf.length;
        }
        SeparatorRefinement refinement = new SeparatorRefinement(finest, control);
        Bisection best = grown(graph, random, refinement);
        for (int k = 1; k < STARTS; k++) {
            best = best.orBetter(grown(graph, random, refinement));
        }
        for (int level = finer.size() - 1; level >= 0; level--) {
            int[] coarseOf = maps.remove(level);
            byte[] side = new byte[coarseOf.length];
            for (int v = 0; v < side.length; v++) {
                side[v] = best.side[coarseOf[v]];
            }
            best = new Bisection(side, refinement.refine(finer.remove(level), side));
        }
        return best;
    }

    int separatorSize() {
        int size = 0;
        for (byte where : side) {
            size += where == SeparatorRefinement.SEPARATOR ? 1 : 0;
        }
        return size;
    }

    Bisection orBetter(Bisection other) {
        return other.cost < cost ? other : this;
    }

    /** Grows part 0 breadth first from a random vertex until it is as heavy as part 1; its frontier separates them. */
    private static Bisection grown(WeightedGraph graph, SplittableRandom random, SeparatorRefinement refinement) {
        int n = graph.vertices();
        byte[] side = new byte[n];
        Arrays.fill(side, (byte) 1);
        int[] queue = new int[n];
        int tail = 0;
        int root = random.nextInt(n);
        long lead = graph.totalWeight();
        for (int head = 0; lead > 0; head++) {
            if (head == tail) {
                while (side[root] != 1) {
                    root = (root + 1) % n;
                }
                queue[tail++] = root;
                lead -= graph.weight()[root];
            }
            int v = queue[head];
            side[v] = 0;
            lead -= graph.weight()[v];
            for (int p = graph.start()[v]; p < graph.start()[v + 1]; p++) {
                int u = graph.adjacent()[p];
                if (side[u] == 1) {
                    side[u] = SeparatorRefinement.SEPARATOR;
                    queue[tail++] = u;
                    lead -= graph.weight()[u];
                }
            }
        }
        return new Bisection(side, refinement.refine(graph, side));
    }
}
