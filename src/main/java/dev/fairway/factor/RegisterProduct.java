package dev.fairway.factor;

/** C += alpha A B for small blocks, without copying: tiles of four rows by two columns are summed in registers. */
final class RegisterProduct {
    private RegisterProduct() {}

    /** The columns of A are contiguous. */
    static void add(int m, int n, int k, double alpha, Strided a, Strided b, double[] c, int cAt, int ldc) {
        int tiledRows = m - m % 4;
        int tiledColumns = n - n % 2;
        for (int j = 0; j < tiledColumns; j += 2) {
            for (int i = 0; i < tiledRows; i += 4) {
                addTile(k, alpha, a, a.indexOf(i, 0), b, b.indexOf(0, j), c, cAt + j * ldc + i, ldc);
            }
        }
        if (tiledColumns < n) {
            int j = tiledColumns;
            ColumnLoops.addProduct(
                    tiledRows,
                    k,
                    alpha,
                    a.values(),
                    a.at(),
                    a.columnStep(),
                    b.values(),
                    b.indexOf(0, j),
                    b.rowStep(),
                    c,
                    cAt + j * ldc);
        }
        for (int i = tiledRows; i < m; i++) {
            for (int j = 0; j < n; j++) {
                c[cAt + j * ldc + i] += alpha * dot(k, a, a.indexOf(i, 0), b, b.indexOf(0, j));
            }
        }
    }

    private static void addTile(
            int k, double alpha, Strided left, int leftAt, Strided right, int rightAt, double[] c, int cAt, int ldc) {
        double[] a = left.values();
        double[] b = right.values();
        int aStep = left.columnStep();
        int bStep = right.rowStep();
        int bNext = right.columnStep();
        double c00 = 0;
        double c10 = 0;
        double c20 = 0;
        double c30 = 0;
        double c01 = 0;
        double c11 = 0;
        double c21 = 0;
        double c31 = 0;
        for (int step = 0, p = leftAt, q = rightAt; step < k; step++, p += aStep, q += bStep) {
            double b0 = b[q];
            double b1 = b[q + bNext];
            c00 += a[p] * b0;
            c01 += a[p] * b1;
            c30 += a[p + 3] * b0;
            c31 += a[p + 3] * b1;
            c10 += a[p + 1] * b0;
            c11 += a[p + 1] * b1;
            c20 += a[p + 2] * b0;
            c21 += a[p + 2] * b1;
        }
        c[cAt] += alpha * c00;
        c[cAt + 1] += alpha * c10;
        c[cAt + 2] += alpha * c20;
        c[cAt + 3] += alpha * c30;
        c[cAt + ldc] += alpha * c01;
        c[cAt + ldc + 1] += alpha * c11;
        c[cAt + ldc + 2] += alpha * c21;
        c[cAt + ldc + 3] += alpha * c31;
    }

    private static double dot(int k, Strided a, int aAt, Strided b, int bAt) {
        double sum = 0;
        for (int step = 0; step < k; step++) {
            sum += a.values()[aAt + step * a.columnStep()] * b.values()[bAt + step * b.rowStep()];
        }
        return sum;
    }
}
