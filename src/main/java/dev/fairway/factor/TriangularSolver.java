package dev.fairway.factor;

import dev.fairway.run.Control;
import java.util.Arrays;

/**
 * Solves with a factor. When that is long enough to share, the branches of the tree are dealt into one fixed lane for
 * each thread. A lane works on a vector of its own, and the lanes' sums for the trunk are added in a fixed order. Large
 * trunk panels are shared by rows going forward and by columns going back.
 */
final class TriangularSolver {
    /** The least cost of a lane that is worth a thread, twice. */
    private static final double LANE_COST = 5e4;

    /** The entries of a trunk panel that are worth a thread. */
    private static final int ENTRIES_PER_PART = 12_000;

    /** Parts of a panel start at multiples of this, and have at least so many columns. */
    private static final int ALIGNMENT = 4;

    private static final int BRANCHES_PER_LANE = 6;

    /** The work between two checkpoints. */
    private static final double RUN_COST = 1e7;

    private final Panels panels;
    private final PanelNumerics numerics;
    private final Control control;
    private final int threads;
    private final TreeSplit split;
    private final int[] laneOf;
    private final double[][] vectors;

    TriangularSolver(Panels panels, PanelNumerics numerics, Control control) {
        this.panels = panels;
        this.numerics = numerics;
        this.control = control;
        double[] cost = new double[panels.count];
        double total = 0;
        for (int s = 0; s < panels.count; s++) {
            cost[s] = Costs.solve(panels.width(s), panels.height[s] - panels.width(s));
            total += cost[s];
        }
        threads = (int) Math.max(1, Math.min(control.workers().count(), total / LANE_COST));
        split = threads == 1 ? TreeSplit.of(panels.parent, cost, 0, RUN_COST) : evenSplit(cost, total, threads);
        vectors = new double[lanes()][panels.vertex.length];
        laneOf = deal(split, new double[vectors.length]);
    }

    /** Each further lane divides the branches' work, but has a copy of the trunk's columns to be added up. */
    private int lanes() {
        double branches = 0;
        double copy = 1;
        for (int run = 0; run < split.runs(); run++) {
            if (run < split.branches()) {
                branches += split.cost()[run];
            } else {
                copy += endColumn(run) - firstColumn(run);
            }
        }
        return (int) Math.max(1, Math.min(Math.min(threads, split.branches()), Math.sqrt(branches / copy)));
    }

    void solve(double[] x) {
        double[] trunk = vectors[0];
        for (int run = split.branches(); run < split.runs(); run++) {
            load(run, x, trunk);
        }
        if (split.branches() > 0) {
            control.workers().forEach(vectors.length, (worker, lane) -> forwardLane(lane, x));
            addLanes();
        }
        for (int run = split.branches(); run < split.runs(); run++) {
            forwardTrunk(split.from()[run], split.to()[run], trunk);
        }
        for (int run = split.runs() - 1; run >= split.branches(); run--) {
            backwardTrunk(split.from()[run], split.to()[run], trunk);
            store(run, trunk, x);
        }
        if (split.branches() > 0) {
            control.workers().forEach(vectors.length, (worker, lane) -> backwardLane(lane, x));
        }
    }

    /** Tries smaller and smaller branches, and keeps the split whose trunk and longest lane take least time. */
    private TreeSplit evenSplit(double[] cost, double total, int lanes) {
        TreeSplit best = TreeSplit.of(panels.parent, cost, total / lanes, RUN_COST);
        for (int parts = 2; parts <= 2 * BRANCHES_PER_LANE; parts *= 2) {
            TreeSplit other = TreeSplit.of(panels.parent, cost, total / lanes / parts, RUN_COST);
            if (span(other, lanes) < span(best, lanes)) {
                best = other;
            }
        }
        return best;
    }

    private static double span(TreeSplit split, int lanes) {
        double[] load = new double[lanes];
        deal(split, load);
        Arrays.sort(load);
        double span = load[lanes - 1];
        for (int run = split.branches(); run < split.runs(); run++) {
            span += split.cost()[run];
        }
        return span;
    }

    /** Gives each branch to the lane with the least load so far. */
    private static int[] deal(TreeSplit split, double[] load) {
        int[] laneOf = new int[split.branches()];
        for (int run = 0; run < laneOf.length; run++) {
            for (int lane = 1; lane < load.length; lane++) {
                if (load[lane] < load[laneOf[run]]) {
                    laneOf[run] = lane;
                }
            }
            load[laneOf[run]] += split.cost()[run];
        }
        return laneOf;
    }

    private void forwardLane(int lane, double[] x) {
        for (int run = split.branches(); lane > 0 && run < split.runs(); run++) {
            Arrays.fill(vectors[lane], firstColumn(run), endColumn(run), 0);
        }
        for (int run = 0; run < laneOf.length; run++) {
            if (laneOf[run] == lane) {
                control.checkpoint();
                load(run, x, vectors[lane]);
                numerics.forward(lane, split.from()[run], split.to()[run], vectors[lane]);
            }
        }
    }

    private void addLanes() {
        for (int lane = 1; lane < vectors.length; lane++) {
            for (int run = split.branches(); run < split.runs(); run++) {
                for (int j = firstColumn(run), end = endColumn(run); j < end; j++) {
                    vectors[0][j] += vectors[lane][j];
                }
            }
        }
    }

    private void backwardLane(int lane, double[] x) {
        for (int run = split.branches(); lane > 0 && run < split.runs(); run++) {
            int first = firstColumn(run);
            System.arraycopy(vectors[0], first, vectors[lane], first, endColumn(run) - first);
        }
        for (int run = laneOf.length - 1; run >= 0; run--) {
            if (laneOf[run] == lane) {
                control.checkpoint();
                numerics.backward(lane, split.from()[run], split.to()[run], vectors[lane]);
                store(run, vectors[lane], x);
            }
        }
    }

    private void forwardTrunk(int from, int to, double[] y) {
        control.checkpoint();
        int done = from;
        for (int s = from; threads > 1 && s < to; s++) {
            int parts = parts(s);
            if (parts > 1) {
                numerics.forward(0, done, s, y);
                numerics.forwardTriangle(s, y);
                int panel = s;
                int width = panels.width(s);
                int below = panels.height[s] - width;
                control.workers()
                        .forEach(
                                parts,
                                (worker, k) -> numerics.forwardBelow(
                                        worker,
                                        panel,
                                        width + partStart(below, k, parts),
                                        width + partStart(below, k + 1, parts),
                                        y));
                done = s + 1;
            }
        }
        numerics.forward(0, done, to, y);
    }

    private void backwardTrunk(int from, int to, double[] y) {
        control.checkpoint();
        int done = to;
        for (int s = to - 1; threads > 1 && s >= from; s--) {
            int parts = parts(s);
            if (parts > 1) {
                numerics.backward(0, s + 1, done, y);
                int panel = s;
                int width = panels.width(s);
                control.workers()
                        .forEach(
                                parts,
                                (worker, k) -> numerics.backwardBelow(
                                        worker, panel, partStart(width, k, parts), partStart(width, k + 1, parts), y));
                numerics.backwardTriangle(s, y);
                done = s;
            }
        }
        numerics.backward(0, from, done, y);
    }

    private int parts(int s) {
        int width = panels.width(s);
        return Math.min(Math.min(threads, width / ALIGNMENT), width * (panels.height[s] - width) / ENTRIES_PER_PART);
    }

    private static int partStart(int length, int part, int parts) {
        return part == parts ? length : (int) ((long) length * part / parts) / ALIGNMENT * ALIGNMENT;
    }

    private void load(int run, double[] x, double[] permuted) {
        for (int j = firstColumn(run), end = endColumn(run); j < end; j++) {
            permuted[j] = x[panels.vertex[j]];
        }
    }

    private void store(int run, double[] permuted, double[] x) {
        for (int j = firstColumn(run), end = endColumn(run); j < end; j++) {
            x[panels.vertex[j]] = permuted[j];
        }
    }

    private int firstColumn(int run) {
        return panels.first[split.from()[run]];
    }

    private int endColumn(int run) {
        return panels.first[split.to()[run]];
    }
}
