package dev.fairway.jni;

import java.util.concurrent.Semaphore;

/**
 * Dense operations on Java arrays, on the calling thread. Entry (i, j) of a matrix is {@code a[aAt + i + j * lda]}. The
 * arrays are pinned during a call, which holds back garbage collection: keep each call to some milliseconds.
 */
public final class Blas {
    /** A call of this many flops waits for a processor before it pins anything, so that pinned calls end promptly. */
    private static final double LONG_CALL_FLOPS = 1e6;

    private static final Semaphore PROCESSORS =
            new Semaphore(Math.max(2, Runtime.getRuntime().availableProcessors()));

    private Blas() {}

    /** OpenBLAS's account of its version and of the kernels it chose. */
    public static String configuration() {
        return Binding.blasConfiguration();
    }

    /** The file that OpenBLAS was loaded from. */
    public static String file() {
        return Binding.blasFile();
    }

    /** The matrix products that OpenBLAS has computed so far, for this class and for CHOLMOD. */
    public static long products() {
        return Binding.blasProducts();
    }

    /** C = alpha op(A) op(B) + beta C, where C is m by n and op(A) is m by k. */
    public static void gemm(
            boolean transposeA,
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
        if (!hasEntries(m, n, c, cAt, ldc)) {
            return;
        }
        requireMatrix(transposeA ? k : m, transposeA ? m : k, a, aAt, lda);
        requireMatrix(transposeB ? n : k, transposeB ? k : n, b, bAt, ldb);
        boolean waited = enter(2.0 * m * n * k);
        try {
            Binding.gemm(transposeA, transposeB, m, n, k, alpha, a, aAt, lda, b, bAt, ldb, beta, c, cAt, ldc);
        } finally {
            leave(waited);
        }
    }

    /** The lower triangle of C = alpha A A' + beta C, where A is n by k. */
    public static void syrk(
            int n, int k, double alpha, double[] a, int aAt, int lda, double beta, double[] c, int cAt, int ldc) {
        if (!hasEntries(n, n, c, cAt, ldc)) {
            return;
        }
        requireMatrix(n, k, a, aAt, lda);
        boolean waited = enter(1.0 * n * n * k);
        try {
            Binding.syrk(n, k, alpha, a, aAt, lda, beta, c, cAt, ldc);
        } finally {
            leave(waited);
        }
    }

    /** B = B inverse(L'), where B is m by n and L is lower triangular. */
    public static void trsm(int m, int n, double[] l, int lAt, int ldl, double[] b, int bAt, int ldb) {
        if (!hasEntries(m, n, b, bAt, ldb)) {
            return;
        }
        requireMatrix(n, n, l, lAt, ldl);
        boolean waited = enter(1.0 * m * n * n);
        try {
            Binding.trsm(m, n, l, lAt, ldl, b, bAt, ldb);
        } finally {
            leave(waited);
        }
    }

    /** Overwrites the lower triangle of A with its Cholesky factor. Returns whether every pivot was positive. */
    public static boolean potrf(int n, double[] a, int aAt, int lda) {
        if (!hasEntries(n, n, a, aAt, lda)) {
            return true;
        }
        boolean waited = enter(1.0 * n * n * n / 3);
        try {
            return Binding.potrf(n, a, aAt, lda);
        } finally {
            leave(waited);
        }
    }

    /** y += alpha op(A) x, where A itself is m by n. */
    public static void gemv(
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
        if (!hasEntries(m, n, a, aAt, lda)) {
            return;
        }
        requireMatrix(1, transpose ? m : n, x, xAt, 1);
        requireMatrix(1, transpose ? n : m, y, yAt, 1);
        boolean waited = enter(2.0 * m * n);
        try {
            Binding.gemv(transpose, m, n, alpha, a, aAt, lda, x, xAt, y, yAt);
        } finally {
            leave(waited);
        }
    }

    private static boolean hasEntries(int rows, int columns, double[] a, int at, int stride) {
        requireMatrix(rows, columns, a, at, stride);
        return rows > 0 && columns > 0;
    }

    private static void requireMatrix(int rows, int columns, double[] a, int at, int stride) {
        int length = a.length;
        NativeFailure.require(rows >= 0 && columns >= 0);
        if (rows > 0 && columns > 0) {
            NativeFailure.require(at >= 0 && stride >= rows && at + (columns - 1L) * stride + rows <= length);
        }
    }

    private static boolean enter(double flops) {
        if (flops < LONG_CALL_FLOPS) {
            return false;
        }
        PROCESSORS.acquireUninterruptibly();
        return true;
    }

    private static void leave(boolean waited) {
        if (waited) {
            PROCESSORS.release();
        }
    }
}
