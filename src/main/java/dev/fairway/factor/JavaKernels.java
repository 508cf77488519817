package dev.fairway.factor;

import java.util.ArrayDeque;
import java.util.Arrays;

/** The dense kernels in pure Java. All level-3 work ends in one matrix product, by {@link PackedProduct} if it is tall. */
final class JavaKernels implements DenseKernels {
    private static final int TRIANGLE_BLOCK = 16;
    private static final int SYRK_BLOCK = 64;

    /** Scratch for as many calls as have ever run at once. */
    private final ArrayDeque<PackedProduct> idle = new ArrayDeque<>();

    @Override
    public double relativeSpeed() {
        return 1;
    }

    @Override
    public void gemm(
            boolean transposeB,
            int m,
            int n,
            int k,
            double alpha,
            double[] a,
            int aAt,
            int lda,
            double[] b,
            int bAt,
            int ldb,
            double beta,
            double[] c,
            int cAt,
            int ldc) {
        for (int j = 0; j < n; j++) {
            scale(beta, c, cAt + j * ldc, m);
        }
        Strided left = new Strided(a, aAt, 1, lda);
        Strided right = transposeB ? new Strided(b, bAt, ldb, 1) : new Strided(b, bAt, 1, ldb);
        if (!PackedProduct.suits(m, n, k)) {
            RegisterProduct.add(m, n, k, alpha, left, right, c, cAt, ldc);
            return;
        }
        PackedProduct product;
        synchronized (idle) {
            product = idle.isEmpty() ? new PackedProduct() : idle.pop();
        }
        product.add(m, n, k, alpha, left, right, c, cAt, ldc);
        synchronized (idle) {
            idle.push(product);
        }
    }

    @Override
    public void syrk(
            int n, int k, double alpha, double[] a, int aAt, int lda, double beta, double[] c, int cAt, int ldc) {
        for (int first = 0; first < n; first += SYRK_BLOCK) {
            int end = Math.min(n, first + SYRK_BLOCK);
            for (int j = first; j < end; j++) {
                scale(beta, c, cAt + j * ldc + j, end - j);
                ColumnLoops.addProduct(end - j, k, alpha, a, aAt + j, lda, a, aAt + j, lda, c, cAt + j * ldc + j);
            }
            int belowAt = cAt + first * ldc + end;
            gemm(true, n - end, end - first, k, alpha, a, aAt + end, lda, a, aAt + first, lda, beta, c, belowAt, ldc);
        }
    }

    @Override
    public void trsm(int m, int n, double[] l, int lAt, int ldl, double[] b, int bAt, int ldb) {
        if (n > TRIANGLE_BLOCK) {
            int half = n / 2;
            trsm(m, half, l, lAt, ldl, b, bAt, ldb);
            gemm(true, m, n - half, half, -1, b, bAt, ldb, l, lAt + half, ldl, 1, b, bAt + half * ldb, ldb);
            trsm(m, n - half, l, lAt + half * ldl + half, ldl, b, bAt + half * ldb, ldb);
            return;
        }
        for (int j = 0; j < n; j++) {
            ColumnLoops.addProduct(m, j, -1, b, bAt, ldb, l, lAt + j, ldl, b, bAt + j * ldb);
            multiply(1 / l[lAt + j * ldl + j], b, bAt + j * ldb, m);
        }
    }

    @Override
    public boolean potrf(int n, double[] a, int aAt, int lda) {
        if (n > TRIANGLE_BLOCK) {
            int half = n / 2;
            int corner = aAt + half * lda + half;
            if (!potrf(half, a, aAt, lda)) {
                return false;
            }
            trsm(n - half, half, a, aAt, lda, a, aAt + half, lda);
            syrk(n - half, half, -1, a, aAt + half, lda, 1, a, corner, lda);
            return potrf(n - half, a, corner, lda);
        }
        for (int j = 0; j < n; j++) {
            int diagonal = aAt + j * lda + j;
            ColumnLoops.addProduct(n - j, j, -1, a, aAt + j, lda, a, aAt + j, lda, a, diagonal);
            if (!(a[diagonal] > 0)) {
                return false;
            }
            a[diagonal] = Math.sqrt(a[diagonal]);
            multiply(1 / a[diagonal], a, diagonal + 1, n - j - 1);
        }
        return true;
    }

    @Override
    public void gemv(
            boolean transpose,
            int m,
            int n,
            double alpha,
            double[] a,
            int aAt,
            int lda,
            double[] x,
            int xAt,
            double[] y,
            int yAt) {
        if (transpose) {
            ColumnLoops.addTransposedProduct(m, n, alpha, a, aAt, lda, x, xAt, y, yAt);
        } else {
            ColumnLoops.addProduct(m, n, alpha, a, aAt, lda, x, xAt, 1, y, yAt);
        }
    }

    private static void scale(double beta, double[] x, int at, int length) {
        if (beta == 0 && length > 0) {
            Arrays.fill(x, at, at + length, 0);
        } else if (beta != 1) {
            multiply(beta, x, at, length);
        }
    }

    private static void multiply(double factor, double[] x, int at, int length) {
        for (int p = at; p < at + length; p++) {
            x[p] *= factor;
        }
    }
}
