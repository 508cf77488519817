package dev.fairway.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one solve. The caller is worker 0; the others start at the first parallel loop, sleep between loops
 * and end on {@link #close}. One thread at a time may start loops, and loops do not nest.
 */
public final class Workers implements AutoCloseable {

    /** One pass of a parallel loop. For repeatable results, what it computes must not depend on {@code worker}. */
    @FunctionalInterface
    public interface Task {
        /** Does task number {@code index}; {@code worker}, below {@link #count}, selects scratch space. */
        void run(int worker, int index);
    }

    private final int count;
    private final List<Thread> helpers = new ArrayList<>();
    private volatile @Nullable Loop current;
    private volatile boolean closed;

    Workers(int count) {
        this.count = count;
    }

    public int count() {
        return count;
    }

    /**
     * Runs tasks 0 to {@code tasks - 1}, started in that order, and returns when all have ended. The first exception
     * skips the tasks not yet started, and is thrown here. Waking a helper takes some 50 microseconds.
     */
    public void forEach(int tasks, Task task) {
        if (count == 1 || tasks <= 1) {
            for (int index = 0; index < tasks; index++) {
                task.run(0, index);
            }
            return;
        }
        Loop loop = new Loop(tasks, task);
        int wanted = Math.min(count, tasks) - 1;
        while (helpers.size() < wanted) {
            startHelper(helpers.size() + 1);
        }
        current = loop;
        for (int k = 0; k < wanted; k++) {
            LockSupport.unpark(helpers.get(k));
        }
        loop.work(0);
        loop.await();
        current = null;
        loop.rethrow();
    }

    @Override
    public void close() {
        closed = true;
        boolean interrupted = false;
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
            while (helper.isAlive()) {
                try {
                    helper.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void startHelper(int worker) {
        Thread helper = new Thread(() -> serve(worker), "fairway-worker-" + worker);
        helper.setDaemon(true);
        helper.start();
        helpers.add(helper);
    }

    private void serve(int worker) {
        while (!closed) {
            Loop loop = current;
            if (loop != null) {
                loop.work(worker);
            }
            // A stray interrupt would make park return at once, for ever.
            Thread.interrupted();
            if (!closed && current == loop) {
                LockSupport.park(this);
            }
        }
    }

    private static final class Loop {
        private final int tasks;
        private final Task task;
        private final AtomicInteger next = new AtomicInteger();
        private final Semaphore ended = new Semaphore(0);
        private final AtomicInteger unfinished;
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Loop(int tasks, Task task) {
            this.tasks = tasks;
            this.task = task;
            this.unfinished = new AtomicInteger(tasks);
        }

        void work(int worker) {
            for (int index = next.getAndIncrement(); index < tasks; index = next.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        task.run(worker, index);
                    }
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                }
                if (unfinished.decrementAndGet() == 0) {
                    ended.release();
                }
            }
        }

        void await() {
            ended.acquireUninterruptibly();
        }

        void rethrow() {
            Throwable thrown = failure.get();
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
            if (thrown instanceof Error error) {
                throw error;
            }
        }
    }
}
