package dev.fairway.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {

    @Test
    void everyTaskOfEveryLoopRunsOnce() {
        try (Workers workers = new Workers(5)) {
            int[] runs = new int[9];
            for (int loop = 0; loop < 20_000; loop++) {
                int tasks = loop % 10;
                int mark = loop + 1;
                Arrays.fill(runs, 0);
                workers.forEach(tasks, (worker, index) -> runs[index] += mark);
                for (int index = 0; index < runs.length; index++) {
                    assertEquals(index < tasks ? mark : 0, runs[index]);
                }
            }
        }
    }

    @Test
    void idleHelpersSleepAndAllWakeForTheNextLoop() throws InterruptedException {
        Thread[] threads = new Thread[33];
        try (Workers workers = new Workers(threads.length)) {
            Phaser allAtOnce = new Phaser(threads.length);
            for (int loop = 0; loop < 3; loop++) {
                workers.forEach(threads.length, (worker, index) -> {
                    threads[worker] = Thread.currentThread();
                    allAtOnce.arriveAndAwaitAdvance();
                });
                for (int worker = 1; worker < threads.length; worker++) {
                    while (threads[worker].getState() != Thread.State.WAITING) {
                        Thread.sleep(1);
                    }
                }
            }
        }
        for (int worker = 1; worker < threads.length; worker++) {
            assertFalse(threads[worker].isAlive());
        }
    }

    @Test
    void aFailureReachesTheCallerAndNotTheNextLoop() {
        RuntimeException thrown = new IllegalStateException();
        try (Workers workers = new Workers(3)) {
            Workers.Task failing = (worker, index) -> {
                if (index == 7) {
                    throw thrown;
                }
            };
            assertSame(thrown, assertThrows(RuntimeException.class, () -> workers.forEach(100, failing)));
            int[] runs = new int[100];
            workers.forEach(runs.length, (worker, index) -> runs[index]++);
            assertEquals(100, Arrays.stream(runs).sum());
        }
    }

    @Test
    void anInterruptOfTheCallerStaysSet() {
        try (Workers workers = new Workers(2)) {
            Phaser both = new Phaser(2);
            Thread.currentThread().interrupt();
            workers.forEach(2, (worker, index) -> both.arriveAndAwaitAdvance());
        }
        assertTrue(Thread.interrupted());
    }
}
