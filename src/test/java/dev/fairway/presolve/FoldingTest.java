package dev.fairway.presolve;

import static dev.fairway.presolve.RoundTrip.CONTROL;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class FoldingTest {
    private static Colouring.Classes classes(Problem problem) {
        return Colouring.of(new Draft(problem, Presolve.Goal.INTERIOR, CONTROL));
    }

    private static CompressedProblem folded(Problem problem) {
        return new CompressedProblem(problem, classes(problem), CONTROL);
    }

    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void anOptimumUnfolds(@ForAll long seed) {
        Reducible planted = new Reducible(seed, false);
        Problem problem = planted.symmetric(planted.problem());
        CompressedProblem folding = folded(problem);
        assertTrue(folding.reduced().rows() <= planted.problem().rows());
        assertTrue(folding.reduced().columns() <= planted.problem().columns());
        Answer folded = RoundTrip.simplex(folding.reduced());
        Answer answer = folding.restore(folded);
        RoundTrip.assertHolds(problem, answer);
        assertNull(answer.vertex());
        assertEquals(planted.optimum(), problem.objective(answer.x()), 1e-7);
        assertEquals(planted.optimum(), folding.reduced().objective(folded.x()), 1e-7);
    }

    @Property(tries = 300, seed = "2", shrinking = ShrinkingMode.OFF)
    void certificatesUnfold(@ForAll long seed) {
        Reducible planted = new Reducible(seed, false);
        Problem plain = planted.disturbed();
        Problem problem = planted.symmetric(plain);
        CompressedProblem folding = folded(problem);
        Answer answer = folding.restore(RoundTrip.simplex(folding.reduced()));
        assertEquals(RoundTrip.simplex(plain).ending(), answer.ending());
        RoundTrip.assertHolds(problem, answer);
    }

    /** Rows x_k + x_(k+1) >= 1 along a path. Its ends tell each column from all but its mirror image, a step at a time. */
    private static Problem path(int n, double lastCost) {
        Triplets entries = new Triplets();
        for (int k = 0; k + 1 < n; k++) {
            entries.add(k, k, 2);
            entries.add(k, k + 1, 2);
        }
        double[] cost = Vectors.filled(n, 1);
        cost[n - 1] = lastCost;
        double[] sides = Vectors.filled(n - 1, 1);
        return Problem.linear(
                entries.toMatrix(n - 1, n),
                cost,
                0,
                new double[n],
                Vectors.filled(n, 9),
                sides,
                Vectors.filled(n - 1, 3));
    }

    @Test
    void aLongPathFoldsInHalf() {
        int n = 20_000;
        int[] classes = classes(path(n, 1)).ofColumns();
        for (int j = 0; j < n; j++) {
            assertEquals(Math.min(j, n - 1 - j), classes[j]);
        }
    }

    @Test
    void aDifferenceAtOneEndLeavesNoSymmetry() {
        assertNull(classes(path(2000, 1 + 1e-12)));
        assertNotNull(classes(path(2000, Math.nextUp(1.0))));
    }

    @Test
    void aQuadraticProgramIsNotFolded() {
        Problem linear = path(10, 1);
        Triplets q = new Triplets();
        q.add(0, 0, 1);
        Problem quadratic = linear.withObjective(linear.cost(), q.toMatrix(10, 10), 0, false);
        assertNotNull(Presolve.reduce(linear, Presolve.Goal.INTERIOR, CONTROL).compressed(CONTROL));
        assertNull(Presolve.reduce(quadratic, Presolve.Goal.INTERIOR, CONTROL).compressed(CONTROL));
    }

    @Test
    void theClassesOfAnOddCycleHoldHalves() {
        Triplets entries = new Triplets();
        for (int k = 0; k < 5; k++) {
            entries.add(k, k, 1);
            entries.add(k, (k + 1) % 5, 1);
        }
        double[] ones = Vectors.filled(5, 1);
        Problem cycle =
                Problem.linear(entries.toMatrix(5, 5), ones, 0, new double[5], ones, ones, Vectors.filled(5, 2));
        CompressedProblem folding = folded(cycle);
        Answer answer = folding.restore(RoundTrip.simplex(folding.reduced()));
        assertEquals(Ending.OPTIMAL, answer.ending());
        assertTrue(Arrays.stream(answer.x()).allMatch(value -> value == 0.5));
        assertTrue(Arrays.stream(answer.y()).allMatch(dual -> dual == 0.5));
    }
}
