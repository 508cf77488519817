package dev.fairway.factor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Checks each kernel against triple loops, on blocks inside larger arrays whose other entries must not change. */
class JavaKernelsTest {
    private static final int AT = 3;
    private static final int LD = 411;
    private static final double TOLERANCE = 1e-11;
    private static final int[][] SHAPES = {
        {0, 2, 3}, {3, 0, 2}, {5, 4, 0}, {1, 1, 1}, {7, 5, 6}, {41, 9, 4}, {401, 7, 101}, {70, 66, 35}
    };

    private final DenseKernels kernels = new JavaKernels();
    private final Random random = new Random(1);
    private final double[] a = random.doubles(LD * LD, -1, 1).toArray();
    private final double[] b = random.doubles(LD * LD, -1, 1).toArray();

    @Test
    void gemmWithAndWithoutTransposition() {
        for (int[] shape : SHAPES) {
            for (int flags = 0; flags < 4; flags++) {
                boolean tb = flags % 2 == 1;
                double beta = flags / 2.0;
                double[] c = block(shape[1]);
                double[] expected = c.clone();
                for (int j = 0; j < shape[1]; j++) {
                    for (int i = 0; i < shape[0]; i++) {
                        expected[at(i, j)] = beta * c[at(i, j)] - 2 * dot(a, false, i, b, tb, j, shape[2]);
                        c[at(i, j)] = beta == 0 ? Double.NaN : c[at(i, j)];
                    }
                }
                kernels.gemm(tb, shape[0], shape[1], shape[2], -2, a, AT, LD, b, AT, LD, beta, c, AT, LD);
                assertArrayEquals(expected, c, TOLERANCE, Arrays.toString(shape));
            }
        }
    }

    @Test
    void syrkLeavesTheUpperTriangleAlone() {
        for (int[] shape : SHAPES) {
            double[] c = block(shape[0]);
            double[] expected = c.clone();
            for (int j = 0; j < shape[0]; j++) {
                for (int i = j; i < shape[0]; i++) {
                    expected[at(i, j)] = 0.5 * c[at(i, j)] + 3 * dot(a, false, i, a, true, j, shape[2]);
                }
            }
            kernels.syrk(shape[0], shape[2], 3, a, AT, LD, 0.5, c, AT, LD);
            assertArrayEquals(expected, c, TOLERANCE);
        }
    }

    @Test
    void potrfRecoversAFactor() {
        for (int n : new int[] {0, 1, 16, 17, 150}) {
            double[] l = block(n);
            for (int j = 0; j < n; j++) {
                l[at(j, j)] = 20;
            }
            double[] c = l.clone();
            for (int j = 0; j < n; j++) {
                for (int i = j; i < n; i++) {
                    c[at(i, j)] = dot(l, false, i, l, true, j, j + 1);
                }
            }
            assertTrue(kernels.potrf(n, c, AT, LD));
            assertArrayEquals(l, c, TOLERANCE);
        }
    }

    @Test
    void potrfReportsAnIndefiniteMatrix() {
        assertFalse(kernels.potrf(2, new double[] {1, 2, 2, 1}, 0, 2));
        assertFalse(kernels.potrf(1, new double[] {Double.NaN}, 0, 1));
    }

    @Test
    void gemvBothWays() {
        for (int[] shape : SHAPES) {
            for (boolean transpose : new boolean[] {false, true}) {
                double[] y = block(1);
                double[] expected = y.clone();
                for (int i = 0; i < shape[transpose ? 1 : 0]; i++) {
                    expected[AT + i] -= dot(a, transpose, i, b, false, 0, shape[transpose ? 0 : 1]);
                }
                kernels.gemv(transpose, shape[0], shape[1], -1, a, AT, LD, b, AT, y, AT);
                assertArrayEquals(expected, y, TOLERANCE);
            }
        }
    }

    private double[] block(int columns) {
        return random.doubles(at(0, columns), -1, 1).toArray();
    }

    private static int at(int i, int j) {
        return AT + i + j * LD;
    }

    /** Row i of op(x) times column j of op(y). */
    private static double dot(double[] x, boolean tx, int i, double[] y, boolean ty, int j, int length) {
        double sum = 0;
        for (int p = 0; p < length; p++) {
            sum += x[tx ? at(p, i) : at(i, p)] * y[ty ? at(j, p) : at(p, j)];
        }
        return sum;
    }
}
