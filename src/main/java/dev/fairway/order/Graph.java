package dev.fairway.order;

/**
 * The pattern of a symmetric matrix without its diagonal. The neighbours of vertex {@code v} are {@code
 * adjacent[start[v]]} to {@code adjacent[start[v + 1] - 1]}, distinct and in any order; every edge is stored twice.
 */
public record Graph(int vertices, int[] start, int[] adjacent) {

    /** The edges, each counted once. */
    public int edges() {
        return start[vertices] / 2;
    }
}
