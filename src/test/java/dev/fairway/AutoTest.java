package dev.fairway;

import static dev.fairway.testing.Problems.INF;
import static dev.fairway.testing.Verdicts.assertOptimum;
import static dev.fairway.testing.Verdicts.assertProved;
import static dev.fairway.testing.Verdicts.netlib;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.sparse.Vectors;
import dev.fairway.testing.TestData;
import dev.fairway.testing.Verdicts;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** When {@link Method#AUTO} turns to simplex, and when it goes on to a vertex. */
class AutoTest {
    private static final int WIDE_ROWS = 400;

    private static List<Method> methods(Result result) {
        return result.attempts().stream().map(Attempt::method).toList();
    }

    /** Random rows fill any factor completely, but only the few with a positive demand ever bind. */
    @Test
    void simplexAnswersWhenFillIsRuinousAndFewRowsBind() {
        int size = 8000;
        Random random = new Random(1);
        int[] row = random.ints(8L * size, 0, size).toArray();
        int[] column = random.ints(row.length, 0, size).toArray();
        double[] value = random.doubles(row.length, -1, 2).toArray();
        double[] demand = new double[size];
        Arrays.setAll(demand, i -> i % 200 == 0 ? 0.01 : -5);
        Model model = Model.builder()
                .variables(Vectors.filled(size, 1), new double[size], Vectors.filled(size, INF))
                .constraints(demand, Matrix.ofTriplets(size, size, row, column, value), Vectors.filled(size, INF))
                .build();
        Result result = Fairway.solve(model);
        assertProved(Status.OPTIMAL, result);
        assertEquals(List.of(Method.DUAL_SIMPLEX), methods(result));
    }

    /** Its infeasibilities hardly fall until the last pivots. */
    @Test
    void simplexAnswersANetworkOnWhichItKeepsPace() {
        TestData.Reference network = TestData.problem("kennington", "pds-10");
        Result result = Fairway.solve(Verdicts.read(network.file()));
        assertOptimum(network.objective(), result);
        assertEquals(Method.DUAL_SIMPLEX, result.method());
    }

    /** From the point at which the tolerance is first met, crossover takes over 11,000 exchanges. */
    @Test
    void aPointThatMustBecomeABasisIsSharpenedFirst() {
        TestData.Reference plant = TestData.problem("energy", "spineopt");
        Options options = Options.defaults().withMethod(Method.MEHROTRA).withCrossover(true);
        Result result = Fairway.solve(Verdicts.read(plant.file()), options);
        assertOptimum(plant.objective(), result);
        assertTrue(result.basis().isPresent());
        assertTrue(result.iterations() < 8000, result.attempts().toString());
    }

    /** Its pushes are few and dear, and leave many small violations. */
    @Test
    void aSmallModelIsNotGivenUpOnAPrediction() {
        assertTrue(Fairway.solve(netlib("pilot87")).basis().isPresent());
    }

    @Test
    void aTrialThatDoesNotFinishIsListedAndGivesWay() {
        Result result = Fairway.solve(netlib("dfl001"));
        assertOptimum(TestData.problem("netlib", "dfl001").objective(), result);
        assertEquals(
                List.of(Method.DUAL_SIMPLEX, Method.MEHROTRA), methods(result).subList(0, 2));
        assertEquals(Method.MEHROTRA, result.method());
    }

    @Test
    void simplexFinishesAnInteriorSolveThatStalls() {
        Options unreachable = Options.defaults().withTolerance(1e-17);
        Result result = Fairway.solve(netlib("bandm"), unreachable);
        assertOptimum(TestData.problem("netlib", "bandm").objective(), result);
        assertEquals(List.of(Method.MEHROTRA, Method.DUAL_SIMPLEX), methods(result));
    }

    @Test
    void aWideOptimalFaceLeavesTheInteriorPointUnlessAVertexIsInsistedOn() {
        Model model = wideFace();
        Result interior = Fairway.solve(model);
        assertOptimum(0, interior);
        assertTrue(interior.basis().isEmpty());

        Result vertex = Fairway.solve(model, Options.defaults().withCrossover(true));
        assertOptimum(0, vertex);
        assertEquals(Accuracy.ROUNDING, vertex.accuracy().orElseThrow());
        assertTrue(Arrays.stream(vertex.values()).filter(value -> value != 0).count() <= WIDE_ROWS);
        assertTrue(
                vertex.attempts().stream().anyMatch(attempt -> attempt.message().startsWith("narrowing")));
    }

    /** Random equations that hold at x = 1, and no objective. */
    private static Model wideFace() {
        int n = 50 * WIDE_ROWS;
        Random random = new Random(2);
        int[] row = random.ints(4L * n, 0, WIDE_ROWS).toArray();
        int[] column = IntStream.range(0, row.length).map(k -> k / 4).toArray();
        double[] value = random.ints(row.length, 1, 100).asDoubleStream().toArray();
        double[] rhs = new double[WIDE_ROWS];
        for (int k = 0; k < row.length; k++) {
            rhs[row[k]] += value[k];
        }
        return Model.builder()
                .variables(new double[n], new double[n], Vectors.filled(n, INF))
                .constraints(rhs, Matrix.ofTriplets(WIDE_ROWS, n, row, column, value), rhs)
                .build();
    }
}
