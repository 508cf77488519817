package dev.fairway;

import static dev.fairway.testing.Verdicts.netlib;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.sparse.Vectors;
import dev.fairway.testing.TestData;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Limits, cancellation, listeners, threads and reuse. */
class ControlTest {
    private static final Options DEFAULTS = Options.defaults();

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "MEHROTRA", "SELF_DUAL", "DUAL_SIMPLEX", "PRIMAL_SIMPLEX"})
    void aStoppedSolveKeepsItsLastPoint(Method method) {
        Model model = netlib("25fv47");
        Result limited = Fairway.solve(model, DEFAULTS.withMethod(method).withIterationLimit(3));
        assertEquals(List.of(Status.ITERATION_LIMIT, 3L), List.of(limited.status(), limited.iterations()));
        assertTrue(limited.hasValues());
        assertFalse(limited.check().holds());

        CompletableFuture<Void> signal = new CompletableFuture<>();
        Options options =
                DEFAULTS.withMethod(method).withStopSignal(signal).withListener(progress -> signal.complete(null));
        Result cancelled = Fairway.solve(model, options);
        assertEquals(Status.CANCELLED, cancelled.status());
        assertTrue(cancelled.hasValues());
    }

    @Test
    void anInterruptCancelsAndStaysSet() {
        Options options = DEFAULTS.withThreads(2)
                .withListener(progress -> Thread.currentThread().interrupt());
        Result result = Fairway.solve(netlib("pilot87"), options);
        assertTrue(Thread.interrupted());
        assertEquals(Status.CANCELLED, result.status());
    }

    @Test
    void cancellingTheFutureStopsTheSolve() {
        AtomicReference<Runnable> task = new AtomicReference<>();
        AtomicReference<CompletableFuture<Result>> future = new AtomicReference<>();
        List<Long> seen = new ArrayList<>();
        Options options = DEFAULTS.withListener(progress -> {
            seen.add(progress.iteration());
            future.get().cancel(false);
        });
        future.set(Fairway.solveAsync(netlib("25fv47"), options, task::set));
        task.get().run();
        assertEquals(List.of(0L), seen);
    }

    @Test
    void theTimeLimitCoversReadingAndSolving() {
        Options none = DEFAULTS.withTimeLimit(Duration.ZERO);
        assertEquals(Status.TIME_LIMIT, Fairway.solve(netlib("afiro"), none).status());
        Path file = TestData.problem("netlib", "fit2d").file();
        assertThrows(InterruptedIOException.class, () -> Fairway.read(file, none));
        Options endless = DEFAULTS.withTimeLimit(Duration.ofSeconds(Long.MAX_VALUE));
        assertEquals(Status.OPTIMAL, Fairway.solve(netlib("afiro"), endless).status());
    }

    @Test
    void timeSpentEarlierCountsAndTheWholeLimitIsQuoted() {
        Model model = Model.builder().build();
        Options spent = DEFAULTS.withTimeLimit(Duration.ofSeconds(100)).withTimeSpent(Duration.ofSeconds(100));
        for (String message : List.of(
                Fairway.solve(model, spent).message(),
                Fairway.solve(model, spent.withExact(true)).message(),
                Fairway.explain(model, spent).message(),
                Fairway.analyticCentre(model, spent).message())) {
            assertTrue(message.contains("the time limit of 100 s was reached"), message);
        }
    }

    @Test
    void theMemoryLimitIsCheckedBeforeFactoring() {
        Result result = Fairway.solve(
                netlib("qap12"), DEFAULTS.withMethod(Method.MEHROTRA).withMemoryLimit(1 << 20));
        assertEquals(Status.MEMORY_LIMIT, result.status());
        assertEquals(Duration.ZERO, result.timings().factorisation());
    }

    @Test
    void theListenerSeesEveryIterateInTheUsersTerms() {
        Model given = netlib("adlittle");
        Model model = given.withCosts(Vectors.scaled(-1, given.costs())).withSense(Sense.MAXIMISE);
        List<Progress> seen = new ArrayList<>();
        AtomicReference<double[]> point = new AtomicReference<>();
        Result result = Fairway.solve(model, DEFAULTS.withCrossover(false).withListener(progress -> {
            assertEquals(seen.size(), progress.iteration());
            seen.add(progress);
            point.set(progress.values().orElseThrow());
        }));
        Progress last = seen.get(seen.size() - 1);
        assertEquals(result.iterations(), last.iteration());
        assertEquals(result.objective(), last.primalObjective(), 1e-6 * Math.abs(result.objective()));
        assertArrayEquals(result.values(), point.get(), 1e-9);
        assertTrue(last.values().isEmpty());
    }

    @Test
    void whatAListenerThrowsReachesTheCaller() {
        RuntimeException thrown = new IllegalStateException("from the listener");
        Options options = DEFAULTS.withListener(progress -> {
            throw thrown;
        });
        Model model = netlib("afiro");
        assertSame(thrown, assertThrows(IllegalStateException.class, () -> Fairway.solve(model, options)));
    }

    @Test
    void threadsEndWithTheSolveAndTheBitsRepeat() {
        Options options = DEFAULTS.withThreads(3);
        Result first = Fairway.solve(netlib("maros-r7"), options);
        assertArrayEquals(
                first.values(), Fairway.solve(netlib("maros-r7"), options).values());
        assertTrue(Thread.getAllStackTraces().keySet().stream()
                .noneMatch(t -> t.getName().startsWith("fairway-worker")));
    }

    @Test
    void newNumbersInTheSamePatternReuseTheAnalysis() {
        Options options = DEFAULTS.withPresolve(false);
        Model model = netlib("25fv47");
        assertFalse(Fairway.solve(model, options).attempts().get(0).reusedAnalysis());
        double[] costs = model.costs();
        costs[0] += 1;
        Result again = Fairway.solve(model.withCosts(costs), options);
        assertTrue(again.attempts().get(0).reusedAnalysis());
        assertArrayEquals(
                Fairway.solve(netlib("25fv47").withCosts(costs), options).values(), again.values());
    }

    @Test
    void cholmodCannotRunOnPureJava() {
        Options options = DEFAULTS.withBackend(Backend.JAVA).withFactoriser(Factoriser.CHOLMOD);
        assertEquals(
                Status.ERROR, Fairway.solve(Model.builder().build(), options).status());
    }
}
