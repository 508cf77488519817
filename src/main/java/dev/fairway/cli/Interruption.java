package dev.fairway.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM into a clean stop. Both make the JVM run its shutdown hooks; this one raises the stop signal,
 * lets the command print what it has, and ends the process with the command's own exit status.
 */
final class Interruption implements Runnable {
    /** Enough to write a very large answer. It runs out only if the command is stuck, say on a pipe that nobody reads. */
    private static final long GRACE_SECONDS = 20;

    private final CompletableFuture<Boolean> stop;
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile int status = Exit.UNPROVED;

    private Interruption(CompletableFuture<Boolean> stop) {
        this.stop = stop;
    }

    static Interruption install(CompletableFuture<Boolean> stop) {
        Interruption interruption = new Interruption(stop);
        Runtime.getRuntime().addShutdownHook(new Thread(interruption, "fairway-interruption"));
        return interruption;
    }

    void exit(int exitStatus) {
        status = exitStatus;
        finished.countDown();
        System.exit(exitStatus);
    }

    @Override
    public void run() {
        if (finished.getCount() == 0) {
            return;
        }
        stop.complete(true);
        try {
            if (finished.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
                Runtime.getRuntime().halt(status);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
