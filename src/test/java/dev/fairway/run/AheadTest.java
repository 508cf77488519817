package dev.fairway.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AheadTest {

    @Test
    void aHelperMakesWhatIsExpectedAndTheCallerTheRest() {
        Semaphore begun = new Semaphore(0);
        Ahead<Thread> makers = new Ahead<>(() -> {
            begun.release();
            return Thread.currentThread();
        });
        try (Workers workers = new Workers(2)) {
            makers.expect(workers);
            begun.acquireUninterruptibly();
            assertNotSame(Thread.currentThread(), makers.take());
            assertSame(Thread.currentThread(), makers.take());
        }
    }

    @Test
    void withOneThreadTheCallerMakesEverything() {
        Ahead<Thread> makers = new Ahead<>(Thread::currentThread);
        try (Workers workers = new Workers(1)) {
            makers.expect(workers);
            assertSame(Thread.currentThread(), makers.take());
        }
    }

    @Test
    void noObjectIsTakenTwiceAndLoopsStillRun() {
        Ahead<Object> objects = new Ahead<>(Object::new);
        Set<Object> taken = Collections.newSetFromMap(new IdentityHashMap<>());
        AtomicInteger tasks = new AtomicInteger();
        try (Workers workers = new Workers(3)) {
            for (int round = 0; round < 5000; round++) {
                objects.expect(workers);
                workers.forEach(3, (worker, index) -> tasks.incrementAndGet());
                taken.add(objects.take());
            }
        }
        assertEquals(5000, taken.size());
        assertEquals(15_000, tasks.get());
    }

    @Test
    void aFaultOnTheHelperReachesTheCallerThroughItsOwnTry() {
        Semaphore begun = new Semaphore(0);
        Ahead<Object> faulty = new Ahead<>(() -> {
            begun.release();
            throw new OutOfMemoryError("no room");
        });
        try (Workers workers = new Workers(2)) {
            faulty.expect(workers);
            begun.acquireUninterruptibly();
            assertThrows(OutOfMemoryError.class, faulty::take);
        }
    }
}
