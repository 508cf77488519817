package dev.fairway.order;

import dev.fairway.run.Control;

/**
 * A back end's fill-reducing orderings. Each returns the vertices in elimination order, depends on the graph alone,
 * honours checkpoints, and may be called from a worker thread while the other runs.
 */
public interface Orderings {
    int[] minimumDegree(Graph graph, Control control);

    int[] nestedDissection(Graph graph, Control control);
}
