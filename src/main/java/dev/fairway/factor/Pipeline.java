package dev.fairway.factor;

import dev.fairway.model.Ending;
import dev.fairway.run.Control;
import dev.fairway.run.Spin;
import dev.fairway.run.Stopped;
import dev.fairway.run.Workers;
import dev.fairway.sparse.IntList;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Shares a left-looking factorisation among threads. Branches of the tree run independently. Trunk panels are cut into
 * tiles of rows, which are started in order and wait only when they reach an update whose source is unfinished, so
 * several panels of one large supernode proceed at once. Every tile takes its updates in one fixed order and grouping,
 * so the bits never depend on timing.
 */
final class Pipeline implements Workers.Task {
    /** A factorisation that costs less than this is over before a second thread is of use. */
    private static final double SHARED_COST = 4e5;

    private static final int BRANCHES_PER_THREAD = 12;
    private static final double TRUNK_RUN_COST = 1e4;

    /** The work between two checkpoints. */
    private static final double STEP_COST = 8e6;

    /** With more rows than this in a tile, a single update could outlast a step. */
    private static final int TALLEST_TILE = 3072;

    /** A tile is worth a thread if it has so many rows, so much work, and so much work for each update. */
    private static final int SHORTEST_TILE = 192;

    private static final double TILE_COST = 1e5;
    private static final double TILE_COST_PER_UPDATE = 1000;

    /** Panels overlap enough to keep this many threads at work on each tile's rows. */
    private static final int THREADS_PER_TILE = 2;

    /** Sources this near the target may still be in another thread's hands, so no other update is held up for them. */
    private static final int RECENT_PANELS = 3;

    private final Panels panels;
    private final PanelNumerics numerics;
    private final double kernelSpeed;
    private final Control control;
    private final double[] cost;
    private final TreeSplit split;
    private final int[] runOf;

    /** Run r has the tasks from {@code firstTask[r]}. Several are the tiles of one panel, of which the first is its triangle. */
    private final int[] firstTask;

    private final int[] runOfTask;
    private final CountDownLatch[] runDone;
    private final CountDownLatch[] triangleDone;
    private final AtomicInteger repaired = new AtomicInteger();
    private volatile @Nullable Throwable failure;

    Pipeline(Panels panels, PanelNumerics numerics, double kernelSpeed, Control control) {
        this.panels = panels;
        this.numerics = numerics;
        this.kernelSpeed = kernelSpeed;
        this.control = control;
        cost = new double[panels.count];
        double total = 0;
        for (int s = 0; s < panels.count; s++) {
            cost[s] = panelCost(s);
            total += cost[s];
        }
        int threads = total < SHARED_COST ? 1 : control.workers().count();
        split = threads == 1
                ? TreeSplit.whole(panels.count)
                : TreeSplit.of(panels.parent, cost, total / (BRANCHES_PER_THREAD * threads), TRUNK_RUN_COST);
        runOf = new int[panels.count];
        firstTask = new int[split.runs() + 1];
        IntList runs = new IntList();
        for (int run = 0; run < split.runs(); run++) {
            Arrays.fill(runOf, split.from()[run], split.to()[run], run);
            for (int task = tasks(run, threads); task > 0; task--) {
                runs.add(run);
            }
            firstTask[run + 1] = runs.size();
        }
        runOfTask = runs.toArray();
        runDone = new CountDownLatch[split.runs()];
        triangleDone = new CountDownLatch[split.runs()];
    }

    /** Factors the assembled matrix, and returns the number of repaired pivots. */
    int factor() {
        failure = null;
        repaired.set(0);
        for (int run = 0; run < split.runs(); run++) {
            runDone[run] = new CountDownLatch(firstTask[run + 1] - firstTask[run]);
            triangleDone[run] = new CountDownLatch(1);
        }
        control.workers().forEach(runOfTask.length, this);
        return repaired.get();
    }

    @Override
    public void run(int worker, int task) {
        int run = runOfTask[task];
        int tiles = firstTask[run + 1] - firstTask[run] - 1;
        try {
            if (tiles == 0) {
                factorRun(worker, run);
            } else {
                int s = split.from()[run];
                int tile = task - firstTask[run];
                factorTile(
                        worker, s, tile == 0 ? 0 : tileStart(s, tile - 1, tiles), tileStart(s, tile, tiles), tile > 0);
                triangleDone[run].countDown();
            }
            runDone[run].countDown();
        } catch (RuntimeException | Error e) {
            abandon(e);
            throw e;
        }
    }

    private double panelCost(int s) {
        int width = panels.width(s);
        double sum =
                Costs.factor(width, 0, kernelSpeed) + Costs.update(panels.height[s], width, width / 2.0, kernelSpeed);
        for (int u = panels.updateStart[s]; u < panels.updateStart[s + 1]; u++) {
            sum += updateCost(u);
        }
        return sum;
    }

    private double updateCost(int u) {
        int source = panels.updateSource[u];
        return Costs.update(
                panels.height[source] - panels.updateRow[u],
                panels.updateColumns[u],
                panels.width(source),
                kernelSpeed);
    }

    private int tasks(int run, int threads) {
        int s = split.from()[run];
        if (run < split.branches() || split.to()[run] != s + 1) {
            return 1;
        }
        int updates = panels.updateStart[s + 1] - panels.updateStart[s];
        double byWork = cost[s] / (TILE_COST + TILE_COST_PER_UPDATE * updates);
        int byRows = (panels.height[s] - panels.width(s)) / SHORTEST_TILE;
        int tiles = (int) Math.min(Math.min(threads / THREADS_PER_TILE, byRows), byWork);
        return tiles < 2 ? 1 : 1 + Math.max(tiles, panels.height[s] / TALLEST_TILE);
    }

    /** Where one of the tiles below a panel's triangle starts. */
    private int tileStart(int s, int tile, int tiles) {
        return panels.width(s) + (int) ((long) (panels.height[s] - panels.width(s)) * tile / tiles);
    }

    /** Cheap panels go in batches. A dear one, or one alone in the trunk, goes tile by tile. */
    private void factorRun(int worker, int run) {
        int end = split.to()[run];
        boolean waits = run >= split.branches() && split.runs() > 1;
        for (int s = split.from()[run], next; s < end; s = next) {
            next = s + 1;
            if (cost[s] > STEP_COST || (waits && next == end)) {
                int tiles = panels.height[s] / TALLEST_TILE + 1;
                for (int tile = 0; tile < tiles; tile++) {
                    factorTile(
                            worker, s, tile == 0 ? 0 : tileStart(s, tile, tiles), tileStart(s, tile + 1, tiles), false);
                }
                continue;
            }
            for (double sum = cost[s]; next < end && sum + cost[next] <= STEP_COST; next++) {
                sum += cost[next];
            }
            for (int u = panels.updateStart[s]; waits && u < panels.updateStart[next]; u++) {
                awaitSource(u, run);
            }
            control.checkpoint();
            repaired.addAndGet(numerics.factorPanels(worker, s, next));
        }
    }

    private void factorTile(int worker, int s, int fromRow, int toRow, boolean awaitsTriangle) {
        int end = panels.updateStart[s + 1];
        int u = panels.updateStart[s];
        do {
            int next = u == end ? end : endOfStep(s, u, (double) (toRow - fromRow) / panels.height[s]);
            control.checkpoint();
            numerics.update(worker, s, fromRow, toRow, u, next);
            u = next;
        } while (u < end);
        if (awaitsTriangle) {
            await(triangleDone[runOf[s]]);
        }
        repaired.addAndGet(numerics.finish(worker, s, fromRow, toRow));
    }

    /**
     * Awaits an update, and takes in as many more as are ready. Updates with the same rows are summed together within a
     * step, so where a step ends among those depends on counted work alone.
     */
    private int endOfStep(int s, int first, double shareOfRows) {
        double sum = 0;
        double sameRows = 0;
        int u = first;
        for (; u < panels.updateStart[s + 1]; u++) {
            int source = panels.updateSource[u];
            if (u > first && panels.repeatsRows(u)) {
                if (sameRows > 4 * STEP_COST || source >= s - RECENT_PANELS) {
                    break;
                }
            } else if (u > first && (sum > STEP_COST || !isFactored(source, runOf[s]))) {
                break;
            } else {
                sameRows = 0;
            }
            awaitSource(u, runOf[s]);
            double added = shareOfRows * updateCost(u);
            sum += added;
            sameRows += added;
        }
        return u;
    }

    private boolean isFactored(int source, int ownRun) {
        return runOf[source] == ownRun || runDone[runOf[source]].getCount() == 0;
    }

    private void awaitSource(int update, int ownRun) {
        if (!isFactored(panels.updateSource[update], ownRun)) {
            await(runDone[runOf[panels.updateSource[update]]]);
        }
    }

    /** Returns once earlier work is done, or throws whatever has ended another task. */
    private void await(CountDownLatch done) {
        int turn = 0;
        while (done.getCount() > 0 && Spin.pause(turn)) {
            turn++;
        }
        try {
            done.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Stopped(Ending.CANCELLED, "the solve was cancelled");
        }
        Throwable thrown = failure;
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
    }

    /** Releases every waiter, since the tasks that they wait for may never start. */
    private void abandon(Throwable thrown) {
        failure = thrown;
        for (int run = 0; run < split.runs(); run++) {
            triangleDone[run].countDown();
            while (runDone[run].getCount() > 0) {
                runDone[run].countDown();
            }
        }
    }
}
