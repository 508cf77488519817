package dev.fairway.jni;

import java.util.Objects;
import java.util.function.BooleanSupplier;

/**
 * CHOLMOD's supernodal Cholesky factorisation of {@code B diag(w) B' + diag(d)}. It owns all the native memory and
 * threads of that work until it is closed. Any step may throw {@link NativeFailure}.
 */
public final class Cholmod implements AutoCloseable {
    private enum Stage {
        FAILED,
        COPIED,
        ANALYSED,
        ASSEMBLED,
        FACTORED
    }

    private final int rows;
    private final int columns;
    private final BooleanSupplier mustStop;
    private long handle;
    private Stage stage = Stage.COPIED;

    /**
     * Copies B, given in compressed-column form with rising row indices.
     *
     * @param order the rows in elimination order
     * @param mustStop asked on the calling thread about once a millisecond during long steps
     */
    public Cholmod(int[] start, int[] index, double[] value, int[] order, int threads, BooleanSupplier mustStop) {
        NativeFailure.require(start.length > 0 && index.length == value.length && threads > 0);
        this.rows = order.length;
        this.columns = start.length - 1;
        this.mustStop = Objects.requireNonNull(mustStop);
        this.handle = NativeFailure.check(
                Binding.createCholesky(rows, columns, index.length, start, index, value, order, threads));
    }

    /**
     * Finds the patterns, once. Returns the bytes that will be held after {@link #factor} has allocated the factor.
     *
     * @param prices the times of a supernode, a row below it, an entry, a scattered entry and a flop
     */
    public synchronized long analyse(double[] prices) {
        requireThat(stage == Stage.COPIED);
        NativeFailure.require(prices.length == 5);
        stage = Stage.FAILED;
        long bytes = NativeFailure.check(
                Binding.analyse(handle, prices[0], prices[1], prices[2], prices[3], prices[4], mustStop));
        stage = Stage.ANALYSED;
        return bytes;
    }

    /** Forms the matrix. No weight is negative. */
    public synchronized void assemble(double[] weights, double[] diagonal) {
        requireThat(stage.compareTo(Stage.ANALYSED) >= 0);
        NativeFailure.require(weights.length >= columns && diagonal.length >= rows);
        stage = Stage.ANALYSED;
        Binding.setValues(handle, weights, diagonal);
        NativeFailure.check(Binding.assemble(handle, mustStop));
        stage = Stage.ASSEMBLED;
    }

    /** Factors it, replacing each pivot at or below {@code tolerance} times its diagonal. Returns how many there were. */
    public synchronized int factor(double tolerance, double replacement) {
        requireThat(stage == Stage.ASSEMBLED);
        long repaired = NativeFailure.check(Binding.factor(handle, tolerance, replacement, mustStop));
        stage = Stage.FACTORED;
        return (int) repaired;
    }

    /** Overwrites a right-hand side with the solution. */
    public synchronized void solve(double[] x) {
        requireThat(stage == Stage.FACTORED);
        NativeFailure.require(x.length >= rows);
        Binding.setVector(handle, x);
        NativeFailure.check(Binding.solve(handle, mustStop));
        Binding.getVector(handle, x);
    }

    /** The supernodes that CHOLMOD's numerical code went through in the last factorisation. */
    public synchronized int supernodesFactored() {
        requireThat(stage == Stage.FACTORED);
        return Binding.supernodesFactored(handle);
    }

    @Override
    public synchronized void close() {
        if (handle != 0) {
            Binding.destroyCholesky(handle);
            handle = 0;
        }
    }

    private void requireThat(boolean stageFits) {
        if (handle == 0) {
            throw new IllegalStateException("the factorisation is closed");
        }
        if (!stageFits) {
            throw new IllegalStateException("this step cannot follow the stage " + stage);
        }
    }
}
