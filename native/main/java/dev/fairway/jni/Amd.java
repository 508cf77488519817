package dev.fairway.jni;

/** SuiteSparse's approximate minimum degree ordering. It cannot be interrupted, and holds memory only while it runs. */
public final class Amd {
    private Amd() {}

    /**
     * Returns the vertices in elimination order, or throws {@link NativeFailure}. The neighbours of vertex v are {@code
     * adjacent[start[v]]} up to the next start, and every edge is stored twice. Vertices above the crowded degree go last.
     */
    public static int[] order(int vertices, int[] start, int[] adjacent, int crowdedDegree) {
        NativeFailure.require(vertices >= 0 && vertices < start.length);
        int entries = start[vertices];
        NativeFailure.require(entries >= 0 && entries <= adjacent.length);
        int[] order = new int[vertices];
        long handle = NativeFailure.check(Binding.createOrdering(vertices, entries, start, adjacent));
        try {
            NativeFailure.check(Binding.computeOrdering(handle, crowdedDegree));
            Binding.getOrder(handle, order);
            return order;
        } finally {
            Binding.destroyOrdering(handle);
        }
    }
}
