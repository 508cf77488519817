package dev.fairway.ipm;

import static dev.fairway.testing.Verdicts.assertOptimum;
import static dev.fairway.testing.Verdicts.assertProved;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Expression;
import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.Variable;
import dev.fairway.testing.TestData;
import dev.fairway.testing.Verdicts;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models too large for the means that settle a small one. */
class ConvergenceTest {
    private static final Options MEHROTRA = Options.defaults().withMethod(Method.MEHROTRA);
    private static final Options WHOLE = MEHROTRA.withPresolve(false);

    /** The first has no interior, the second equations that the dual form bears badly, the third huge penalties. */
    @ParameterizedTest
    @CsvSource({"meszaros, dsbmip, 30", "energy, genx-7, 40", "energy, spineopt, 55"})
    void aModelThatStrainsTheFactorsNeedsNoRestart(String set, String name, int mostIterations) {
        TestData.Reference reference = TestData.problem(set, name);
        Result result = Fairway.solve(Verdicts.read(reference.file()), MEHROTRA);
        assertOptimum(reference.objective(), result);
        assertTrue(result.iterations() <= mostIterations, result.attempts()::toString);
    }

    @Test
    void aShortageOfOneInAlmostABillionIsNoOptimum() {
        assertProved(Status.INFEASIBLE, Fairway.solve(transport(80, 1), WHOLE));
        assertOptimum(80e7, Fairway.solve(transport(80, 0), WHOLE));
    }

    /** Each column is free with two bounds. After the one bound of the first, every block would part such a pair. */
    @Test
    void looseBoundsCostNoDigitsOnAnyThreads() {
        int n = 10_000;
        ModelBuilder builder = Model.builder();
        Expression cost = Expression.zero();
        for (int j = 0; j < n; j++) {
            Variable x = builder.variable("x" + j, j == 0 ? Double.NEGATIVE_INFINITY : -1e9, 1e9);
            builder.atLeast("r" + j, x.times(1), 1 + j % 3);
            cost = cost.plus(x);
        }
        Model model = builder.minimise(cost).build();
        Result serial = Fairway.solve(model, WHOLE.withThreads(1));
        Result shared = Fairway.solve(model, WHOLE.withThreads(4));
        assertOptimum(2 * n - 1, serial);
        assertOptimum(2 * n - 1, shared);
        assertEquals(serial.iterations(), shared.iterations());
    }

    /** Each source has 1e7, and serves its own sink at the least cost, 1. */
    private static Model transport(int n, double shortage) {
        Random random = new Random(1);
        ModelBuilder builder = Model.builder();
        Expression[] received = new Expression[n];
        Arrays.fill(received, Expression.zero());
        Expression cost = Expression.zero();
        for (int i = 0; i < n; i++) {
            Expression sent = Expression.zero();
            for (int j = 0; j < n; j++) {
                Variable flow = builder.variable("x" + i + "_" + j);
                sent = sent.plus(flow);
                received[j] = received[j].plus(flow);
                cost = cost.plus(i == j ? 1 : 2 + random.nextInt(50), flow);
            }
            builder.atMost("s" + i, sent, 1e7);
        }
        for (int j = 0; j < n; j++) {
            builder.atLeast("d" + j, received[j], 1e7 + (j == 0 ? shortage : 0));
        }
        return builder.minimise(cost).build();
    }
}
