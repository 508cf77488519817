package dev.fairway.order;

import dev.fairway.run.Control;

/** The orderings written in Java. */
public final class JavaOrderings implements Orderings {

    @Override
    public int[] minimumDegree(Graph graph, Control control) {
        return GreedyElimination.order(graph, new int[graph.vertices()], control)
                .vertices();
    }

    /**
     * Eliminates the domains of a dissection first, and then its separators in the better of two ways: innermost first,
     * which suits meshes, or all by least fill (multisection; Ashcraft and Liu, 1998), which suits most networks.
     */
    @Override
    public int[] nestedDissection(Graph graph, Control control) {
        int[] nested = Dissection.stages(graph, control);
        int[] pooled = new int[nested.length];
        for (int v = 0; v < nested.length; v++) {
            pooled[v] = Math.min(1, nested[v]);
        }
        GreedyElimination.Ordering[] found = new GreedyElimination.Ordering[2];
        control.workers()
                .forEach(
                        2, (worker, k) -> found[k] = GreedyElimination.order(graph, k == 0 ? pooled : nested, control));
        return found[found[0].flops() < found[1].flops() ? 0 : 1].vertices();
    }
}
