package dev.fairway.order;

import dev.fairway.run.Control;

/** The orderings written in Java. */
public final class JavaOrderings implements Orderings {

    @Override
    public int[] minimumDegree(Graph graph, Control control) {
        return GreedyElimination.order(graph, new int[graph.vertices()], control);
    }

    @Override
    public int[] nestedDissection(Graph graph, Control control) {
        return GreedyElimination.order(graph, Dissection.stages(graph, control), control);
    }
}
