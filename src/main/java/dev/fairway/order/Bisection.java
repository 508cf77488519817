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

    /** Below this share of the vertices coarsening is cheap, and is tried several times. */
    private static final int RETRY_SHRINKAGE = 16;

    private static final int RETRIES = 3;

    static Bisection of(WeightedGraph graph, long seed, Control control) {
        Search search = new Search(new SplittableRandom(seed), new SeparatorRefinement(graph, control), control);
        return search.multilevel(graph, Math.max(COARSEST_VERTICES, graph.vertices() / RETRY_SHRINKAGE));
    }

    Bisection orBetter(Bisection other) {
        return other.cost < cost ? other : this;
    }

    private record Search(SplittableRandom random, SeparatorRefinement refinement, Control control) {

        Bisection multilevel(WeightedGraph finest, int target) {
            List<WeightedGraph> finer = new ArrayList<>();
            List<int[]> maps = new ArrayList<>();
            int heaviest = 2 + (int) (1.5 * finest.totalWeight() / target);
            WeightedGraph graph = finest;
            for (boolean shrinks = true; shrinks && graph.vertices() > target; ) {
                control.checkpoint();
                int[] coarseOf = new int[graph.vertices()];
                finer.add(graph);
                maps.add(coarseOf);
                graph = Coarsening.coarsen(graph, heaviest, random, coarseOf);
                shrinks = graph.vertices() < 0.9 * coarseOf.length;
            }
            boolean coarsest = target == COARSEST_VERTICES;
            Bisection best = coarsest ? grown(graph) : multilevel(graph, COARSEST_VERTICES);
            for (int k = 1; k < (coarsest ? STARTS : RETRIES); k++) {
                best = best.orBetter(coarsest ? grown(graph) : multilevel(graph, COARSEST_VERTICES));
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

        /** Grows part 0 breadth first from a random vertex; its frontier is the separator. */
        private Bisection grown(WeightedGraph graph) {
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
}
