package dev.fairway.factor.nativelib;

import dev.fairway.factor.DenseKernels;
import dev.fairway.jni.Blas;

/** The dense kernels on our private copy of OpenBLAS. */
final class OpenBlasKernels implements DenseKernels {
    private static final double RELATIVE_SPEED = 3;

    @Override
    public double relativeSpeed() {
        return RELATIVE_SPEED;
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
        Blas.gemm(false, transposeB, m, n, k, alpha, a, aAt, lda, b, bAt, ldb, beta, c, cAt, ldc);
    }

    @Override
    public void syrk(
            int n, int k, double alpha, double[] a, int aAt, int lda, double beta, double[] c, int cAt, int ldc) {
        Blas.syrk(n, k, alpha, a, aAt, lda, beta, c, cAt, ldc);
    }

    @Override
    public void trsm(int m, int n, double[] l, int lAt, int ldl, double[] b, int bAt, int ldb) {
        Blas.trsm(m, n, l, lAt, ldl, b, bAt, ldb);
    }

    @Override
    public boolean potrf(int n, double[] a, int aAt, int lda) {
        return Blas.potrf(n, a, aAt, lda);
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
        Blas.gemv(transpose, m, n, alpha, a, aAt, lda, x, xAt, y, yAt);
    }
}
