package dev.fairway.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Accuracy;
import dev.fairway.Expression;
import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.Variable;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ForgivenessTest {

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "MEHROTRA", "DUAL_SIMPLEX", "PRIMAL_SIMPLEX"})
    void threeRoundedThirdsMakeAWhole(Method method) {
        Result result = Fairway.solve(shares(0.333333333, 1), Options.defaults().withMethod(method));
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(2, result.objective(), 1e-7);
        assertEquals(Accuracy.TOLERANCE, result.accuracy().orElseThrow());
        assertTrue(result.warnings().get(0).contains("row 'whole'"), result.warnings()::toString);
    }

    @ParameterizedTest
    @CsvSource({"0.33333, 1", "33333333, 1e8", "3e-10, 1e-9"})
    void aMissThatIsLargeInEitherSenseStaysInfeasible(double share, double whole) {
        assertEquals(Status.INFEASIBLE, Fairway.solve(shares(share, whole)).status());
    }

    @Test
    void soDoThreeThatAreFixed() {
        ModelBuilder builder = Model.builder();
        builder.exactly("whole", Expression.sum(builder.variableArray("part", 3, 0.333333333, 0.333333333)), 1);
        assertEquals(Status.OPTIMAL, Fairway.solve(builder.build()).status());
    }

    /** Each of twenty tasks in a row could end 5e-7 early, which would meet a deadline that is 1e-5 too soon. */
    @Test
    void aShortageIsNotSpreadOverManyRows() {
        ModelBuilder builder = Model.builder();
        Variable[] start = builder.variableArray("start", 21, 100, 120 - 1e-5);
        for (int k = 1; k < start.length; k++) {
            builder.atLeast(start[k].minus(start[k - 1]), 1);
        }
        assertEquals(Status.INFEASIBLE, Fairway.solve(builder.build()).status());
    }

    @Test
    void aFeasibleModelIsForgivenNothing() {
        Result result = Fairway.solve(shares(0.333333334, 1));
        assertEquals(List.of(), result.warnings());
        assertEquals(Accuracy.ROUNDING, result.accuracy().orElseThrow());
    }

    @Test
    void aTinyMissThatABigMMagnifiesStaysInfeasible() {
        ModelBuilder builder = Model.builder();
        Variable x = builder.variable("x", 10, 20);
        Variable z = builder.variable("z", 0, 1);
        Variable other = builder.variable("other", 1, 1);
        builder.atMost("link", x.plus(-1e10, z), 0);
        builder.atMost("one", z.plus(other), 1);
        assertEquals(Status.INFEASIBLE, Fairway.solve(builder.build()).status());
    }

    /** Three parts of at most one share each must make the whole. */
    private static Model shares(double share, double whole) {
        ModelBuilder builder = Model.builder();
        Expression a = builder.variable("a", 0, share);
        Expression b = builder.variable("b", 0, share);
        Expression c = builder.variable("c", 0, share);
        builder.exactly("whole", a.plus(b).plus(c), whole);
        return builder.minimise(a.plus(2, b).plus(3, c)).build();
    }
}
