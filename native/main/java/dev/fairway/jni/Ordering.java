package dev.fairway.jni;

/** One run of a fill-reducing ordering. It holds native memory only during {@link #compute}. */
public final class Ordering {

    /** The method. */
    public enum Method {
        AMD,
        SCOTCH
    }

    private final Method method;
    private final int[] start;
    private final int[] adjacent;
    private long running;
    private boolean stopped;

    /** The neighbours of vertex v are {@code adjacent[start[v]]} up to the next start. Every edge is stored twice. */
    public Ordering(Method method, int[] start, int[] adjacent) {
        this.method = method;
        this.start = start;
        this.adjacent = adjacent;
    }

    /** Returns the vertices in elimination order, or throws {@link NativeFailure}. */
    public int[] compute(int vertices) {
        NativeFailure.require(vertices >= 0 && vertices < start.length);
        int entries = start[vertices];
        NativeFailure.require(entries >= 0 && entries <= adjacent.length);
        int[] order = new int[vertices];
        long handle = NativeFailure.check(OrderingLibrary.createOrdering(vertices, entries, start, adjacent));
        try {
            setRunning(handle);
            NativeFailure.check(
                    method == Method.AMD
                            ? OrderingLibrary.minimumDegree(handle)
                            : OrderingLibrary.nestedDissection(handle));
            OrderingLibrary.getOrder(handle, order);
            return order;
        } finally {
            setRunning(0);
            OrderingLibrary.destroyOrdering(handle);
        }
    }

    /** Makes {@link #compute} fail at its next allocation: soon for Scotch, never for an AMD that is under way. */
    public synchronized void stop() {
        stopped = true;
        if (running != 0) {
            OrderingLibrary.stopOrdering(running);
        }
    }

    private synchronized void setRunning(long handle) {
        running = handle;
        if (stopped) {
            stop();
        }
    }
}
