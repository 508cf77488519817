package dev.fairway.factor;

import java.util.Arrays;

/**
 * C += alpha A B for tall blocks, in loops that HotSpot vectorises. It does so only when every array in a short loop has
 * the same index, so columns of A and C are copied into arrays of their own. One thread at a time may use an instance.
 */
final class PackedProduct {
    private static final int ROWS = 384;
    private static final int DEPTH = 128;
    private static final int STEP = 4;

    private final double[][] packed = new double[DEPTH][ROWS];
    private final double[] first = new double[ROWS];
    private final double[] second = new double[ROWS];
    private final double[] scales = new double[2 * DEPTH];

    /** Whether a product is large enough to repay the copying. */
    static boolean suits(int m, int n, int k) {
        return m >= 48 && n >= 4 && k >= STEP;
    }

    void add(int m, int n, int k, double alpha, Strided a, Strided b, double[] c, int cAt, int ldc) {
        int tiles = (m + ROWS - 1) / ROWS;
        int tile = Math.min(ROWS, (m / tiles + 8) / 8 * 8);
        for (int top = 0; top < m; top += tile) {
            int rows = Math.min(tile, m - top);
            for (int from = 0; from < k; from += DEPTH) {
                int depth = Math.min(DEPTH, k - from);
                pack(a, top, rows, from, depth);
                for (int j = 0; j < n; j += 2) {
                    int other = Math.min(j + 1, n - 1);
                    loadScales(alpha, b, from, depth, j, other);
                    addPair(rows, depth, c, cAt + j * ldc + top, cAt + other * ldc + top);
                }
            }
        }
    }

    private void pack(Strided a, int top, int rows, int from, int depth) {
        for (int p = 0; p < depth; p++) {
            int at = a.indexOf(top, from + p);
            if (a.rowStep() == 1) {
                System.arraycopy(a.values(), at, packed[p], 0, rows);
            } else {
                for (int i = 0; i < rows; i++) {
                    packed[p][i] = a.values()[at + i * a.rowStep()];
                }
            }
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
        System.arraycopy(c, firstAt, first, 0, rows);
        System.arraycopy(c, secondAt, second, 0, rows);
        for (int p = 0; p < depth; p += STEP) {
            addStep(rows, p);
        }
        System.arraycopy(first, 0, c, firstAt, rows);
        System.arraycopy(second, 0, c, secondAt, rows);
    }

    private void addStep(int rows, int p) {
        double[] a0 = packed[p];
        double[] a1 = packed[p + 1];
        double[] a2 = packed[p + 2];
        double[] a3 = packed[p + 3];
        double[] c0 = first;
        double[] c1 = second;
        double s0 = scales[2 * p];
        double t0 = scales[2 * p + 1];
        double s1 = scales[2 * p + 2];
        double t1 = scales[2 * p + 3];
        double s2 = scales[2 * p + 4];
        double t2 = scales[2 * p + 5];
        double s3 = scales[2 * p + 6];
        double t3 = scales[2 * p + 7];
        for (int i = 0; i < rows; i++) {
            double x0 = a0[i];
            double x1 = a1[i];
            double x2 = a2[i];
            double x3 = a3[i];
            c0[i] += x0 * s0 + x1 * s1 + x2 * s2 + x3 * s3;
            c1[i] += x0 * t0 + x1 * t1 + x2 * t2 + x3 * t3;
        }
    }
}
