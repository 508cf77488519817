package dev.fairway.factor;

import dev.fairway.model.Ending;
import dev.fairway.run.Stopped;
import dev.fairway.run.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Shares a left-looking factorisation among threads. Branches of the tree run independently. Trunk panels are started in
 * order and wait only when they reach an update whose source is unfinished, so several panels of one large supernode
 * proceed at once. Every panel takes its updates in one fixed order, so the bits never depend on the threads.
 */
final class Pipeline implements Workers.Task {
    /** A factorisation that costs less than this is over before a second thread is of use. */
    static final double WORTHWHILE_COST = 4e5;

    private static final int BRANCHES_PER_THREAD = 12;
    private static final double TRUNK_RUN_COST = 1e4;
    private static final int SPINS_BEFORE_SLEEP = 2000;

    private final Panels panels;
    private final PanelUpdater[] updaters;
    private final PanelCholesky cholesky;
    private final TreeSplit split;
    private final int[] runOf;
    private final int[] repaired;
    /** The round in which each run last finished. */
    private final AtomicIntegerArray finished;

    private final Object progress = new Object();
    private volatile boolean abandoned;
    private int round;

    Pipeline(Panels panels, PanelUpdater[] updaters, PanelCholesky cholesky, double kernelSpeed) {
        this.panels = panels;
        this.updaters = updaters;
        this.cholesky = cholesky;
        double[] cost = new double[panels.count];
        double total = 0;
        for (int s = 0; s < panels.count; s++) {
            cost[s] = Costs.factor(panels.width(s), 0, kernelSpeed)
                    + Costs.update(panels.height[s], panels.width(s), panels.width(s) / 2.0, kernelSpeed);
            for (int u = panels.updateStart[s]; u < panels.updateStart[s + 1]; u++) {
                int source = panels.updateSource[u];
                int rows = panels.height[source] - panels.updateRow[u];
                cost[s] += Costs.update(rows, panels.updateColumns[u], panels.width(source), kernelSpeed);
            }
            total += cost[s];
        }
        split = TreeSplit.of(panels.parent, cost, total / (BRANCHES_PER_THREAD * updaters.length), TRUNK_RUN_COST);
        runOf = new int[panels.count];
        for (int run = 0; run < split.runs(); run++) {
            Arrays.fill(runOf, split.from()[run], split.to()[run], run);
        }
        repaired = new int[split.runs()];
        finished = new AtomicIntegerArray(split.runs());
    }

    /** Factors the assembled panels, and returns the number of repaired pivots. */
    int factor(Workers workers) {
        round++;
        abandoned = false;
        workers.forEach(split.runs(), this);
        int sum = 0;
        for (int count : repaired) {
            sum += count;
        }
        return sum;
    }

    @Override
    public void run(int worker, int run) {
        boolean done = false;
        try {
            done = factorRun(updaters[worker], run);
        } finally {
            if (done) {
                finished.set(run, round);
            } else {
                abandoned = true;
            }
            synchronized (progress) {
                progress.notifyAll();
            }
        }
    }

    private boolean factorRun(PanelUpdater updater, int run) {
        int count = 0;
        int ready = run;
        for (int s = split.from()[run]; s < split.to()[run]; s++) {
            if (panels.updateStart[s] < panels.updateStart[s + 1]) {
                updater.aimAt(s);
            }
            for (int u = panels.updateStart[s]; u < panels.updateStart[s + 1]; u++) {
                int needed = runOf[panels.updateSource[u]];
                if (needed != ready && needed != run) {
                    if (!await(needed)) {
                        return false;
                    }
                    ready = needed;
                }
                updater.apply(u);
            }
            count += cholesky.factor(s);
        }
        repaired[run] = count;
        return true;
    }

    /** Waits for an earlier run. Returns false if some run has thrown, which the parallel loop then reports. */
    private boolean await(int run) {
        for (int spin = 0; spin < SPINS_BEFORE_SLEEP; spin++) {
            if (finished.get(run) == round) {
                return true;
            }
            Thread.onSpinWait();
        }
        synchronized (progress) {
            while (finished.get(run) != round && !abandoned) {
                try {
                    progress.wait();
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new Stopped(Ending.CANCELLED, "the solve was cancelled");
                }
            }
        }
        return !abandoned;
    }
}
