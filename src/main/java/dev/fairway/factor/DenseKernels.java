package dev.fairway.factor;

/**
 * Dense matrix operations, named after their BLAS and LAPACK counterparts. A matrix is an array, an offset and a leading
 * dimension: entry (i, j) is {@code a[aAt + i + j * lda]}. Operands may lie in one array if the result overlaps no
 * input. Any size may be zero. With beta = 0 the old contents of the result are not read.
 *
 * <p>A call runs on the calling thread alone, and any number of threads may call at once. Callers cut large work into
 * calls of at most about 3e8 flops, which is where they parallelise and check for cancellation.
 */
public interface DenseKernels {

    /** Roughly how many times faster {@link #gemm} is on large blocks than the pure-Java kernels. A constant. */
    double relativeSpeed();

    /** C = alpha A op(B) + beta C, where C is m by n, A is m by k and op(B) is k by n. */
    void gemm(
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
            int ldc);

    /** The lower triangle of C = alpha A A' + beta C, where A is n by k. The strict upper triangle is left alone. */
    void syrk(int n, int k, double alpha, double[] a, int aAt, int lda, double beta, double[] c, int cAt, int ldc);

    /** B = B inverse(L'), where B is m by n and L is lower triangular: dtrsm with Right, Lower, Transposed, Non-unit. */
    void trsm(int m, int n, double[] l, int lAt, int ldl, double[] b, int bAt, int ldb);

    /**
     * Overwrites the lower triangle of A with its Cholesky factor. The strict upper triangle is left alone.
     *
     * @return false if a pivot was not positive, which leaves the lower triangle undefined
     */
    boolean potrf(int n, double[] a, int aAt, int lda);

    /** y += alpha op(A) x, where A itself is m by n and the vectors are contiguous. */
    void gemv(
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
            int yAt);
}
