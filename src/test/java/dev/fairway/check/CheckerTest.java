package dev.fairway.check;

import static dev.fairway.testing.Problems.INF;
import static dev.fairway.testing.Problems.matrix;
import static dev.fairway.testing.Problems.minimise;
import static dev.fairway.testing.Problems.of;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import org.junit.jupiter.api.Test;

class CheckerTest {
    /** min x + 2y with x + y >= 1: the optimum is (1, 0) at price 1. */
    private static final Problem COVER = minimise(of(1, 2), of(0, 0), of(INF, INF), of(1, 1, 1, INF));

    private static boolean holds(Problem problem, Answer answer) {
        return new Checker(problem).check(answer).holds();
    }

    @Test
    void anOptimumNeedsAllThreeConditions() {
        assertTrue(holds(COVER, Answer.optimal(of(1, 0), of(1))));
        assertFalse(holds(COVER, Answer.optimal(of(0.999, 0), of(1))), "row violated");
        assertFalse(holds(COVER, Answer.optimal(of(0, 1), of(2))), "negative reduced cost");
        assertFalse(holds(COVER, Answer.optimal(of(0, 1), of(1))), "gap");
        assertFalse(holds(COVER, Answer.optimal(of(1, 0), of(-1))), "dual on a missing bound");
    }

    @Test
    void notANumberNeverPasses() {
        assertFalse(holds(COVER, Answer.optimal(of(Double.NaN, 0), of(1))));
        assertFalse(holds(COVER, Answer.optimal(of(1, 0), of(Double.NaN))));
        assertFalse(holds(COVER, Answer.optimal(of(1, 0), of(INF))));
        assertFalse(holds(COVER, Answer.infeasible(of(Double.NaN))));
        assertFalse(holds(COVER, Answer.unbounded(of(1, 0), of(Double.NaN, 0))));
    }

    @Test
    void maximisingTurnsTheSignOfDuals() {
        Problem turned = COVER.withObjective(of(-1, -2), COVER.quadratic(), 0, true);
        assertTrue(holds(turned, Answer.optimal(of(1, 0), of(-1))));
        assertFalse(holds(turned, Answer.optimal(of(1, 0), of(1))));
    }

    @Test
    void aLooserToleranceWidensTheLimits() {
        Answer rough = Answer.optimal(of(1 - 1e-4, 0), of(1));
        assertFalse(holds(COVER, rough));
        assertFalse(new Checker(COVER, 9e-5).check(rough).holds());
        assertTrue(new Checker(COVER, 2e-4).check(rough).holds());
    }

    @Test
    void aStoppedSolveMakesNoClaim() {
        assertFalse(holds(COVER, Answer.stopped(Ending.TIME_LIMIT, "").withPoint(of(1, 0), of(1))));
    }

    @Test
    void farkasMultipliersMustNotLeak() {
        assertTrue(holds(minimise(of(0), of(0), of(1), of(2, 1, INF)), Answer.infeasible(of(1))));
        assertFalse(holds(minimise(of(0), of(0), of(INF), of(1e7, 1, INF)), Answer.infeasible(of(1))));
    }

    @Test
    void aMarginOfRoundingProvesNothing() {
        Problem consistent = minimise(
                of(0, 0), of(-INF, -INF), of(INF, INF), of(0.1, 1, 0, 0.1), of(0.2, 0, 1, 0.2), of(0.3, 1, 1, 0.3));
        assertFalse(holds(consistent, Answer.infeasible(of(1, 1, -1))));
    }

    @Test
    void crossedBoundsNeedNoCertificate() {
        Answer bare = Answer.stopped(Ending.INFEASIBLE, "");
        assertTrue(holds(minimise(of(0), of(2), of(1)), bare));
        assertFalse(holds(COVER, bare));
    }

    @Test
    void aRayNeedsAFeasiblePointAndOpenBounds() {
        Problem open = minimise(of(-1), of(0), of(INF));
        assertTrue(holds(open, Answer.unbounded(of(0), of(1))));
        assertFalse(holds(open, Answer.unbounded(of(-1), of(1))));
        assertFalse(holds(open, Answer.unbounded(null, of(1))));
        assertFalse(holds(minimise(of(-1e7), of(0), of(1)), Answer.unbounded(of(0), of(1))));
        assertFalse(holds(open.withObjective(of(-1), matrix(1, of(1)), 0, false), Answer.unbounded(of(0), of(1))));
    }
}
