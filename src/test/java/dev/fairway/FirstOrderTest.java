package dev.fairway;

import static dev.fairway.testing.Problems.INF;
import static dev.fairway.testing.Verdicts.assertOptimum;
import static dev.fairway.testing.Verdicts.assertProved;
import static dev.fairway.testing.Verdicts.netlib;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.sparse.Vectors;
import dev.fairway.testing.Planted;
import dev.fairway.testing.TestData;
import dev.fairway.testing.Verdicts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link Method#PDLP}, and when {@link Method#AUTO} turns to it. */
class FirstOrderTest {
    private static final Options PDLP = Options.defaults().withMethod(Method.PDLP);

    /** Random rows, which fill any factor, round a planted optimum at which three quarters of them bind. */
    private static Planted scattered(int m) {
        int n = 2 * m;
        Random random = new Random(1);
        int[] column = IntStream.range(0, 6 * n).map(k -> k / 6).toArray();
        int[] row = random.ints(column.length, 0, m).toArray();
        double[] value = random.ints(column.length, 1, 9)
                .mapToDouble(v -> v > 2 ? v : -v)
                .toArray();
        double[] demand =
                IntStream.range(0, m).mapToDouble(i -> i % 4 == 0 ? -1 : 0).toArray();
        double[] cost = IntStream.range(0, n).mapToDouble(j -> j % 2).toArray();
        for (int k = 0; k < value.length; k++) {
            demand[row[k]] += column[k] % 2 == 0 ? value[k] : 0;
            cost[column[k]] += row[k] % 4 == 0 ? 0 : value[k];
        }
        Model model = Model.builder()
                .variables(cost, new double[n], Vectors.filled(n, INF))
                .constraints(demand, Matrix.ofTriplets(m, n, row, column, value), Vectors.filled(m, INF))
                .build();
        return new Planted(
                model,
                Status.OPTIMAL,
                IntStream.range(0, m).mapToDouble(k -> cost[2 * k]).sum());
    }

    private static Attempt deciding(Result result) {
        return result.decidingAttempt().orElseThrow();
    }

    @Property(tries = 300, seed = "1")
    void aPlantedAnswerIsFound(@ForAll Planted.Kind kind, @ForAll long seed, @ForAll boolean presolve) {
        Planted planted = Planted.of(kind, false, seed);
        Result result = Fairway.solve(planted.model(), PDLP.withPresolve(presolve));
        assertProved(planted.status(), result);
        assertEquals(Method.PDLP, result.method());
        if (planted.status() == Status.OPTIMAL) {
            assertOptimum(planted.objective(), result);
        }
    }

    /** With step lengths that stay as the scaling gave them, the last four take over 50,000 iterations. */
    @ParameterizedTest
    @ValueSource(strings = {"afiro", "boeing1", "modszk1", "capri", "stocfor2", "25fv47", "bnl2"})
    void netlibOptimaAreFoundInFewIterations(String name) {
        Result result = Fairway.solve(netlib(name), PDLP.withTolerance(1e-6).withIterationLimit(20_000));
        assertOptimum(TestData.problem("netlib", name).objective(), 1e-5, result);
        assertEquals(Backend.JAVA, result.backend());
    }

    @ParameterizedTest
    @ValueSource(strings = {"itest6", "galenet", "forest6", "woodinfe"})
    void infeasibilityIsProvedToRounding(String name) {
        Model model = Verdicts.read(TestData.problem("infeasible", name).file());
        Result result = Fairway.solve(model, PDLP.withPresolve(false));
        assertProved(Status.INFEASIBLE, result);
        assertEquals(Accuracy.ROUNDING, result.accuracy().orElseThrow());
    }

    @Test
    void aRayComesWithAFeasiblePoint() {
        Model model = scattered(60).model().withSense(Sense.MAXIMISE);
        assertProved(Status.UNBOUNDED, Fairway.solve(model, PDLP.withPresolve(false)));
    }

    @Test
    void theBitsDependNeitherOnThreadsNorOnRoomForSlices() {
        Model model = scattered(8000).model();
        Options options = PDLP.withPresolve(false).withIterationLimit(200);
        Result serial = Fairway.solve(model, options.withThreads(1));
        for (Options other :
                List.of(options.withThreads(2), options.withThreads(3), options.withMemoryLimit(4_500_000))) {
            Result result = Fairway.solve(model, other);
            assertEquals(200, result.iterations());
            assertArrayEquals(serial.values(), result.values());
            assertArrayEquals(serial.duals(), result.duals());
        }
    }

    @Test
    void aLimitGivesTheBestPointAndItsResiduals() {
        Planted planted = scattered(500);
        List<Progress> seen = new ArrayList<>();
        Result result = Fairway.solve(
                planted.model(),
                PDLP.withTolerance(1e-14).withIterationLimit(250).withListener(seen::add));
        assertEquals(Status.ITERATION_LIMIT, result.status());
        assertEquals(250, result.iterations());
        assertFalse(result.check().holds());
        assertTrue(result.check().primalResidual() < 0.1 && result.check().gap() < 0.1, result.check()::toString);
        assertEquals(planted.objective(), result.objective(), 1e-2 * planted.objective());
        Progress last = seen.get(seen.size() - 1);
        assertEquals(List.of(0L, 250L), List.of(seen.get(0).iteration(), last.iteration()));
        assertTrue(last.primalResidual() < 1e-2 * seen.get(0).primalResidual());
    }

    @Test
    void aCancelOrTheClockStopsIt() {
        Model model = scattered(500).model();
        CompletableFuture<Void> stop = new CompletableFuture<>();
        Result cancelled = Fairway.solve(model, PDLP.withStopSignal(stop).withListener(step -> stop.complete(null)));
        assertEquals(Status.CANCELLED, cancelled.status());
        assertTrue(cancelled.hasValues());
        Options endless = PDLP.withTolerance(1e-30).withIterationLimit(Long.MAX_VALUE - 1);
        assertEquals(
                Status.TIME_LIMIT,
                Fairway.solve(model, endless.withTimeLimit(Duration.ofMillis(50)))
                        .status());
    }

    @Test
    void aToleranceOutOfReachIsNoOptimum() {
        Result result = Fairway.solve(scattered(60).model(), PDLP.withTolerance(1e-30));
        assertEquals(Status.NUMERICAL_FAILURE, result.status());
        assertTrue(result.message().contains("stalled"), result::message);
    }

    @Test
    void crossoverGivesAVertexOnRequest() {
        Planted planted = scattered(200);
        assertTrue(Fairway.solve(planted.model(), PDLP).basis().isEmpty());
        Result result = Fairway.solve(planted.model(), PDLP.withTolerance(1e-5).withCrossover(true));
        assertOptimum(planted.objective(), 1e-12, result);
        assertTrue(result.basis().isPresent());
    }

    @Test
    void aQuadraticObjectiveIsRefused() {
        Result result = Fairway.solve(Planted.of(Planted.Kind.OPTIMAL, true, 1).model(), PDLP);
        assertEquals(Status.ERROR, result.status());
        assertTrue(result.message().contains("pdlp cannot take a quadratic objective"), result::message);
    }

    @Test
    void autoTurnsToItWhenTheFactorIsOverTheLimit() {
        Planted planted = scattered(1500);
        Options cramped = Options.defaults().withMemoryLimit(3 << 20);
        Result result = Fairway.solve(planted.model(), cramped);
        assertOptimum(planted.objective(), result);
        assertEquals(Method.PDLP, result.method());
        assertEquals("as the factor does not fit", deciding(result).message());
        assertTrue(result.attempts().stream().anyMatch(attempt -> attempt.status() == Status.MEMORY_LIMIT));
        assertTrue(result.basis().isEmpty());
        assertEquals(Method.PDLP, Result.fromBytes(result.toBytes()).method());

        assertEquals(
                Status.MEMORY_LIMIT,
                Fairway.solve(planted.model(), cramped.withMethod(Method.MEHROTRA))
                        .status());
        Result none = Fairway.solve(planted.model(), cramped.withMemoryLimit(1000));
        assertEquals(Status.MEMORY_LIMIT, none.status());
        assertTrue(none.message().contains("the first-order method needs"), none::message);
    }

    @Test
    void aCrossoverThatDoesNotFitEitherLeavesTheOptimum() {
        Planted planted = scattered(600);
        Result result = Fairway.solve(planted.model(), Options.defaults().withMemoryLimit(900_000));
        assertOptimum(planted.objective(), result);
        assertEquals(Method.PDLP, result.method());
        Attempt last = result.attempts().get(result.attempts().size() - 1);
        assertTrue(last.message().startsWith("crossover"), last::toString);
        assertEquals(List.of(Method.PDLP, Status.MEMORY_LIMIT), List.of(last.method(), last.status()));
    }

    @Test
    void itWinsItsTrialWhereTheFactorIsVeryDear() {
        Planted planted = scattered(7000);
        Result result = Fairway.solve(planted.model(), Options.defaults().withTolerance(1e-6));
        assertOptimum(planted.objective(), 1e-5, result);
        assertEquals(Method.PDLP, result.method());
        assertTrue(deciding(result).message().startsWith("on trial"), result.attempts()::toString);
        assertEquals(Duration.ZERO, result.timings().factorisation());
    }
}
