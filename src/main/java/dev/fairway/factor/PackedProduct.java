package dev.fairway.factor;

import java.util.Arrays;

/**
 * C += alpha A B for tall blocks, in a loop that HotSpot vectorises. It does so only if the loop is short and all its
 * arrays have the same index, so columns of A and C are copied into arrays of their own, and the loop takes three of A
 * and two of C; one more of either and it stays scalar. It avoids {@link Math#fma}, which is hundreds of times slower
 * where the processor lacks the instruction. One thread at a time may use an instance.
 */
final class PackedProduct {
    private static final int ROWS = 384;
    private static final int STEP = 3;
    private static final int DEPTH = 32 * STEP;

    /** With its header such an array fills whole cache lines, so all are aligned alike. That doubles the speed. */
    private static final int COLUMN_LENGTH = ROWS + 6;

    /** The columns of A, and then the two of C. */
    private final double[][] packed = new double[DEPTH + 2][COLUMN_LENGTH];

    private final double[] scales = new double[2 * DEPTH];

    /** Whether a product is large enough to repay the copying. */
    static boolean suits(int m, int n, int k) {
        return m >= 40 && n >= 4 && k >= STEP;
    }

    /** The columns of A are contiguous. */
    void add(int m, int n, int k, double alpha, Strided a, Strided b, double[] c, int cAt, int ldc) {
        int tile = evenShare(m, ROWS, 16);
        int layer = evenShare(k, DEPTH, STEP);
        for (int top = 0; top < m; top += tile) {
            int rows = Math.min(tile, m - top);
            for (int from = 0; from < k; from += layer) {
                int depth = Math.min(layer, k - from);
                pack(a, top, rows, from, depth);
                for (int j = 0; j < n; j += 2) {
                    int other = Math.min(j + 1, n - 1);
                    loadScales(alpha, b, from, depth, j, other);
                    addPair(rows, depth, c, cAt + j * ldc + top, cAt + other * ldc + top);
                }
            }
        }
    }

    /** The size, a multiple of the unit, of the fewest nearly equal pieces that cover a length. */
    static int evenShare(int length, int most, int unit) {
        int pieces = (length + most - 1) / most;
        return ((length + pieces - 1) / pieces + unit - 1) / unit * unit;
    }

    private void pack(Strided a, int top, int rows, int from, int depth) {
        for (int p = 0; p < depth; p++) {
            System.arraycopy(a.values(), a.indexOf(top, from + p), packed[p], 0, rows);
        }
        for (int p = depth; p % STEP != 0; p++) {
            Arrays.fill(packed[p], 0, rows, 0);
            scales[2 * p] = 0;
            scales[2 * p + 1] = 0;
        }
    }

    private void loadScales(double alpha, Strided b, int from, int depth, int j, int other) {
        for (int p = 0; p < depth; p++) {
            scales[2 * p] = alpha * b.values()[b.indexOf(from + p, j)];
            scales[2 * p + 1] = alpha * b.values()[b.indexOf(from + p, other)];
        }
    }

    private void addPair(int rows, int depth, double[] c, int firstAt, int secondAt) {
        System.arraycopy(c, firstAt, packed[DEPTH], 0, rows);
        System.arraycopy(c, secondAt, packed[DEPTH + 1], 0, rows);
        for (int p = 0; p < depth; p += STEP) {
            addStep(rows, p);
        }
        System.arraycopy(packed[DEPTH], 0, c, firstAt, rows);
        System.arraycopy(packed[DEPTH + 1], 0, c, secondAt, rows);
    }

    private void addStep(int rows, int p) {
        double[] a0 = packed[p];
        double[] a1 = packed[p + 1];
        double[] a2 = packed[p + 2];
        double[] c0 = packed[DEPTH];
        double[] c1 = packed[DEPTH + 1];
        double s0 = scales[2 * p];
        double t0 = scales[2 * p + 1];
        double s1 = scales[2 * p + 2];
        double t1 = scales[2 * p + 3];
        double s2 = scales[2 * p + 4];
        double t2 = scales[2 * p + 5];
        for (int i = 0; i < rows; i++) {
            double x0 = a0[i];
            double x1 = a1[i];
            double x2 = a2[i];
            c0[i] += x0 * s0 + x1 * s1 + x2 * s2;
            c1[i] += x0 * t0 + x1 * t1 + x2 * t2;
        }
    }
}
