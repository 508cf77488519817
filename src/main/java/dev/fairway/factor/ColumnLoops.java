package dev.fairway.factor;

/** Matrix-vector products in plain loops, four columns at a time. They need no scratch and suit the smallest blocks. */
final class ColumnLoops {
    private ColumnLoops() {}

    /** y += alpha A x, where A is m by n and the entries of x lie {@code xStep} apart. */
    static void addProduct(
            int m,
            int n,
            double alpha,
            double[] a,
            int aAt,
            int lda,
            double[] x,
            int xAt,
            int xStep,
            double[] y,
            int yAt) {
        int j = 0;
        for (; j + 4 <= n; j += 4) {
            int a0 = aAt + j * lda;
            int a1 = a0 + lda;
            int a2 = a1 + lda;
            int a3 = a2 + lda;
            double x0 = alpha * x[xAt + j * xStep];
            double x1 = alpha * x[xAt + (j + 1) * xStep];
            double x2 = alpha * x[xAt + (j + 2) * xStep];
            double x3 = alpha * x[xAt + (j + 3) * xStep];
            for (int i = 0; i < m; i++) {
                y[yAt + i] += (x0 * a[a0 + i] + x1 * a[a1 + i]) + (x2 * a[a2 + i] + x3 * a[a3 + i]);
            }
        }
        for (; j < n; j++) {
            int a0 = aAt + j * lda;
            double x0 = alpha * x[xAt + j * xStep];
            for (int i = 0; i < m; i++) {
                y[yAt + i] += x0 * a[a0 + i];
            }
        }
    }

    /** y += alpha A'x, where A is m by n. */
    static void addTransposedProduct(
            int m, int n, double alpha, double[] a, int aAt, int lda, double[] x, int xAt, double[] y, int yAt) {
        int j = 0;
        for (; j + 4 <= n; j += 4) {
            int a0 = aAt + j * lda;
            int a1 = a0 + lda;
            int a2 = a1 + lda;
            int a3 = a2 + lda;
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int i = 0; i < m; i++) {
                double xi = x[xAt + i];
                s0 += xi * a[a0 + i];
                s1 += xi * a[a1 + i];
                s2 += xi * a[a2 + i];
                s3 += xi * a[a3 + i];
            }
            y[yAt + j] += alpha * s0;
            y[yAt + j + 1] += alpha * s1;
            y[yAt + j + 2] += alpha * s2;
            y[yAt + j + 3] += alpha * s3;
        }
        for (; j < n; j++) {
            int a0 = aAt + j * lda;
            double sum = 0;
            for (int i = 0; i < m; i++) {
                sum += x[xAt + i] * a[a0 + i];
            }
            y[yAt + j] += alpha * sum;
        }
    }
}
