package dev.fairway.factor.nativelib;

import dev.fairway.jni.Amd;
import dev.fairway.jni.NativeFailure;
import dev.fairway.order.Graph;
import dev.fairway.order.JavaOrderings;
import dev.fairway.order.Orderings;
import dev.fairway.run.Control;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * SuiteSparse's AMD, and the Java dissection. AMD has no checkpoints, so a large graph is ordered on a background thread
 * while the caller watches for the end of the solve. A thread that is left behind frees its memory and ends by itself.
 */
final class NativeOrderings implements Orderings {
    /** Graphs of up to this many vertices and stored edges take some tens of milliseconds at most. */
    private static final int QUICK_SIZE = 100_000;

    private static final long NANOS_BETWEEN_CHECKPOINTS = 10_000_000;

    @Override
    public int[] minimumDegree(Graph graph, Control control) {
        control.checkpoint();
        try {
            long size = (long) graph.vertices() + graph.start()[graph.vertices()];
            return size <= QUICK_SIZE ? amd(graph) : new Background(graph).await(control);
        } catch (NativeFailure failure) {
            throw Failures.ending(failure, "the ordering");
        }
    }

    @Override
    public int[] nestedDissection(Graph graph, Control control) {
        return new JavaOrderings().nestedDissection(graph, control);
    }

    private static int[] amd(Graph graph) {
        return Amd.order(graph.vertices(), graph.start(), graph.adjacent(), graph.crowdedDegree());
    }

    private static final class Background implements Runnable {
        private final Thread caller = Thread.currentThread();
        private final Graph graph;
        /** The order, or what was thrown. */
        private volatile @Nullable Object outcome;

        Background(Graph graph) {
            this.graph = graph;
        }

        @Override
        public void run() {
            try {
                outcome = amd(graph);
            } catch (RuntimeException | Error e) {
                outcome = e;
            }
            LockSupport.unpark(caller);
        }

        int[] await(Control control) {
            Thread thread = new Thread(this, "fairway-ordering");
            thread.setDaemon(true);
            thread.start();
            while (true) {
                control.checkpoint();
                Object result = outcome;
                if (result instanceof int[] order) {
                    return order;
                } else if (result instanceof RuntimeException exception) {
                    throw exception;
                } else if (result instanceof Error error) {
                    throw error;
                }
                LockSupport.parkNanos(this, NANOS_BETWEEN_CHECKPOINTS);
            }
        }
    }
}
