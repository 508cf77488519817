package dev.fairway.factor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.Ending;
import dev.fairway.order.JavaOrderings;
import dev.fairway.run.Control;
import dev.fairway.run.Phase;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** What every back end owes its callers. Each back end's test extends this. */
public abstract class FactorisationConformance {
    private static final double RESIDUAL = 1e-11;

    protected abstract LinearAlgebra algebra();

    /** False for a factoriser that takes definite matrices only. */
    protected boolean takesNegativePivots() {
        return true;
    }

    @Test
    public void solvesSmallSystemsOfEveryShape() {
        Random random = new Random(7);
        for (int seed = 0; seed < 200; seed++) {
            int negatives = seed % 2 == 0 ? 0 : negatives(random.nextInt(40));
            assertSolves(TestSystem.random(seed, random.nextInt(70), negatives, random.nextInt(90), 1 + seed % 7), 1);
        }
    }

    @Test
    public void solvesTheEmptySystem() {
        assertSolves(TestSystem.random(0, 0, 0, 3, 1), 2);
    }

    @Test
    public void solvesSystemsWithLargeSupernodes() {
        for (int threads = 1; threads <= 3; threads++) {
            assertSolves(TestSystem.random(threads, 1500, 0, 3000, 6), threads);
            assertSolves(TestSystem.random(threads, 700, negatives(600), 900, 8), threads);
        }
    }

    @Test
    public void sharesTallPanelsAmongManyThreadsAndRepeatsItsBits() {
        TestSystem system = TestSystem.random(4, 1700, negatives(500), 3400, 7);
        try (Control control = Control.unlimited(32);
                Factorisation factors = open(system, control)) {
            double[] first = solve(system, factors);
            assertTrue(system.residual(first) < RESIDUAL);
            assertArrayEquals(first, solve(system, factors));
        }
        assertSolves(TestSystem.grid(200, 200, 1), 32);
    }

    @Test
    public void solvesSystemsWithBushyTrees() {
        assertSolves(TestSystem.grid(15, 15, 15), 2);
        assertSolves(TestSystem.grid(120, 90, 1), 3);
        assertSolves(TestSystem.random(5, 20_000, negatives(5000), 12_000, 2), 2);
    }

    @Test
    public void solvesSystemsBuiltFromLongColumns() {
        assertSolves(TestSystem.random(1, 90, negatives(10), 1500, 200), 1);
        assertSolves(TestSystem.random(2, 600, 0, 300, 150), 2);
    }

    @Test
    public void solvesAChainTooDeepForRecursion() {
        assertSolves(TestSystem.grid(60_000, 1, 1), 2);
    }

    @Test
    public void repairsThePivotsOfRepeatedAndEmptyRows() {
        Triplets rows = new Triplets();
        for (int i = 0; i < 3; i++) {
            rows.add(i, 0, 2);
        }
        rows.add(3, 0, 1);
        rows.add(3, 1, 1);
        TestSystem system =
                new TestSystem(Assembly.normalEquations(rows.toMatrix(5, 2)), new double[] {4, 12}, new double[5]);
        try (Control control = Control.unlimited(1);
                Factorisation factors = open(system, control)) {
            assertEquals(3, factors.factor(system.weights(), system.diagonal()));
            double[] x = system.rightHandSide();
            factors.solve(x);
            assertTrue(system.residual(x) < RESIDUAL);
            assertEquals(0, x[4], 1e-100);
        }
    }

    @Test
    public void solvesASystemWithADefiniteConstantPart() {
        Assembly mixed = TestSystem.random(8, 300, 0, 500, 4).assembly();
        SparseMatrix constant = TestSystem.arrow(300).constant();
        assertSolves(TestSystem.withNumbers(new Assembly(mixed.product(), constant, 300), new Random(1)), 1);
    }

    @Test
    public void keepsSmallPivotsThatAreNotRounding() {
        TestSystem plain = TestSystem.random(3, 200, 0, 400, 5);
        double[] weights = Vectors.scaled(1e-40, plain.weights());
        try (Control control = Control.unlimited(1);
                Factorisation factors = open(plain, control)) {
            assertEquals(0, factors.factor(weights, Vectors.scaled(1e-40, plain.diagonal())));
            double[] x = Vectors.scaled(1e-40, plain.rightHandSide());
            factors.solve(x);
            assertTrue(plain.residual(x) < RESIDUAL);
        }
    }

    @Test
    public void forgetsEarlierNumbersAndRepeatsItsBits() {
        TestSystem system = TestSystem.random(11, 1200, negatives(200), 2000, 5);
        TestSystem other = TestSystem.withNumbers(system.assembly(), new Random(2));
        try (Control control = Control.unlimited(2);
                Factorisation factors = open(system, control)) {
            double[] first = solve(system, factors);
            for (int round = 0; round < 3; round++) {
                assertTrue(other.residual(solve(other, factors)) < RESIDUAL);
                assertArrayEquals(first, solve(system, factors));
            }
            for (Phase phase : new Phase[] {Phase.ORDERING, Phase.ASSEMBLY, Phase.FACTORISATION, Phase.SOLVES}) {
                assertTrue(control.nanosIn(phase) > 0, phase.name());
            }
        }
    }

    @Test
    public void opensOnAnAnalysisByOtherOrderings() {
        TestSystem system = TestSystem.grid(12, 12, 8);
        try (Control control = Control.unlimited(1)) {
            Analysis byJava = Analysis.byMinimumDegree(system.assembly(), new JavaOrderings(), control);
            Analysis dissected =
                    byJava.reordered(algebra().orderings().nestedDissection(byJava.graph(), control), control);
            try (Factorisation here = algebra().open(system.assembly(), byJava, control);
                    Factorisation inJava = new JavaLinearAlgebra().open(system.assembly(), dissected, control)) {
                assertTrue(system.residual(solve(system, here)) < RESIDUAL);
                assertTrue(system.residual(solve(system, inJava)) < RESIDUAL);
            }
        }
    }

    @Test
    public void refusesAFactorOverTheMemoryLimit() {
        TestSystem system = TestSystem.grid(12, 12, 12);
        try (Control free = Control.unlimited(1);
                Control tight = new Control(1, Long.MAX_VALUE, 100_000, () -> false)) {
            Analysis analysis =
                    Analysis.byMinimumDegree(system.assembly(), algebra().orderings(), free);
            Stopped stop = assertThrows(Stopped.class, () -> algebra().open(system.assembly(), analysis, tight));
            assertEquals(Ending.MEMORY_LIMIT, stop.ending());
        }
    }

    @Test
    public void stopsWhereverACancellationFallsInAFactorisation() {
        TestSystem system = TestSystem.random(13, 1500, 0, 3000, 6);
        AtomicLong checksLeft = new AtomicLong(Long.MAX_VALUE);
        try (Control control = new Control(2, Long.MAX_VALUE, Long.MAX_VALUE, () -> checksLeft.decrementAndGet() < 0);
                Factorisation factors = open(system, control)) {
            long before = checksLeft.get();
            factors.factor(system.weights(), system.diagonal());
            long checks = before - checksLeft.get();
            for (long allowed : new long[] {0, checks / 4, checks / 2}) {
                checksLeft.set(allowed);
                Stopped stop = assertThrows(Stopped.class, () -> factors.factor(system.weights(), system.diagonal()));
                assertEquals(Ending.CANCELLED, stop.ending());
            }
        }
    }

    private int negatives(int wanted) {
        return takesNegativePivots() ? wanted : 0;
    }

    private Factorisation open(TestSystem system, Control control) {
        Analysis analysis =
                Analysis.byMinimumDegree(system.assembly(), algebra().orderings(), control);
        return algebra().open(system.assembly(), analysis.improved(algebra().orderings(), control), control);
    }

    private void assertSolves(TestSystem system, int threads) {
        try (Control control = Control.unlimited(threads);
                Factorisation factors = open(system, control)) {
            double residual = system.residual(solve(system, factors));
            assertTrue(
                    residual < RESIDUAL,
                    "residual " + residual + " at order " + system.assembly().order());
        }
    }

    private static double[] solve(TestSystem system, Factorisation factors) {
        assertEquals(0, factors.factor(system.weights(), system.diagonal()));
        double[] x = system.rightHandSide();
        factors.solve(x);
        return x;
    }
}
