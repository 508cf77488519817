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
    static native long createFactor(
            int order,
            int positivePivots,
            int threads,
            int panels,
            int listedRows,
            @Const int[] vertex,
            @Const int[] first,
            @Const int[] height,
            @Const int[] rowsAt,
            @Const int[] rows,
            int columns,
            @Const int[] productStart,
            @Const int[] productIndex,
            @Const double[] productValue,
            @Const int[] constantStart,
            @Const int[] constantIndex,
            @Const double[] constantValue,
            @Const int[] graphStart,
            @Const int[] graphAdjacent);

    static native long analyse(long handle, @Cast("bool") boolean byCholmod, @Raw(withEnv = true) Object host);

    static native long allocate(long handle);

    @CriticalRegion
    static native void setValues(long handle, @Const double[] weights, @Const double[] diagonal);

    static native long assemble(
            long handle, double tolerance, double replacement, double raised, @Raw(withEnv = true) Object host);

    static native void runTask(long handle, int worker, int index);

    static native long factorByCholmod(long handle, @Raw(withEnv = true) Object host);

    static native int supernodesFactored(long handle);

    static native int factorPanels(long handle, int worker, int from, int to);

    static native long update(long handle, int worker, int panel, int fromRow, int toRow, int fromUpdate, int toUpdate);

    static native int finish(long handle, int panel, int fromRow, int toRow);

    @CriticalRegion
    static native void forward(long handle, int worker, int from, int to, double[] x);

    @CriticalRegion
    static native void backward(long handle, int worker, int from, int to, double[] x);

    @CriticalRegion
    static native void forwardTriangle(long handle, int panel, double[] x);

    @CriticalRegion
    static native void forwardBelow(long handle, int worker, int panel, int fromRow, int toRow, double[] x);

    @CriticalRegion
    static native void backwardBelow(long handle, int worker, int panel, int fromColumn, int toColumn, double[] x);

    @CriticalRegion
    static native void backwardTriangle(long handle, int panel, double[] x);

    static native void destroyFactor(long handle);

    @CriticalRegion
    static native long createOrdering(int vertices, int entries, @Const int[] start, @Const int[] adjacent);

    static native long computeOrdering(long handle, int crowdedDegree);

    @CriticalRegion
    static native void getOrder(long handle, int[] order);

    static native void destroyOrdering(long handle);
}
