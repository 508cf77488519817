package dev.fairway.check;

import static dev.fairway.testing.Problems.INF;
import static dev.fairway.testing.Problems.matrix;
import static dev.fairway.testing.Problems.minimise;
import static dev.fairway.testing.Problems.of;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.Answer;
import dev.fairway.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wrong answers built to pass for rounding, each beside a right one that looks much the same. */
class DeceptionTest {
    /** min t with t + p - n >= 100 and p = n: the optimum is 100. */
    private static final Problem SPLIT =
            minimise(of(1, 0, 0), of(0, 0, 0), of(INF, INF, INF), of(100, 1, 1, -1, INF), of(0, 0, 1, -1, 0));

    private static void assertFails(Problem problem, Answer answer, String phrase) {
        for (Checker checker : new Checker[] {new Checker(problem), new Checker(problem).forgiving()}) {
            Finding finding = checker.check(answer);
            assertFalse(finding.holds(), finding.reason());
            assertTrue(finding.reason().contains(phrase), finding.reason());
        }
    }

    private static void assertRounding(Problem problem, Answer answer) {
        Finding finding = new Checker(problem).check(answer);
        assertEquals(Level.ROUNDING, finding.level(), finding.reason());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e9, 1e13, 1e16, 1e19, 1e100})
    void aSplitVariableHidesNeitherAViolationNorASlack(double huge) {
        assertFails(SPLIT, Answer.optimal(of(0, huge, huge), of(0, 0)), "row 0");
        assertFails(SPLIT, Answer.optimal(of(200, huge, huge), of(1, -1)), "");
        assertRounding(SPLIT, Answer.optimal(of(100, huge, huge), of(1, -1)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e9, 1e13, 1e16})
    void aSplitVariableMakesNoPointFeasible(double huge) {
        assertFalse(new Checker(SPLIT).feasibility(of(0, huge, huge)).holds());
        assertFails(SPLIT.withoutObjective(), Answer.optimal(of(0, huge, huge), of(0, 0)), "row 0 is violated by 100,");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e7, 1e12, 1e15, 1e100})
    void oppositeRowsHideNoCost(double huge) {
        Problem twins = minimise(of(-1, -1), of(0, 0), of(100, INF), of(-INF, 1, -1, 0), of(0, 1, -1, INF));
        assertFails(twins, Answer.optimal(of(0, 0), of(-huge, huge)), "column");
    }

    @Test
    void theLastBitsOfGrownValuesAreNoDeception() {
        // Each stock is at most ten billion times the last, plus 1.
        Problem growth = minimise(
                of(0, 0, -1), of(0, 0, 0), of(1, INF, INF), of(-INF, -1e10, 1, 0, 1), of(-INF, 0, -1e10, 1, 1));
        assertRounding(growth, Answer.optimal(of(1, 1e10 + 1, Math.nextUp(1e20 + 1e10)), of(-1e10, -1)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e7, 1e12, 1e15, 1e100})
    void oppositeRowsHideNoLeakInAFarkasProof(double huge) {
        Problem feasible =
                minimise(of(0, 0), of(0, 0), of(INF, INF), of(1, 1, 0, INF), of(-INF, 1, -1, 0), of(0, 1, -1, INF));
        assertFails(feasible, Answer.infeasible(of(1, -huge, huge)), "wrong sign at column 0");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e7, 1e12, 1e15, 1e100})
    void aSplitVariableHidesNoLeakInARay(double huge) {
        Problem bounded =
                minimise(of(-1, 0, 0), of(0, 0, 0), of(INF, INF, INF), of(-INF, 1, 1, -1, 5), of(0, 0, 1, -1, 0));
        assertFails(bounded, Answer.unbounded(of(0, 0, 0), of(1, huge, huge)), "wrong sign at row 0");
    }

    @Test
    void aLeakBesideASmallTermIsWeighedAgainstTheMargin() {
        // The first two rows conflict by 1000, where x is about 1000. The huge duals hide what their own fail to
        // cancel.
        Checker checker = new Checker(minimise(
                of(0, 0),
                of(-INF, -INF),
                of(INF, INF),
                of(1000, 1, 0, INF),
                of(-INF, 1, 0, 0),
                of(-INF, 1, -1, 0),
                of(0, 1, -1, INF)));
        assertTrue(Certificate.farkas(checker, of(1, -1 + 0x1p-11, -1e12, 1e12)).holds());
        assertFalse(Certificate.farkas(checker, of(1, -1 + 0x1p-9, -1e12, 1e12)).holds());

        // The ray gains 8 at a dual of about 8, and leaks into the first row what the second column fails to take out.
        Checker open = new Checker(minimise(
                of(-8, 0, 0, 0),
                new double[4],
                of(INF, INF, INF, INF),
                of(-INF, 1, -1, 1, -1, 5),
                of(0, 0, 0, 1, -1, 0)));
        assertTrue(Certificate.ray(open, of(1, 1 - 0x1p-11, 1e12, 1e12)).holds());
        assertFalse(Certificate.ray(open, of(1, 1 - 0x1p-9, 1e12, 1e12)).holds());
    }

    @Test
    void aDrownedTermIsFoundAsADrownedBoundIs() {
        // The need of 100 is now a column's bound.
        Problem need = minimise(
                of(1, 0, 0, 0),
                of(0, 0, 0, 100),
                of(INF, INF, INF, INF),
                of(0, 1, 1, -1, -1, INF),
                of(0, 0, 1, -1, 0, 0));
        assertFails(need, Answer.optimal(of(0, 1e19, 1e19, 100), of(0, 0)), "cancel");
    }

    @Test
    void aHiddenCostIsWeighedByHowFarItsColumnCanGo() {
        // Beside an optimum of 1000, the first column could gain its whole range.
        for (double range : of(0.5, 2)) {
            Problem twins = minimise(
                    of(-1, 0, 1), of(0, 0, 1000), of(range, INF, INF), of(-INF, 1, -1, 0, 0), of(0, 1, -1, 0, INF));
            Answer idle = Answer.optimal(of(0, 0, 1000), of(-1e13, 1e13));
            assertEquals(range < 1, new Checker(twins).check(idle).holds());
        }
    }

    @Test
    void aLooseToleranceMakesNoMissGross() {
        assertTrue(new Checker(SPLIT, 0.1).feasibility(of(95, 0, 0)).holds());
    }

    @Test
    void aFlatDirectionHidesNoCurvature() {
        // (x + p - n)^2 / 2 - x, with p = n.
        Problem bowl = minimise(of(0, 0, 0), of(0, 0, 0), of(INF, INF, INF), of(0, 0, 1, -1, 0))
                .withObjective(of(-1, 0, 0), matrix(3, of(1, 1, -1), of(1, 1, -1), of(-1, -1, 1)), 0, false);
        assertFails(bowl, Answer.unbounded(of(0, 0, 0), of(1, 1e13, 1e13)), "cancel");
        assertFails(bowl, Answer.optimal(of(0, 1e13, 1e13), of(0)), "cancel");
    }

    @Test
    void aBigMMagnifiesNoSmallMiss() {
        // x >= 10 and x <= 1e10 z, with z <= 0 as a row: infeasible.
        Problem closed =
                minimise(of(0, 0), of(0, 0), of(INF, 1), of(10, 1, 0, INF), of(-INF, 1, -1e10, 0), of(-INF, 0, 1, 0));
        assertFails(closed, Answer.optimal(of(10, 1e-9), of(0, 0, 0)), "row 2");
    }

    @Test
    void aConstantHidesNoGap() {
        Problem constant = minimise(of(1, 1e12), of(0, 1), of(INF, 1), of(1, 1, 0, INF));
        assertFails(constant, Answer.optimal(of(2, 1), of(1)), "gap is 0.5");
        assertFails(
                constant.withObjective(of(1, 0), constant.quadratic(), 1e12, false),
                Answer.optimal(of(2, 1), of(1)),
                "gap is 0.5");
    }

    @Test
    void underflowHidesNothing() {
        Problem ore = minimise(of(1), of(0), of(INF), of(1e19, 5e-30, INF));
        assertFails(ore, Answer.infeasible(of(1e-300)), "wrong sign");
        Problem capped = minimise(of(-1e30), of(0), of(INF), of(-INF, 1e-30, 1));
        assertFails(capped, Answer.unbounded(of(0), of(1e-300)), "wrong sign");
        Problem tiny = minimise(of(1e-200), of(0), of(1e-200));
        assertFails(tiny, Answer.optimal(of(1e-200), of()), "gap");
    }

    @Test
    void overflowHidesNothing() {
        Problem feasible = minimise(of(0), of(0), of(INF), of(1e-9, 1.5, INF), of(-1e-9, -1, INF));
        assertFails(feasible, Answer.infeasible(of(1e308, 0.9e308)), "wrong sign");
        assertFails(SPLIT, Answer.optimal(of(0, 1e308, 1e308), of(0, 0)), "violated");
        Problem empty = minimise(of(1), of(0), of(1), of(0, 0, 0));
        assertFails(empty, Answer.optimal(of(0), of(INF)), "");
    }
}
