package dev.fairway;

import static dev.fairway.testing.Problems.INF;
import static dev.fairway.testing.Verdicts.assertOptimum;
import static dev.fairway.testing.Verdicts.assertProved;
import static dev.fairway.testing.Verdicts.netlib;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fairway.sparse.Vectors;
import dev.fairway.testing.TestData;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** When {@link Method#AUTO} turns to simplex. */
class AutoTest {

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

    @Test
    void aTrialThatDoesNotFinishIsListedAndGivesWay() {
        Result result = Fairway.solve(netlib("qap12"));
        assertOptimum(TestData.problem("netlib", "qap12").objective(), result);
        assertEquals(List.of(Method.DUAL_SIMPLEX, Method.MEHROTRA), methods(result));
        assertEquals(Method.MEHROTRA, result.method());
    }

    @Test
    void simplexFinishesAnInteriorSolveThatStalls() {
        Options unreachable = Options.defaults().withTolerance(1e-17);
        Result result = Fairway.solve(netlib("bandm"), unreachable);
        assertOptimum(TestData.problem("netlib", "bandm").objective(), result);
        assertEquals(List.of(Method.MEHROTRA, Method.DUAL_SIMPLEX), methods(result));
    }
}
