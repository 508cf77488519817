package dev.fairway.jni;

import static dev.fairway.jni.NativeFailure.check;
import static dev.fairway.jni.NativeFailure.require;

import java.util.Objects;

/**
 * A matrix {@code K = B diag(w) B' + S + diag(d)} and its factor in native memory, which it owns until it is closed. The
 * factor is computed by CHOLMOD in one call, or by our own code in the steps of {@code PanelNumerics}. It starts no
 * threads. Any step may throw {@link NativeFailure}.
 *
 * <p>One thread calls the synchronized methods. The other steps may run at once, each under its worker's lock, which
 * guards that worker's scratch space and keeps the memory from being freed.
 */
public final class NativeFactor implements AutoCloseable {

    /** A matrix in compressed-column form. A pattern needs no values. */
    public record Columns(int[] start, int[] index, double[] value) {}

    /** The elimination order and the panels of the factor, as in {@code Panels}. */
    public record PanelArrays(int[] vertex, int[] first, int[] height, int[] rowsAt, int[] rows, int positivePivots) {}

    /** The solve that the factor works for. */
    public interface Host {
        int threads();

        /** Throws if the solve must stop. It is asked about once a millisecond during long steps. */
        void checkpoint();

        /** Calls {@link #runTask} for each index below the count, on any of the threads, and waits for all. */
        void share(int count, NativeFactor factor);
    }

    private enum Stage {
        CLOSED,
        FAILED,
        COPIED,
        ANALYSED,
        ALLOCATED,
        ASSEMBLED
    }

    private final int order;
    private final int columns;
    private final int[] first;
    private final int[] height;
    private final Host host;
    private final Calls calls = new Calls();
    private final Object[] workerLocks;
    private final long handle;
    private volatile Stage stage = Stage.COPIED;
    private volatile int sharedTasks;
    private boolean byCholmod;

    /**
     * Copies its arguments.
     *
     * @param product B, with rising row indices
     * @param constant the strict lower triangle of S
     * @param graph the pattern of K, with both triangles and no diagonal
     */
    public NativeFactor(Columns product, Columns constant, Columns graph, PanelArrays panels, Host host) {
        this.host = Objects.requireNonNull(host);
        order = panels.vertex.length;
        columns = product.start.length - 1;
        first = panels.first.clone();
        height = panels.height.clone();
        require(host.threads() > 0 && first.length == height.length + 1 && panels.rowsAt.length == height.length);
        require(entries(product, columns) <= product.value.length && entries(constant, order) <= constant.value.length);
        entries(graph, order);
        workerLocks = new Object[host.threads()];
        for (int worker = 0; worker < workerLocks.length; worker++) {
            // Arrays this long keep the locks in different cache lines.
            workerLocks[worker] = new long[8];
        }
        handle = check(Binding.createFactor(
                order,
                panels.positivePivots,
                workerLocks.length,
                height.length,
                panels.rows.length,
                panels.vertex,
                first,
                height,
                panels.rowsAt,
                panels.rows,
                columns,
                product.start,
                product.index,
                product.value,
                constant.start,
                constant.index,
                constant.value,
                graph.start,
                graph.index));
    }

    /** Prepares for one of the factorisers, once. Returns the bytes that will be held after {@link #allocate}. */
    public synchronized long analyse(boolean forCholmod) {
        leave(Stage.COPIED);
        byCholmod = forCholmod;
        long bytes = check(Binding.analyse(handle, byCholmod, calls));
        stage = Stage.ANALYSED;
        return bytes;
    }

    /** Allocates the factor, once. */
    public synchronized void allocate() {
        leave(Stage.ANALYSED);
        check(Binding.allocate(handle));
        stage = Stage.ALLOCATED;
    }

    /** Forms the matrix. No weight is negative. The last three arguments are the {@code RepairRule} of dense.h. */
    public synchronized void assemble(
            double[] weights, double[] diagonal, double tolerance, double replacement, double raised) {
        requireThat(stage.compareTo(Stage.ALLOCATED) >= 0);
        require(weights.length >= columns && diagonal.length >= order);
        stage = Stage.ALLOCATED;
        Binding.setValues(handle, weights, diagonal);
        check(Binding.assemble(handle, tolerance, replacement, raised, calls));
        stage = Stage.ASSEMBLED;
    }

    /** Returns the number of repaired pivots. */
    public synchronized int factorByCholmod() {
        requireThat(stage == Stage.ASSEMBLED && byCholmod);
        return (int) check(Binding.factorByCholmod(handle, calls));
    }

    /** The supernodes that CHOLMOD's numerical code went through in its last factorisation. */
    public synchronized int supernodesFactored() {
        requireThat(true);
        return Binding.supernodesFactored(handle);
    }

    /** Does a part of the work that {@link Host#share} was asked to share. */
    public void runTask(int worker, int index) {
        host.checkpoint();
        synchronized (workerLocks[worker]) {
            requireThat(index >= 0 && index < sharedTasks);
            Binding.runTask(handle, worker, index);
        }
    }

    /** Factors whole panels, and returns the number of repaired pivots. */
    public int factorPanels(int worker, int from, int to) {
        synchronized (workerLocks[worker]) {
            requireThat(stage == Stage.ASSEMBLED && !byCholmod);
            requireRange(0, from, to, height.length);
            return Binding.factorPanels(handle, worker, from, to);
        }
    }

    /** Applies some of a panel's updates to some of its rows. */
    public void update(int worker, int panel, int fromRow, int toRow, int fromUpdate, int toUpdate) {
        synchronized (workerLocks[worker]) {
            requireTile(panel, fromRow, toRow);
            require(fromUpdate <= toUpdate);
            check(Binding.update(handle, worker, panel, fromRow, toRow, fromUpdate, toUpdate));
        }
    }

    /** Factors those rows, and returns the number of repaired pivots. */
    public int finish(int worker, int panel, int fromRow, int toRow) {
        synchronized (workerLocks[worker]) {
            requireTile(panel, fromRow, toRow);
            return Binding.finish(handle, panel, fromRow, toRow);
        }
    }

    /** Solves with these panels. */
    public void forward(int worker, int from, int to, double[] x) {
        synchronized (workerLocks[worker]) {
            requireSolvable(from, to, x);
            Binding.forward(handle, worker, from, to, x);
        }
    }

    /** Solves with their transposes. */
    public void backward(int worker, int from, int to, double[] x) {
        synchronized (workerLocks[worker]) {
            requireSolvable(from, to, x);
            Binding.backward(handle, worker, from, to, x);
        }
    }

    /** Solves with the triangle of a panel. */
    public synchronized void forwardTriangle(int panel, double[] x) {
        requireSolvable(panel, panel + 1, x);
        Binding.forwardTriangle(handle, panel, x);
    }

    /** Subtracts the solved columns of a panel from some of the rows below them. */
    public void forwardBelow(int worker, int panel, int fromRow, int toRow, double[] x) {
        synchronized (workerLocks[worker]) {
            requireSolvable(panel, panel + 1, x);
            requireRange(width(panel), fromRow, toRow, height[panel]);
            Binding.forwardBelow(handle, worker, panel, fromRow, toRow, x);
        }
    }

    /** Subtracts the solved rows below a panel from some of its columns. */
    public void backwardBelow(int worker, int panel, int fromColumn, int toColumn, double[] x) {
        synchronized (workerLocks[worker]) {
            requireSolvable(panel, panel + 1, x);
            requireRange(0, fromColumn, toColumn, width(panel));
            Binding.backwardBelow(handle, worker, panel, fromColumn, toColumn, x);
        }
    }

    /** Solves with the transposed triangle of a panel. */
    public synchronized void backwardTriangle(int panel, double[] x) {
        requireSolvable(panel, panel + 1, x);
        Binding.backwardTriangle(handle, panel, x);
    }

    @Override
    public synchronized void close() {
        if (stage != Stage.CLOSED) {
            stage = Stage.CLOSED;
            awaitWorkers();
            Binding.destroyFactor(handle);
        }
    }

    /** Returns once the steps that are under way have ended, and refuses further shared tasks. */
    private void awaitWorkers() {
        for (Object lock : workerLocks) {
            synchronized (lock) {
                sharedTasks = 0;
            }
        }
    }

    private static int entries(Columns matrix, int columns) {
        require(columns >= 0 && matrix.start.length > columns);
        int entries = matrix.start[columns];
        require(entries >= 0 && entries <= matrix.index.length);
        return entries;
    }

    private static void requireRange(int least, int from, int to, int most) {
        require(least <= from && from <= to && to <= most);
    }

    private int width(int panel) {
        return first[panel + 1] - first[panel];
    }

    /** A tile holds all of the panel's triangle or none of it. */
    private void requireTile(int panel, int fromRow, int toRow) {
        requireThat(stage == Stage.ASSEMBLED && !byCholmod);
        requireRange(0, panel, panel + 1, height.length);
        requireRange(width(panel), fromRow == 0 ? width(panel) : fromRow, toRow, height[panel]);
        require(fromRow < toRow);
    }

    private void requireSolvable(int from, int to, double[] x) {
        requireThat(stage == Stage.ASSEMBLED);
        requireRange(0, from, to, height.length);
        require(x.length >= order);
    }

    private void leave(Stage expected) {
        requireThat(stage == expected);
        stage = Stage.FAILED;
    }

    private void requireThat(boolean stageFits) {
        if (stage == Stage.CLOSED) {
            throw new IllegalStateException("the factorisation is closed");
        }
        if (!stageFits) {
            throw new IllegalStateException("this step cannot follow the stage " + stage);
        }
    }

    /** What entry.cpp calls. An exception from either method unwinds the native work, and then reaches its caller. */
    private final class Calls {
        @SuppressWarnings("UnusedMethod")
        void checkpoint() {
            host.checkpoint();
        }

        @SuppressWarnings("UnusedMethod")
        void share(int count) {
            sharedTasks = count;
            try {
                host.share(count, NativeFactor.this);
            } finally {
                awaitWorkers();
            }
        }
    }
}
