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
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import dev.fairway.testing.Models;
import dev.fairway.testing.TestData;
import dev.fairway.testing.Units;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The rules together. */
class PresolveTest {
    private static Reduction reduce(Problem problem, Presolve.Goal goal) {
        return Presolve.reduce(problem, goal, RoundTrip.CONTROL);
    }

    @Property(tries = 1500, seed = "1", shrinking = ShrinkingMode.OFF)
    void anOptimalBasisComesBack(@ForAll long seed, @ForAll boolean interior) {
        Reducible planted = new Reducible(seed, false);
        Problem problem = planted.problem();
        Answer answer = RoundTrip.verify(problem, interior ? Presolve.Goal.INTERIOR : Presolve.Goal.VERTEX);
        assertEquals(Ending.OPTIMAL, answer.ending());
        assertEquals(planted.optimum(), problem.objective(answer.x()), 1e-7);
    }

    @Property(tries = 1500, seed = "2", shrinking = ShrinkingMode.OFF)
    void certificatesComeBack(@ForAll long seed) {
        RoundTrip.verify(new Reducible(seed, false).disturbed(), Presolve.Goal.VERTEX);
    }

    @Property(tries = 1000, maxDiscardRatio = 1, seed = "5", shrinking = ShrinkingMode.OFF)
    void anInteriorOptimumComesBack(@ForAll long seed, @ForAll boolean quadratic) {
        Reducible planted = new Reducible(seed, quadratic);
        Problem problem = planted.problem();
        Reduction reduction = reduce(problem, Presolve.Goal.INTERIOR);
        assertNull(reduction.verdict());
        Problem reduced = reduction.reduced();
        // The way back is on trial here, not the method; the property fails if this discards too much.
        Assume.that(RoundTrip.interior(reduced, claim -> RoundTrip.holds(reduced, claim))
                        .ending()
                == Ending.OPTIMAL);
        Answer answer = reduction.restore(
                RoundTrip.interior(reduced, claim -> RoundTrip.holds(problem, reduction.restore(claim))));
        RoundTrip.assertHolds(problem, answer);
        assertEquals(planted.optimum(), problem.objective(answer.x()), 1e-7 * (1 + Math.abs(planted.optimum())));
    }

    @Property(tries = 1000, seed = "6", shrinking = ShrinkingMode.OFF)
    void unitsDoNotMatter(@ForAll long seed) {
        Reducible planted = new Reducible(seed, false);
        RoundTrip.verify(planted.rescaled(planted.disturbed(), 2), Presolve.Goal.VERTEX);
    }

    @Property(tries = 1500, seed = "8", shrinking = ShrinkingMode.OFF)
    void aCompressedAnswerComesBack(@ForAll long seed, @ForAll boolean disturbed) {
        Reducible planted = new Reducible(seed, false);
        Problem problem = disturbed ? planted.disturbed() : planted.problem();
        Reduction reduction = RoundTrip.reduce(problem, Sparsifier::sweep);
        Answer answer = reduction.restore(RoundTrip.simplex(reduction.reduced()).withVertex(null));
        RoundTrip.assertHolds(problem, RoundTrip.withFeasiblePoint(problem, answer));
        CompressedProblem compression = new CompressedProblem(problem, null, RoundTrip.CONTROL);
        answer = compression.restore(RoundTrip.simplex(compression.reduced()));
        RoundTrip.assertHolds(problem, RoundTrip.withFeasiblePoint(problem, answer));
    }

    /** The cheap rules leave little of a small problem, so here the searches come first. */
    @Property(tries = 1500, seed = "9", shrinking = ShrinkingMode.OFF)
    void dominatedLinesComeBack(@ForAll long seed, @ForAll boolean disturbed) {
        Reducible planted = new Reducible(seed, false);
        Problem problem = disturbed ? planted.disturbed() : planted.problem();
        RoundTrip.verify(problem, RoundTrip.reduce(problem, DominatedRow::sweep));
        RoundTrip.verify(problem, RoundTrip.reduce(problem, draft -> {
            DominatedRow.sweep(draft);
            DualBounds.compareColumns(draft);
        }));
    }

    /** The pattern that is left, and the restored point bit for bit, show every decision. */
    @Property(tries = 1500, seed = "7", shrinking = ShrinkingMode.OFF)
    void powersOfTwoChangeNoDecision(@ForAll long seed, @ForAll Presolve.Goal goal) {
        Reducible planted = new Reducible(seed, false);
        Problem plain = seed % 2 == 0 ? planted.problem() : planted.rescaled(planted.disturbed(), 3);
        Units units = Units.powersOfTwo(plain, new Random(seed), 25);
        Reduction one = reduce(plain, goal);
        Reduction other = reduce(units.applied(plain), goal);
        assertEquals(one.verdict() == null, other.verdict() == null);
        assertEquals(one.reduced().rows(), other.reduced().rows());
        assertTrue(one.reduced().matrix().samePattern(other.reduced().matrix()));
        double[] x = fromOrigin(one);
        Arrays.setAll(x, j -> x[j] * units.column()[j]);
        assertArrayEquals(x, fromOrigin(other), 0);
    }

    private static double[] fromOrigin(Reduction reduction) {
        return reduction
                .restore(Answer.optimal(new double[reduction.reduced().columns()], null))
                .x();
    }

    @TestFactory
    Stream<DynamicTest> smallPublicModelsComeBack() {
        return Stream.of("netlib", "infeasible")
                .flatMap(set -> TestData.set(set).stream())
                .filter(model -> model.nonzeros() < 4000)
                .map(model -> DynamicTest.dynamicTest(
                        model.name(), () -> RoundTrip.verify(Models.read(model.file()), Presolve.Goal.VERTEX)));
    }

    /** Copies of one variable, tied by equations, each with rows of its own: the modeller's way to avoid a dense column. */
    @Test
    void aSplitDenseColumnIsNotRejoinedForAnInteriorMethod() {
        int copies = 400;
        Triplets entries = new Triplets();
        double[] lower = new double[3 * copies - 1];
        double[] upper = new double[lower.length];
        for (int k = 0; k < copies; k++) {
            for (int row = 2 * k; row < 2 * k + 2; row++) {
                entries.add(row, k, 1);
                entries.add(row, copies + k, row % 2 == 0 ? k + 1 : -k - 1);
                lower[row] = 1;
                upper[row] = 2;
            }
            if (k > 0) {
                entries.add(2 * copies + k - 1, k - 1, 1);
                entries.add(2 * copies + k - 1, k, -1);
            }
        }
        int n = 2 * copies;
        Problem problem = Problem.linear(
                entries.toMatrix(lower.length, n),
                Vectors.filled(n, 1),
                0,
                Vectors.filled(n, -3),
                Vectors.filled(n, 3),
                lower,
                upper);
        assertEquals(2 * copies, longestColumn(reduce(problem, Presolve.Goal.VERTEX)));
        assertTrue(longestColumn(reduce(problem, Presolve.Goal.INTERIOR)) <= 200);
    }

    private static int longestColumn(Reduction reduction) {
        SparseMatrix a = reduction.reduced().matrix();
        return IntStream.range(0, a.columns()).map(a::count).max().orElse(0);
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
        SparseMatrix a = reduce(new Reducible(seed, true).problem(), Presolve.Goal.INTERIOR)
                .reduced()
                .matrix();
        for (int j = 0; j < a.columns(); j++) {
            for (int p = a.start()[j]; p < a.start()[j + 1]; p++) {
                assertTrue(a.value()[p] != 0 && (p == a.start()[j] || a.index()[p - 1] < a.index()[p]));
            }
        }
    }
}
