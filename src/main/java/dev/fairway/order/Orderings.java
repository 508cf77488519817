package dev.fairway.order;

import dev.fairway.run.Control;

/**
 * A back end's fill-reducing orderings. Each returns the vertices in elimination order, depends on the graph alone,
 * and honours checkpoints. Minimum degree may be called from a worker thread; nested dissection may start parallel loops
 * of its own.
 */
public interface Orderings {
    int[] minimumDegree(Graph graph, Control control);

    int[] nestedDissection(Graph graph, Control control);
}
