package dev.fairway.presolve;

import static dev.fairway.testing.Problems.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** The rules together. */
class PresolveTest {
    private static Reduction reduce(Problem problem, Presolve.Goal goal) {
        return Presolve.reduce(problem, goal, RoundTrip.CONTROL);
    }

    @Property(tries = 3000, seed = "1", shrinking = ShrinkingMode.OFF)
    void anOptimalBasisComesBack(@ForAll long seed) {
        Reducible planted = new Reducible(seed, false);
        Problem problem = planted.problem();
        Answer answer = RoundTrip.verify(problem, reduce(problem, Presolve.Goal.VERTEX));
        assertEquals(Ending.OPTIMAL, answer.ending());
        assertEquals(planted.optimum(), problem.objective(answer.x()), 1e-7);
    }

    @Property(tries = 3000, seed = "2", shrinking = ShrinkingMode.OFF)
    void certificatesComeBack(@ForAll long seed) {
        Problem problem = new Reducible(seed, false).disturbed();
        RoundTrip.verify(problem, reduce(problem, Presolve.Goal.VERTEX));
    }

    @Property(tries = 200, seed = "3", shrinking = ShrinkingMode.OFF)
    void aPointComesBackTheSameWithoutItsDuals(@ForAll long seed) {
        Reduction reduction = reduce(new Reducible(seed, false).problem(), Presolve.Goal.INTERIOR);
        Answer full = RoundTrip.simplex(reduction.reduced()).withVertex(null);
        Answer bare = reduction.restore(full.withPoint(full.x(), null));
        assertArrayEquals(reduction.restore(full).x(), bare.x());
        assertNull(bare.y());
    }

    /** Each column equals the next, and one row holds them all. */
    private static Problem chain(int n) {
        Triplets entries = new Triplets();
        for (int j = 0; j < n; j++) {
            entries.add(0, j, 1);
            if (j > 0) {
                entries.add(j, j - 1, 1);
                entries.add(j, j, -1);
            }
        }
        double[] sides = new double[n];
        sides[0] = 2 * n;
        return Problem.linear(
                entries.toMatrix(n, n), Vectors.filled(n, 1), 0, new double[n], Vectors.filled(n, INF), sides, sides);
    }

    @Test
    void aLongChainUnderADenseRowUnravelsWithinTheWorkLimit() {
        Problem problem = chain(50_000);
        Reduction reduction = reduce(problem, Presolve.Goal.INTERIOR);
        assertEquals(0, reduction.reduced().columns());
        RoundTrip.assertHolds(problem, reduction.restore(Answer.optimal(new double[0], new double[0])));
    }

    @Test
    void cancellationStopsIt() {
        int[] asked = {0};
        Control control = new Control(1, Long.MAX_VALUE, Long.MAX_VALUE, () -> ++asked[0] > 3);
        Stopped stop = assertThrows(Stopped.class, () -> Presolve.reduce(chain(50_000), Presolve.Goal.VERTEX, control));
        assertEquals(Ending.CANCELLED, stop.ending());
    }

    @Property(tries = 200, seed = "4", shrinking = ShrinkingMode.OFF)
    void theReducedMatrixIsWellFormed(@ForAll long seed) {
        var a = reduce(new Reducible(seed, true).problem(), Presolve.Goal.INTERIOR)
                .reduced()
                .matrix();
        for (int j = 0; j < a.columns(); j++) {
            for (int p = a.start()[j]; p < a.start()[j + 1]; p++) {
                assertTrue(a.value()[p] != 0 && (p == a.start()[j] || a.index()[p - 1] < a.index()[p]));
            }
        }
    }
}
