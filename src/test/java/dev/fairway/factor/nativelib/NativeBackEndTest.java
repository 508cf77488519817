package dev.fairway.factor.nativelib;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.factor.Analysis;
import dev.fairway.factor.Assembly;
import dev.fairway.factor.Factorisation;
import dev.fairway.factor.LinearAlgebra;
import dev.fairway.factor.TestSystem;
import dev.fairway.factor.nativelib.NativeBackEnd.Choice;
import dev.fairway.jni.NativeFactor;
import dev.fairway.jni.NativeFailure;
import dev.fairway.jni.NativeMemory;
import dev.fairway.model.Ending;
import dev.fairway.order.Graph;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.Triplets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What a host program relies on, beyond right answers. */
class NativeBackEndTest {
    private static final double RESIDUAL = 1e-11;
    private static final long SMALL_STACK = 256 << 10;

    private final LinearAlgebra cholmod = Natives.open(Choice.CHOLMOD);
    private final LinearAlgebra own = Natives.open(Choice.OWN);

    @AfterEach
    void noNativeMemoryIsLeft() throws InterruptedException {
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().equals("fairway-ordering")) {
                thread.join();
            }
        }
        assertEquals(0, NativeBackEnd.liveBytes());
    }

    @Test
    void saysWhichFactoriserRuns() {
        TestSystem normal = TestSystem.grid(9, 9, 1);
        assertTrue(cholmod.isNative());
        assertEquals("cholmod", factoriser(cholmod, normal, 1));
        assertEquals("own", factoriser(own, normal, 1));
        assertEquals("own", factoriser(cholmod, TestSystem.random(1, 20, 5, 30, 3), 1));
    }

    @Test
    void autoLeavesCholmodOnlyForLargeWork() {
        LinearAlgebra auto = Natives.open(Choice.AUTO);
        TestSystem large = TestSystem.grid(20, 20, 20);
        assertEquals("cholmod", factoriser(auto, TestSystem.grid(9, 9, 1), 1));
        assertEquals("cholmod", factoriser(auto, TestSystem.grid(9, 9, 1), 2));
        assertEquals("own", factoriser(auto, large, 2));
        assertEquals("cholmod", factoriser(cholmod, large, 2));
    }

    @Test
    void aFactorBeyondCholmodsIndicesGoesToOurOwnCode() {
        // CHOLMOD stores a dense factor as a square, and 46341 is the first order whose square passes 2^31.
        for (int n : new int[] {46_340, 46_341}) {
            Assembly arrow = TestSystem.arrow(n);
            Analysis dense = TestSystem.denseFactor(arrow);
            assertEquals(n == 46_340, NativeLinearAlgebra.usesCholmod(Choice.CHOLMOD, arrow, dense));
            assertEquals(n == 46_340, fitsNativeIndices(arrow, dense, true));
            assertTrue(fitsNativeIndices(arrow, dense, false));
        }
        Assembly arrow = TestSystem.arrow(70_000);
        Analysis dense = TestSystem.denseFactor(arrow);
        assertFalse(NativeLinearAlgebra.usesCholmod(Choice.AUTO, arrow, dense));
        assertTrue(fitsNativeIndices(arrow, dense, false));
    }

    /** Prepares the factor without allocating it. */
    private static boolean fitsNativeIndices(Assembly assembly, Analysis analysis, boolean forCholmod) {
        try (NativeFactor factor =
                NativeNumerics.copy(assembly, analysis.graph(), TestSystem.panels(analysis), Control.unlimited(1))) {
            assertTrue(factor.analyse(forCholmod) > Double.BYTES * analysis.factorNonzeros());
            return true;
        } catch (NativeFailure failure) {
            assertEquals(NativeFailure.Kind.TOO_LARGE, failure.kind());
            return false;
        }
    }

    @Test
    void assemblesLongColumnsBesideShortOnes() {
        Random random = new Random(3);
        Triplets b = new Triplets();
        for (int j = 0; j < 900; j++) {
            // Long columns fill one of two groups of rows, so that their dense product has a block of zeros.
            boolean isLong = j % 3 != 0;
            for (int k = 0; k < (isLong ? 30 : 2); k++) {
                b.add(isLong ? 10 + 2 * k + j % 2 : random.nextInt(100), j, random.nextGaussian());
            }
        }
        TestSystem system = TestSystem.withNumbers(Assembly.normalEquations(b.toMatrix(100, 900)), random);
        assertTrue(system.residual(Natives.solve(cholmod, system, 2)) < RESIDUAL);
    }

    @Test
    void repairsPivotsDeepInALargeSupernode() {
        // 600 dense rows, of which every tenth is so small that its diagonal is zero.
        Random random = new Random(4);
        Triplets b = new Triplets();
        for (int j = 0; j < 700; j++) {
            for (int i = 0; i < 600; i++) {
                b.add(i, j, i % 10 == 0 ? Double.MIN_VALUE : random.nextGaussian());
            }
        }
        TestSystem system = TestSystem.withNumbers(Assembly.normalEquations(b.toMatrix(600, 700)), random);
        Arrays.fill(system.diagonal(), 0);
        try (Control control = Control.unlimited(2);
                Factorisation factors = Natives.factorisation(cholmod, system, control)) {
            assertEquals(60, factors.factor(system.weights(), system.diagonal()));
            double[] x = system.rightHandSide();
            factors.solve(x);
            assertTrue(system.residual(x) < RESIDUAL);
        }
    }

    @Test
    void factoringAgainTakesNoMoreMemory() {
        TestSystem system = TestSystem.random(2, 1500, 0, 3000, 6);
        for (LinearAlgebra algebra : List.of(cholmod, own)) {
            try (Control control = Control.unlimited(3);
                    Factorisation factors = Natives.factorisation(algebra, system, control)) {
                factors.factor(system.weights(), system.diagonal());
                long held = NativeBackEnd.liveBytes();
                assertTrue(held > 0);
                factors.factor(system.weights(), system.diagonal());
                assertEquals(held, NativeBackEnd.liveBytes());
            }
        }
    }

    @Test
    void everyAllocationOfAFactorMayFail() {
        TestSystem system = TestSystem.random(6, 60, 0, 200, 40);
        for (LinearAlgebra algebra : List.of(cholmod, own)) {
            try (Control control = Control.unlimited(2)) {
                Analysis analysis = Analysis.byMinimumDegree(system.assembly(), algebra.orderings(), control);
                int failures = failEachAllocation(() -> {
                    try (Factorisation factors = algebra.open(system.assembly(), analysis, control)) {
                        assertTrue(system.residual(Natives.solve(factors, system)) < RESIDUAL);
                    }
                });
                assertTrue(failures > 40, "only " + failures);
            }
        }
    }

    @Test
    void everyAllocationOfAmdMayFail() {
        Graph graph = graph(TestSystem.grid(18, 18, 1));
        try (Control control = Control.unlimited(1)) {
            assertTrue(failEachAllocation(() -> cholmod.orderings().minimumDegree(graph, control)) > 5);
        }
    }

    @Test
    void aFactorisationWorksAgainAfterItWasStopped() {
        TestSystem system = TestSystem.random(13, 1500, 0, 3000, 6);
        AtomicInteger checksLeft = new AtomicInteger(Integer.MAX_VALUE);
        try (Control control = new Control(1, Long.MAX_VALUE, Long.MAX_VALUE, () -> checksLeft.decrementAndGet() < 0);
                Factorisation factors = Natives.factorisation(cholmod, system, control)) {
            double[] first = Natives.solve(factors, system);
            checksLeft.set(3);
            assertThrows(Stopped.class, () -> factors.factor(system.weights(), system.diagonal()));
            checksLeft.set(Integer.MAX_VALUE);
            assertArrayEquals(first, Natives.solve(factors, system));
        }
    }

    @Test
    void aCancelledOrderingIsLeftBehindAndFreesItsMemory() {
        Graph graph = graph(TestSystem.grid(40, 40, 40));
        AtomicInteger checks = new AtomicInteger();
        try (Control control = new Control(1, Long.MAX_VALUE, Long.MAX_VALUE, () -> checks.incrementAndGet() > 1)) {
            Stopped stop = assertThrows(Stopped.class, () -> cholmod.orderings().minimumDegree(graph, control));
            assertEquals(Ending.CANCELLED, stop.ending());
        }
    }

    @Test
    void amdOrdersTheLeavesOfAStarFirstHoweverLargeItIs() {
        // The larger star goes to the background thread.
        for (int leaves : new int[] {5, 60_000}) {
            int[] start = IntStream.rangeClosed(0, leaves + 1)
                    .map(v -> v == 0 ? 0 : leaves + v - 1)
                    .toArray();
            int[] adjacent = IntStream.range(0, 2 * leaves)
                    .map(p -> p < leaves ? p + 1 : 0)
                    .toArray();
            try (Control control = Control.unlimited(1)) {
                int[] order = cholmod.orderings().minimumDegree(new Graph(leaves + 1, start, adjacent), control);
                assertArrayEquals(
                        IntStream.rangeClosed(0, leaves).toArray(),
                        Arrays.stream(order).sorted().toArray());
                assertTrue(order[leaves] == 0 || order[leaves - 1] == 0);
            }
        }
    }

    @Test
    void largeWorkFitsASmallStack() throws Exception {
        TestSystem system = TestSystem.random(8, 2000, 0, 4000, 6);
        for (LinearAlgebra algebra : List.of(cholmod, own)) {
            double[] x = atOnceOnSmallStacks(1, () -> Natives.solve(algebra, system, 1))
                    .get(0);
            assertTrue(system.residual(x) < RESIDUAL);
        }
    }

    @Test
    void twoHundredCallersAtOnceGetTheSerialBits() throws Exception {
        TestSystem system = TestSystem.random(9, 400, 0, 900, 8);
        for (LinearAlgebra algebra : List.of(cholmod, own)) {
            double[] serial = Natives.solve(algebra, system, 1);
            for (double[] x : atOnceOnSmallStacks(200, () -> Natives.solve(algebra, system, 1))) {
                assertArrayEquals(serial, x);
            }
        }
    }

    /** Runs the work with its first allocation failing, then its second, until it succeeds. Returns the failures. */
    private static int failEachAllocation(Runnable work) {
        for (int n = 1; ; n++) {
            NativeMemory.failAllocation(n);
            try {
                work.run();
                return n - 1;
            } catch (Stopped stop) {
                assertEquals(Ending.MEMORY_LIMIT, stop.ending());
                assertEquals(0, NativeBackEnd.liveBytes());
            } finally {
                NativeMemory.failAllocation(0);
            }
        }
    }

    private static <T> List<T> atOnceOnSmallStacks(int callers, Callable<T> work) throws Exception {
        CyclicBarrier start = new CyclicBarrier(callers);
        List<FutureTask<T>> tasks = new ArrayList<>();
        for (int k = 0; k < callers; k++) {
            tasks.add(new FutureTask<>(() -> {
                start.await();
                return work.call();
            }));
            new Thread(null, tasks.get(k), "caller-" + k, SMALL_STACK).start();
        }
        List<T> results = new ArrayList<>();
        for (FutureTask<T> task : tasks) {
            results.add(task.get());
        }
        return results;
    }

    private Graph graph(TestSystem system) {
        try (Control control = Control.unlimited(1)) {
            return Analysis.byMinimumDegree(system.assembly(), cholmod.orderings(), control)
                    .graph();
        }
    }

    private static String factoriser(LinearAlgebra algebra, TestSystem system, int threads) {
        try (Control control = Control.unlimited(threads);
                Factorisation factors = Natives.factorisation(algebra, system, control)) {
            return factors.isCholmod() ? "cholmod" : "own";
        }
    }
}
