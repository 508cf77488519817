package dev.fairway.run;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one solve. The caller is worker 0; the others start at the first parallel loop and end on {@link
 * #close}. Between loops they {@link Spin} briefly and then sleep. One thread at a time may start loops, and loops do not
 * nest.
 */
public final class Workers implements AutoCloseable {

    /** One pass of a parallel loop. For repeatable results, what it computes must not depend on {@code worker}. */
    @FunctionalInterface
    public interface Task {
        /** Does task number {@code index}; {@code worker}, below {@link #count}, selects scratch space. */
        void run(int worker, int index);
    }

    private final int count;
    private final @Nullable Helper[] helpers;
    private int started;

    /** The loop's number of tasks in the high half, and the next one to start in the low half. */
    private final AtomicLong ticket = new AtomicLong();

    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /** What the first helper does while no loop needs it. */
    private final Queue<Runnable> chores = new ConcurrentLinkedQueue<>();

    /** Written before the ticket, and read only by a thread that has drawn a task from it. */
    private @Nullable Task current;

    private volatile @Nullable Thread sleepingCaller;
    private volatile boolean closed;

    Workers(int count) {
        this.count = count;
        helpers = new Helper[count];
    }

    public int count() {
        return count;
    }

    /**
     * Runs tasks 0 to {@code tasks - 1}, started in that order, and returns when all have ended. The first exception
     * skips the tasks not yet started, and is thrown here. A loop allocates nothing. It costs under a microsecond if it
     * follows another closely; a helper that has gone to sleep joins some 50 microseconds late, and is not waited for.
     */
    public void forEach(int tasks, Task task) {
        if (count == 1 || tasks <= 1) {
            for (int index = 0; index < tasks; index++) {
                task.run(0, index);
            }
            return;
        }
        start(Math.min(count, tasks) - 1);
        current = task;
        unfinished.set(tasks);
        ticket.set((long) tasks << Integer.SIZE);
        wake(1, tasks);
        work(0);
        awaitHelpers();
        current = null;
        rethrow();
    }

    /**
     * Offers work to an idle helper. It may never run, and what it throws is dropped: so it can only prepare what the caller
     * would otherwise make itself. It starts no loops, and must be short, since {@link #close} waits for it.
     */
    public void whenIdle(Runnable chore) {
        if (count > 1) {
            start(1);
            chores.add(chore);
            wake(1, count);
        }
    }

    private void start(int wanted) {
        while (started < wanted) {
            Helper helper = new Helper(started + 1);
            helper.start();
            helpers[++started] = helper;
        }
    }

    @Override
    public void close() {
        closed = true;
        boolean interrupted = false;
        for (Helper helper : helpers) {
            LockSupport.unpark(helper);
            while (helper != null && helper.isAlive()) {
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

    private static int tasksOf(long ticket) {
        return (int) (ticket >>> Integer.SIZE);
    }

    private static boolean hasTask(long ticket) {
        return (int) ticket < tasksOf(ticket);
    }

    private void wake(int worker, int tasks) {
        Helper helper = worker < Math.min(count, tasks) ? helpers[worker] : null;
        if (helper != null && helper.asleep) {
            LockSupport.unpark(helper);
        }
    }

    private void work(int worker) {
        int done = 0;
        for (long drawn = ticket.get(); hasTask(drawn); drawn = ticket.get()) {
            // Should the ticket of a later loop look the same, the task drawn is that loop's, and so is the body.
            if (ticket.compareAndSet(drawn, drawn + 1)) {
                run(worker, (int) drawn);
                done++;
            }
        }
        if (done > 0 && unfinished.addAndGet(-done) == 0) {
            LockSupport.unpark(sleepingCaller);
        }
    }

    private void run(int worker, int index) {
        Task task = current;
        try {
            if (task != null && failure.get() == null) {
                task.run(worker, index);
            }
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        }
    }

    private void awaitHelpers() {
        int turn = 0;
        while (unfinished.get() != 0 && Spin.pause(turn)) {
            turn++;
        }
        while (unfinished.get() != 0) {
            sleepingCaller = Thread.currentThread();
            // The interrupt must stay set for the helpers to see. Park then returns at once, but they soon stop.
            if (unfinished.get() != 0) {
                LockSupport.park(this);
            }
            sleepingCaller = null;
        }
    }

    private void rethrow() {
        Throwable thrown = failure.get();
        if (thrown == null) {
            return;
        }
        failure.set(null);
        if (thrown instanceof Error error) {
            throw error;
        }
        throw (RuntimeException) thrown;
    }

    private final class Helper extends Thread {
        private final int worker;
        private volatile boolean asleep;

        Helper(int worker) {
            super("fairway-worker-" + worker);
            this.worker = worker;
            setDaemon(true);
        }

        @Override
        public void run() {
            int turn = 0;
            while (!closed) {
                long seen = ticket.get();
                if (hasTask(seen)) {
                    // Helpers wake each other along a binary tree, so that the caller pays for one only.
                    wake(2 * worker, tasksOf(seen));
                    wake(2 * worker + 1, tasksOf(seen));
                    work(worker);
                    turn = 0;
                } else if (hasChore()) {
                    doChore();
                    turn = 0;
                } else if (!Spin.pause(turn++)) {
                    sleepUntilWoken();
                    turn = 0;
                }
            }
        }

        private boolean hasChore() {
            return worker == 1 && !chores.isEmpty();
        }

        private void doChore() {
            try {
                chores.remove().run();
            } catch (RuntimeException | Error e) {
                // The caller meets the same fault when it does the work itself.
                chores.clear();
            }
        }

        private void sleepUntilWoken() {
            asleep = true;
            // A stray interrupt would make park return at once, for ever.
            Thread.interrupted();
            if (!closed && !hasTask(ticket.get()) && !hasChore()) {
                LockSupport.park(this);
            }
            asleep = false;
        }
    }
}
