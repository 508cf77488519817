package dev.fairway.factor;

import dev.fairway.model.Ending;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import dev.fairway.run.Workers;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/**
 * Shares a left-looking factorisation among threads. Branches of the tree run independently. Trunk panels are started in
 * order and wait only when they reach an update whose source is unfinished, so several panels of one large supernode
 * proceed at once. Every panel takes its updates in one fixed order, so the bits never depend on the threads.
 */
final class Pipeline implements Workers.Task {
    /** A factorisation that costs less than this is over before a second thread is of use. */
    private static final double SHARED_COST = 4e5;

    private static final int BRANCHES_PER_THREAD = 12;
    private static final double TRUNK_RUN_COST = 1e4;
    private static final int SPINS_BEFORE_SLEEP = 2000;

    private final Panels panels;
    private final Workers workers;
    private final PanelUpdater[] updaters;
    private final PanelCholesky cholesky;
    private final TreeSplit split;
    private final AtomicInteger repaired = new AtomicInteger();
    /** The round in which each panel was last factored. */
    private final AtomicIntegerArray finished;

    private final Object progress = new Object();
    private volatile @Nullable Throwable failure;
    private int round;

    /** {@code placeOfRow} is scratch: one array of the matrix's order for each worker. */
    Pipeline(PanelFactor factor, DenseKernels kernels, int[][] placeOfRow, Control control) {
        panels = factor.panels;
        workers = control.workers();
        cholesky = new PanelCholesky(factor, kernels, control);
        finished = new AtomicIntegerArray(panels.count);
        split = workers.count() == 1
                ? TreeSplit.whole(panels.count)
                : split(panels, workers.count(), kernels.relativeSpeed());
        updaters = new PanelUpdater[split.runs() == 1 ? 1 : workers.count()];
        for (int worker = 0; worker < updaters.length; worker++) {
            updaters[worker] = new PanelUpdater(factor, kernels, placeOfRow[worker], this, control);
        }
    }

    /** Factors the assembled panels, and returns the number of repaired pivots. */
    int factor() {
        round++;
        failure = null;
        repaired.set(0);
        workers.forEach(split.runs(), this);
        return repaired.get();
    }

    @Override
    public void run(int worker, int run) {
        try {
            int count = 0;
            for (int s = split.from()[run]; s < split.to()[run]; s++) {
                updaters[worker].update(s);
                count += cholesky.factor(s);
                finished.lazySet(s, round);
            }
            repaired.addAndGet(count);
        } catch (RuntimeException | Error e) {
            failure = e;
            throw e;
        } finally {
            synchronized (progress) {
                progress.notifyAll();
            }
        }
    }

    /** Returns once an earlier panel is factored, or throws whatever has ended another run. */
    void await(int panel) {
        if (finished.get(panel) != round) {
            block(panel);
        }
    }

    private void block(int panel) {
        for (int spin = 0; spin < SPINS_BEFORE_SLEEP; spin++) {
            if (finished.get(panel) == round) {
                return;
            }
            Thread.onSpinWait();
        }
        synchronized (progress) {
            while (finished.get(panel) != round) {
                Throwable thrown = failure;
                if (thrown instanceof RuntimeException exception) {
                    throw exception;
                }
                if (thrown instanceof Error error) {
                    throw error;
                }
                try {
                    progress.wait();
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new Stopped(Ending.CANCELLED, "the solve was cancelled");
                }
            }
        }
    }

    private static TreeSplit split(Panels panels, int threads, double kernelSpeed) {
        double[] cost = new double[panels.count];
        double total = 0;
        for (int s = 0; s < panels.count; s++) {
            int width = panels.width(s);
            cost[s] = Costs.factor(width, 0, kernelSpeed)
                    + Costs.update(panels.height[s], width, width / 2.0, kernelSpeed);
            for (int u = panels.updateStart[s]; u < panels.updateStart[s + 1]; u++) {
                int source = panels.updateSource[u];
                int rows = panels.height[source] - panels.updateRow[u];
                cost[s] += Costs.update(rows, panels.updateColumns[u], panels.width(source), kernelSpeed);
            }
            total += cost[s];
        }
        return total < SHARED_COST
                ? TreeSplit.whole(panels.count)
                : TreeSplit.of(panels.parent, cost, total / (BRANCHES_PER_THREAD * threads), TRUNK_RUN_COST);
    }
}
