package dev.fairway.simplex;

import static dev.fairway.testing.Problems.INF;
import static dev.fairway.testing.Problems.minimise;
import static dev.fairway.testing.Problems.of;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.run.Control;
import dev.fairway.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Models on which any fixed tolerance gives a wrong basis. Their answers are worked out by hand. */
class PreciseEndTest {

    @ParameterizedTest
    @EnumSource
    void aPaidPenaltyHidesNoSmallDifferenceOfCosts(Solves method) {
        Answer answer = method.solve(penalty());
        assertArrayEquals(of(30, 0, 20, 50), answer.x());
    }

    @Test
    void aRangeKeepsTheDigitsThatAPenaltyCancels() {
        Problem problem = minimise(of(0.0837, 1e12), of(0, 0), of(40, INF), of(100, 1, 1, INF));
        Ranging ranging = Ranging.of(problem, Solves.DUAL.solve(problem).vertex(), Control.unlimited(1));
        assertArrayEquals(of(-INF, 0.0837), ranging.costLower());
        assertArrayEquals(of(1e12, INF), ranging.costUpper());
    }

    @ParameterizedTest
    @EnumSource
    void aValueOf1eMinus40AtTheEndOfAChainIsKept(Solves method) {
        int n = 11;
        double[][] rows = new double[n - 1][n + 2];
        for (int i = 0; i < rows.length; i++) {
            rows[i][1 + i] = 1e-4;
            rows[i][2 + i] = -1;
        }
        double[] cost = new double[n];
        cost[n - 1] = -1;
        Answer answer = method.solve(minimise(cost, new double[n], Vectors.filled(n, 1), rows));
        assertEquals(1e-40, answer.x()[n - 1], 1e-54);
    }

    @ParameterizedTest
    @EnumSource
    void whatRoundingLeavesOfACancelledSumIsZero(Solves method) {
        Problem problem = minimise(of(0, 0, 1), of(0.1, 0.2, 0), of(0.1, 0.2, INF), of(0.3, 1, 1, -1, 0.3));
        assertArrayEquals(of(0.1, 0.2, 0), method.solve(problem).x());
    }

    @ParameterizedTest
    @EnumSource
    void aShortageOfOneInAMillionMillionIsInfeasible(Solves method) {
        Problem problem = minimise(of(1, 1), of(0, 0), of(4e11, 6e11), of(1e12 + 1, 1, 1, INF));
        assertEquals(Ending.INFEASIBLE, method.solve(problem).ending());
    }

    @ParameterizedTest
    @EnumSource
    void aLoopThatLosesAlmostNothingIsBounded(Solves method) {
        double kept = 1 - 0x1p-36;
        Problem problem = minimise(of(-1, 0), of(0, 0), of(INF, INF), of(-INF, 1, -1, 1), of(-INF, -kept, 1, 0));
        Solves.assertOptimal(problem, method.solve(problem), -0x1p36);
    }

    @Test
    void cleaningProjectsFarkasMultipliersThatLeakIntoAFreeColumn() {
        Problem problem =
                minimise(of(0, 0), of(-INF, 0), of(INF, 1), of(4, 3, 1, INF), of(-INF, 1, 0, 0), of(-INF, 1, 1, 9));
        double[] y = new Cleaning(problem, Control.unlimited(1)).farkas(of(1, -3.00001, -1e-7));
        assertEquals(0, 3 * y[0] + y[1] + y[2], 1e-15);
        assertTrue(y[0] > 0 && y[1] < 0 && y[2] <= 0);
        assertTrue(4 * y[0] + 9 * y[2] > y[0] + y[2]);
    }

    @Test
    void cleaningProjectsARayAndRefusesADirectionThatEnds() {
        Problem open = minimise(of(-1, 0), of(0, 0), of(INF, INF), of(1, 1, -3, 1));
        double[] ray = new Cleaning(open, Control.unlimited(1)).ray(of(3.00001, 1));
        assertEquals(3, ray[0] / ray[1], 1e-15);
        Problem closed = minimise(of(-1, 0), of(0, 0), of(INF, INF), of(1, 1, -3, 1), of(-INF, -1, 3.000001, 5));
        assertNull(new Cleaning(closed, Control.unlimited(1)).ray(of(3, 1)));
    }

    /** Two plants, of which the first is cheaper by 0.001, share 30 units of fuel; a third and a penalty do the rest. */
    private static Problem penalty() {
        return minimise(
                of(0.011, 0.012, 0.05, 1e12),
                of(0, 0, 0, 0),
                of(50, 50, 20, INF),
                of(100, 1, 1, 1, 1, 100),
                of(-INF, 1, 1, 0, 0, 30));
    }
}
