package dev.fairway.factor.nativelib;

import dev.fairway.jni.NativeFailure;
import dev.fairway.jni.Ordering;
import dev.fairway.order.Graph;
import dev.fairway.order.Orderings;
import dev.fairway.run.Control;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * SuiteSparse's AMD and Scotch. Neither has checkpoints, so a large graph is ordered on a background thread while the
 * caller watches for the end of the solve. A thread that is left behind frees its memory and ends by itself.
 */
final class NativeOrderings implements Orderings {
    /** Graphs of up to this many vertices and stored edges take some tens of milliseconds at most. */
    private static final int QUICK_FOR_AMD = 100_000;

    private static final int QUICK_FOR_SCOTCH = 5_000;
    private static final long NANOS_BETWEEN_CHECKPOINTS = 10_000_000;
    /** Scotch recurses once for each level of coarsening and of dissection. */
    private static final long STACK_BYTES = 16 << 20;

    @Override
    public int[] minimumDegree(Graph graph, Control control) {
        return order(Ordering.Method.AMD, QUICK_FOR_AMD, graph, control);
    }

    @Override
    public int[] nestedDissection(Graph graph, Control control) {
        return order(Ordering.Method.SCOTCH, QUICK_FOR_SCOTCH, graph, control);
    }

    private static int[] order(Ordering.Method method, int quickSize, Graph graph, Control control) {
        control.checkpoint();
        Ordering ordering = new Ordering(method, graph.start(), graph.adjacent());
        int vertices = graph.vertices();
        try {
            return (long) vertices + graph.start()[vertices] <= quickSize
                    ? ordering.compute(vertices)
                    : new Background(ordering, vertices).await(control);
        } catch (NativeFailure failure) {
            throw Failures.ending(failure, "the ordering", control);
        }
    }

    private static final class Background implements Runnable {
        private final Thread caller = Thread.currentThread();
        private final Ordering ordering;
        private final int vertices;
        /** The order, or what was thrown. */
        private volatile @Nullable Object outcome;

        Background(Ordering ordering, int vertices) {
            this.ordering = ordering;
            this.vertices = vertices;
        }

        @Override
        public void run() {
            try {
                outcome = ordering.compute(vertices);
            } catch (RuntimeException | Error e) {
                outcome = e;
            }
            LockSupport.unpark(caller);
        }

        int[] await(Control control) {
            Thread thread = new Thread(null, this, "fairway-ordering", STACK_BYTES);
            thread.setDaemon(true);
            thread.start();
            try {
                while (true) {
                    Object result = outcome;
                    if (result instanceof int[] order) {
                        return order;
                    } else if (result instanceof RuntimeException exception) {
                        throw exception;
                    } else if (result instanceof Error error) {
                        throw error;
                    }
                    control.checkpoint();
                    LockSupport.parkNanos(this, NANOS_BETWEEN_CHECKPOINTS);
                }
            } finally {
                ordering.stop();
            }
        }
    }
}
