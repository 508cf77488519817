package dev.fairway.factor.nativelib;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.factor.Analysis;
import dev.fairway.factor.DenseKernels;
import dev.fairway.factor.TestSystem;
import dev.fairway.jni.Amd;
import dev.fairway.jni.Blas;
import dev.fairway.jni.NativeFactor;
import dev.fairway.jni.NativeFailure;
import dev.fairway.order.JavaOrderings;
import dev.fairway.run.Control;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** The JNI boundary: right answers for good arrays, and a refusal for bad ones. */
class BindingTest {
    private static final double ROUNDING = 1e-11;
    private static final int[] SIZES = {0, 1, 2, 3, 5, 8, 13, 17, 31, 70, 130};

    private final DenseKernels kernels = Natives.open(NativeBackEnd.Choice.OWN).kernels();
    private final Random random = new Random(1);

    /** A matrix at an offset, with gaps between its columns. */
    private record Block(double[] data, int at, int stride) {
        double get(int i, int j) {
            return data[at + i + j * stride];
        }

        void set(int i, int j, double value) {
            data[at + i + j * stride] = value;
        }

        Block copy() {
            return new Block(data.clone(), at, stride);
        }
    }

    @AfterEach
    void noNativeMemoryIsLeft() {
        assertEquals(0, NativeBackEnd.liveBytes());
    }

    @Test
    void productsMatchTheirDefinitions() {
        for (int round = 0; round < 400; round++) {
            int m = size();
            int n = size();
            int k = size();
            boolean turnA = round % 4 == 1;
            boolean turnB = round % 3 != 1;
            double beta = round % 5 == 0 ? 0 : 0.5;
            Block a = turnA ? block(k, m) : block(m, k);
            Block b = turnB ? block(n, k) : block(k, n);
            Block c = block(m, n);
            Block expected = c.copy();
            for (int j = 0; j < n; j++) {
                for (int i = 0; i < m; i++) {
                    double sum = 0;
                    for (int p = 0; p < k; p++) {
                        sum += (turnA ? a.get(p, i) : a.get(i, p)) * (turnB ? b.get(j, p) : b.get(p, j));
                    }
                    expected.set(i, j, beta * c.get(i, j) - 2 * sum);
                    c.set(i, j, beta == 0 ? Double.NaN : c.get(i, j));
                }
            }
            Blas.gemm(
                    turnA, turnB, m, n, k, -2, a.data, a.at, a.stride, b.data, b.at, b.stride, beta, c.data, c.at,
                    c.stride);
            assertArrayEquals(expected.data, c.data, ROUNDING);

            Block x = block(turnA ? k : m, 1);
            Block y = block(turnA ? m : k, 1);
            Block byGemm = y.copy();
            int rows = turnA ? k : m;
            int columns = turnA ? m : k;
            kernels.gemv(true, rows, columns, 3, a.data, a.at, a.stride, x.data, x.at, y.data, y.at);
            Blas.gemm(
                    true,
                    false,
                    columns,
                    1,
                    rows,
                    3,
                    a.data,
                    a.at,
                    a.stride,
                    x.data,
                    x.at,
                    x.stride,
                    1,
                    byGemm.data,
                    y.at,
                    y.stride);
            assertArrayEquals(byGemm.data, y.data, ROUNDING);
        }
    }

    @Test
    void triangularOperationsUndoEachOther() {
        for (int n : SIZES) {
            Block l = block(n, n);
            for (int j = 0; j < n; j++) {
                for (int i = 0; i <= j; i++) {
                    l.set(i, j, i == j ? n : 0);
                }
            }
            Block square = block(n, n);
            Block expected = square.copy();
            for (int j = 0; j < n; j++) {
                for (int i = j; i < n; i++) {
                    expected.set(i, j, l.get(i, j));
                }
            }
            kernels.syrk(n, n, 1, l.data, l.at, l.stride, 0, square.data, square.at, square.stride);
            assertTrue(kernels.potrf(n, square.data, square.at, square.stride));
            assertArrayEquals(expected.data, square.data, ROUNDING);

            int m = size();
            Block x = block(m, n);
            Block b = x.copy();
            kernels.gemm(true, m, n, n, 1, x.data, x.at, x.stride, l.data, l.at, l.stride, 0, b.data, b.at, b.stride);
            kernels.trsm(m, n, square.data, square.at, square.stride, b.data, b.at, b.stride);
            assertArrayEquals(x.data, b.data, ROUNDING);
        }
        assertFalse(kernels.potrf(2, new double[] {1, 2, 2, 1}, 0, 2));
        assertFalse(kernels.potrf(1, new double[] {Double.NaN}, 0, 1));
    }

    @Test
    void cholmodsSupernodalCodeMultipliesOnOpenBlas() {
        TestSystem system = TestSystem.grid(15, 15, 15);
        try (NativeFactor factor = allocated(system, true)) {
            assemble(factor, system.weights(), system.diagonal());
            long before = Blas.products();
            assertEquals(0, factor.factorByCholmod());
            assertTrue(Blas.products() > before);
            assertTrue(factor.supernodesFactored() > 1);
            assertTrue(factor.supernodesFactored() < system.assembly().order() / 4);
        }
    }

    @Test
    void denseOperationsRefuseWhatDoesNotFit() {
        double[] four = new double[4];
        int most = Integer.MAX_VALUE;
        assertRefused(() -> Blas.gemm(false, true, 2, 2, 3, 1, four, 0, 2, four, 0, 2, 0, four, 0, 2));
        assertRefused(() -> Blas.gemm(true, false, 2, 2, -1, 1, four, 0, 2, four, 0, 2, 0, four, 0, 2));
        assertRefused(() -> Blas.gemm(false, false, 2, 2, 2, 1, four, 0, 2, four, 0, 2, 0, four, 1, 2));
        assertRefused(() -> Blas.syrk(2, 2, 1, four, -1, 2, 0, four, 0, 2));
        assertRefused(() -> Blas.syrk(2, most, 1, four, 0, most, 0, four, 0, 2));
        assertRefused(() -> Blas.trsm(1, 3, four, 0, 3, four, 0, 1));
        assertRefused(() -> Blas.potrf(2, four, 0, 1));
        assertRefused(() -> Blas.potrf(1, four, most, 1));
        assertRefused(() -> Blas.gemv(false, 4, 1, 1, four, 0, 4, four, 0, four, 1));
        assertRefused(() -> Blas.gemv(true, 4, 1, 1, four, 0, 4, four, 1, four, 0));
        assertThrows(NullPointerException.class, () -> Blas.potrf(1, null, 0, 1));
    }

    @Test
    void aFactorRefusesArraysThatAreNotWellFormed() {
        // B is one column in rows 0 and 2, and so is the first of three panels.
        int[][] good = {
            {0, 2}, {0, 2}, {0, 1, 1, 2}, {2, 0}, {0, 1, 2}, {0, 1, 2, 3}, {2, 1, 1}, {0, 2, 3}, {0, 2, 1, 2}
        };
        int[][][] bad = {
            {{}, {1, 2}, {0, 3}, {0, 9, 2}},
            {{0, 3}, {-1, 1}, {2, 0}, {2, 2}, {0}},
            {{0, 1, 1}, {0, 2, 1, 2}, {0, 1, 1, 3}},
            {{3, 0}, {1, 0}, {2, -1}},
            {{0, 1, 1}, {0, 1, 3}, {-1, 0, 1}},
            {{0, 1, 2}, {1, 1, 2, 3}, {0, 1, 2, 4}, {0, 2, 1, 3}},
            {{0, 1, 1}, {1, 1, 1}, {2, 1, 2}, {9, 1, 1}},
            {{0, 2}, {-1, 2, 3}, {0, 3, 3}, {0, 2, 4}},
            {{0, 3, 1, 2}, {0, 0, 1, 2}, {0, 1, 1, 2}, {0, 2, 1}},
        };
        analyse(good);
        for (int array = 0; array < bad.length; array++) {
            for (int[] wrong : bad[array]) {
                int[][] arrays = good.clone();
                arrays[array] = wrong;
                assertRefused(() -> analyse(arrays));
            }
        }
    }

    @Test
    void aFactorRefusesShortVectorsAndStepsOutOfOrderOrRange() {
        TestSystem system = TestSystem.grid(3, 3, 1);
        double[] x = new double[9];
        NativeFactor factor = copied(system, Control.unlimited(1));
        assertThrows(IllegalStateException.class, factor::allocate);
        factor.analyse(false);
        assertThrows(IllegalStateException.class, () -> factor.analyse(false));
        assertThrows(IllegalStateException.class, () -> assemble(factor, system.weights(), system.diagonal()));
        factor.allocate();
        assertThrows(IllegalStateException.class, () -> factor.factorPanels(0, 0, 1));
        assertThrows(IllegalStateException.class, () -> factor.forward(0, 0, 1, x));
        assertRefused(() -> assemble(factor, new double[1], system.diagonal()));
        assertRefused(() -> assemble(factor, system.weights(), new double[1]));
        assemble(factor, system.weights(), system.diagonal());
        assertThrows(IllegalStateException.class, factor::factorByCholmod);
        assertThrows(IllegalStateException.class, () -> factor.runTask(0, 0));
        assertRefused(() -> factor.factorPanels(0, 0, 10));
        assertRefused(() -> factor.update(0, 0, 0, 10, 0, 0));
        assertRefused(() -> factor.finish(0, -1, 0, 1));
        assertRefused(() -> factor.forward(0, 0, 1, new double[8]));
        assertRefused(() -> factor.forwardBelow(0, 0, 0, 1, x));
        assertRefused(() -> factor.backwardBelow(0, 0, 0, 10, x));
        factor.close();
        factor.close();
        assertThrows(IllegalStateException.class, () -> factor.backward(0, 0, 1, x));
    }

    @Test
    void anExceptionFromACheckpointReachesTheCaller() {
        RuntimeException thrown = new RuntimeException();
        Control throwing = new Control(1, Long.MAX_VALUE, Long.MAX_VALUE, () -> {
            throw thrown;
        });
        try (NativeFactor factor = copied(TestSystem.grid(200, 200, 1), throwing)) {
            assertSame(thrown, assertThrows(RuntimeException.class, () -> factor.analyse(true)));
        }
    }

    @Test
    void amdRefusesWhatIsNotAGraph() {
        int[][][] startAdjacent = {
            {{0, 1, 2}, {1, 0}},
            {{0, 1, 2, 9}, {1, 0}},
            {{0, 2, 1, 2}, {1, 0}},
            {{0, 1, 2, 2}, {1, 3}},
            {{0, 1, 1, 1}, {0}},
            {{0, 1, 1, 1}, {1}},
            {{0, 0, 1, 1}, {0}},
            {{0, 2, 4, 4}, {1, 1, 0, 0}},
            {{0, 1, 2, 3}, {1, 2, 0}},
            {{0, 1, 1, 2}, {2, 1}},
        };
        for (int[][] bad : startAdjacent) {
            assertRefused(() -> Amd.order(3, bad[0], bad[1], 3));
        }
        int[] order = Amd.order(3, new int[] {0, 1, 1, 2}, new int[] {2, 0}, 3);
        assertArrayEquals(new int[] {0, 1, 2}, Arrays.stream(order).sorted().toArray());
    }

    private static NativeFactor copied(TestSystem system, Control control) {
        Control free = Control.unlimited(1);
        Analysis analysis = Analysis.byMinimumDegree(system.assembly(), new JavaOrderings(), free);
        return NativeNumerics.copy(system.assembly(), analysis.graph(), TestSystem.panels(analysis), control);
    }

    private static NativeFactor allocated(TestSystem system, boolean forCholmod) {
        NativeFactor factor = copied(system, Control.unlimited(1));
        factor.analyse(forCholmod);
        factor.allocate();
        return factor;
    }

    private static void assemble(NativeFactor factor, double[] weights, double[] diagonal) {
        factor.assemble(weights, diagonal, 1e-15, 1e128, 0);
    }

    /** The arrays are the starts and indices of B and of the graph, and then those of the panels. */
    private static void analyse(int[][] a) {
        try (NativeFactor factor = new NativeFactor(
                new NativeFactor.Columns(a[0], a[1], new double[2]),
                new NativeFactor.Columns(new int[4], new int[0], new double[0]),
                new NativeFactor.Columns(a[2], a[3], new double[0]),
                new NativeFactor.PanelArrays(a[4], a[5], a[6], a[7], a[8], 3),
                new NativeNumerics.ControlHost(Control.unlimited(1)))) {
            factor.analyse(true);
        }
    }

    private static void assertRefused(Executable call) {
        assertEquals(
                NativeFailure.Kind.BAD_INPUT,
                assertThrows(NativeFailure.class, call).kind());
    }

    private int size() {
        return SIZES[random.nextInt(SIZES.length)];
    }

    private Block block(int rows, int columns) {
        int at = random.nextInt(4);
        int stride = rows + 1 + random.nextInt(3);
        return new Block(random.doubles(at + stride * columns, -1, 1).toArray(), at, stride);
    }
}
