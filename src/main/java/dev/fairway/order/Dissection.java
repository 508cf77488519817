package dev.fairway.order;

import dev.fairway.run.Control;
import dev.fairway.sparse.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Nested dissection (George, 1973), as stages for {@link GreedyElimination}: first the undivided domains, then the
 * separators from the innermost to the outermost. Nearly all flops lie in the outer separators, so the cutting stops
 * early. The cuts of one depth run in parallel, and the result does not depend on the number of threads.
 */
final class Dissection {
    private static final int SMALLEST_DOMAIN = 200;
    private static final int DOMAINS = 32;
    private static final int MAX_DEPTH = 16;
    private static final int MAX_TRIES = 4;

    /** A separator of s vertices costs about s^3 flops. This many of them for each edge pay for another try at it. */
    private static final double FLOPS_PER_EDGE_AND_TRY = 5000;

    private final Graph graph;
    private final Control control;
    private final int[] stage;
    private final int[][] scratch;

    private Dissection(Graph graph, Control control) {
        this.graph = graph;
        this.control = control;
        stage = new int[graph.vertices()];
        scratch = new int[control.workers().count()][0];
    }

    static int[] stages(Graph graph, Control control) {
        IntList uncrowded = new IntList();
        int crowded = graph.crowdedDegree();
        for (int v = 0; v < graph.vertices(); v++) {
            if (graph.start()[v + 1] - graph.start()[v] <= crowded) {
                uncrowded.add(v);
            }
        }
        Dissection dissection = new Dissection(graph, control);
        int domainSize = Math.max(SMALLEST_DOMAIN, graph.vertices() / DOMAINS);
        List<int[]> parts = new ArrayList<>();
        parts.add(uncrowded.toArray());
        for (int depth = 0; depth < MAX_DEPTH; depth++) {
            parts.removeIf(part -> part.length <= domainSize);
            parts.sort((a, b) -> b.length - a.length);
            parts = dissection.cutAll(parts, depth);
        }
        return dissection.stage;
    }

    private List<int[]> cutAll(List<int[]> parts, int depth) {
        int tries = parts.size() == 1 ? 2 : 1;
        Bisection[] cuts = new Bisection[tries * parts.size()];
        control.workers().forEach(cuts.length, (worker, k) -> {
            WeightedGraph part = WeightedGraph.induced(graph, parts.get(k / tries), scratch(worker));
            cuts[k] = bisect(part, new SplittableRandom((long) k * MAX_DEPTH + depth));
        });
        List<int[]> halves = new ArrayList<>();
        for (int k = 0; k < parts.size(); k++) {
            Bisection cut = cuts[k * tries].orBetter(cuts[k * tries + tries - 1]);
            if (Double.isInfinite(cut.cost())) {
                continue;
            }
            IntList[] sides = {new IntList(), new IntList(), new IntList()};
            int[] members = parts.get(k);
            for (int v = 0; v < members.length; v++) {
                sides[cut.side()[v]].add(members[v]);
            }
            halves.add(sides[0].toArray());
            halves.add(sides[1].toArray());
            for (int v : sides[SeparatorRefinement.SEPARATOR].toArray()) {
                stage[v] = MAX_DEPTH - depth;
            }
        }
        return halves;
    }

    private Bisection bisect(WeightedGraph part, SplittableRandom random) {
        Bisection best = Bisection.of(part, random, control);
        for (int tries = 1; tries < MAX_TRIES; tries++) {
            if (Math.pow(best.separatorSize(), 3) <= FLOPS_PER_EDGE_AND_TRY * tries * part.edges()) {
                break;
            }
            best = best.orBetter(Bisection.of(part, random, control));
        }
        return best;
    }

    private int[] scratch(int worker) {
        if (scratch[worker].length == 0) {
            scratch[worker] = new int[graph.vertices()];
            Arrays.fill(scratch[worker], -1);
        }
        return scratch[worker];
    }
}
