package dev.fairway.jni;

import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Const;
import org.bytedeco.javacpp.annotation.CriticalRegion;
import org.bytedeco.javacpp.annotation.Namespace;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Platform;
import org.bytedeco.javacpp.annotation.Raw;
import org.jspecify.annotations.Nullable;

/** The functions of entry.h. A critical region only copies, or is one bounded dense operation. */
@Platform(include = "entry.h")
@Namespace("fairway")
@NoException
final class Binding {
    private Binding() {}

    static native long liveBytes();

    static native void failAllocation(long n);

    static native @Nullable String openBlas(String folder);

    static native String blasConfiguration();

    static native String blasFile();

    static native long blasProducts();

    @CriticalRegion
    static native void gemm(
            @Cast("bool") boolean transposeA,
            @Cast("bool") boolean transposeB,
            int m,
            int n,
            int k,
            double alpha,
            @Const double[] a,
            int aAt,
            int lda,
            @Const double[] b,
            int bAt,
            int ldb,
            double beta,
            double[] c,
            int cAt,
            int ldc);

    @CriticalRegion
    static native void syrk(
            int n, int k, double alpha, @Const double[] a, int aAt, int lda, double beta, double[] c, int cAt, int ldc);

    @CriticalRegion
    static native void trsm(int m, int n, @Const double[] l, int lAt, int ldl, double[] b, int bAt, int ldb);

    @CriticalRegion
    static native boolean potrf(int n, double[] a, int aAt, int lda);

    @CriticalRegion
    static native void gemv(
            @Cast("bool") boolean transpose,
            int m,
            int n,
            double alpha,
            @Const double[] a,
            int aAt,
            int lda,
            @Const double[] x,
            int xAt,
            double[] y,
            int yAt);

    @CriticalRegion
    static native long createCholesky(
            int rows,
            int columns,
            int entries,
            @Const int[] start,
            @Const int[] index,
            @Const double[] value,
            @Const int[] order,
            int threads);

    static native long analyse(
            long handle,
            double supernode,
            double row,
            double entry,
            double scattered,
            double flop,
            @Raw(withEnv = true) Object stop);

    @CriticalRegion
    static native void setValues(long handle, @Const double[] weights, @Const double[] diagonal);

    static native long assemble(long handle, @Raw(withEnv = true) Object stop);

    static native long factor(long handle, double tolerance, double replacement, @Raw(withEnv = true) Object stop);

    @CriticalRegion
    static native void setVector(long handle, @Const double[] x);

    static native long solve(long handle, @Raw(withEnv = true) Object stop);

    @CriticalRegion
    static native void getVector(long handle, double[] x);

    static native int supernodesFactored(long handle);

    static native void destroyCholesky(long handle);

    @CriticalRegion
    static native long createOrdering(int vertices, int entries, @Const int[] start, @Const int[] adjacent);

    static native long computeOrdering(long handle);

    @CriticalRegion
    static native void getOrder(long handle, int[] order);

    static native void destroyOrdering(long handle);
}
