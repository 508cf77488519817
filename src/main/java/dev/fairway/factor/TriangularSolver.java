package dev.fairway.factor;

import dev.fairway.run.Control;
import java.util.Arrays;

/**
 * Solves with a factor. When that is long enough to share, the branches of the tree are dealt into one fixed lane for
 * each thread. A lane works on a vector of its own, and the lanes' sums for the trunk are added in a fixed order. Large
 * trunk panels are shared by rows going forward and by columns going back.
 */
final class TriangularSolver {
    /** The least cost that is worth waking a thread for, twice. */
    private static final double SHARED_COST = 3e5;

    private static final int SHARED_PANEL_ENTRIES = 200_000;
    private static final int BRANCHES_PER_LANE = 6;
    private static final int MAX_LANES = 8;

    private final Panels panels;
    private final Control control;
    private final PanelSubstitution[] substitutions;
    private final boolean large;
    private final TreeSplit split;
    private final int[] laneOf;
    private final double[][] vectors;

    TriangularSolver(PanelFactor factor, DenseKernels kernels, double solveCost, Control control) {
        this.panels = factor.panels;
        this.control = control;
        large = solveCost >= SHARED_COST;
        int lanes = large ? Math.min(MAX_LANES, control.workers().count()) : 1;
        substitutions = new PanelSubstitution[lanes];
        for (int lane = 0; lane < lanes; lane++) {
            substitutions[lane] = new PanelSubstitution(factor, kernels);
        }
        vectors = new double[lanes][panels.vertex.length];
        if (lanes == 1) {
            split = TreeSplit.whole(panels.count);
        } else {
            double[] cost = new double[panels.count];
            for (int s = 0; s < panels.count; s++) {
                cost[s] = Costs.solve(panels.width(s), panels.height[s] - panels.width(s));
            }
            split = evenSplit(cost, solveCost, lanes);
        }
        laneOf = deal(split, new double[lanes]);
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
        TreeSplit best = TreeSplit.of(panels.parent, cost, total / lanes, total);
        for (int parts = 2; parts <= 2 * BRANCHES_PER_LANE; parts *= 2) {
            TreeSplit other = TreeSplit.of(panels.parent, cost, total / lanes / parts, total);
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
                substitutions[lane].forward(split.from()[run], split.to()[run], vectors[lane]);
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
                substitutions[lane].backward(split.from()[run], split.to()[run], vectors[lane]);
                store(run, vectors[lane], x);
            }
        }
    }

    private void forwardTrunk(int from, int to, double[] y) {
        int lanes = vectors.length;
        int done = from;
        for (int s = from; large && s < to; s++) {
            if (isShared(s)) {
                control.checkpoint();
                substitutions[0].forward(done, s, y);
                substitutions[0].forwardTriangle(s, y);
                int panel = s;
                int width = panels.width(s);
                int below = panels.height[s] - width;
                control.workers()
                        .forEach(
                                lanes,
                                (worker, k) -> substitutions[k].forwardBelow(
                                        panel, width + laneStart(below, k), width + laneStart(below, k + 1), y));
                substitutions[0].applySign(s, y);
                done = s + 1;
            }
        }
        substitutions[0].forward(done, to, y);
    }

    private void backwardTrunk(int from, int to, double[] y) {
        int lanes = vectors.length;
        int done = to;
        for (int s = to - 1; large && s >= from; s--) {
            if (isShared(s)) {
                control.checkpoint();
                substitutions[0].backward(s + 1, done, y);
                int panel = s;
                int width = panels.width(s);
                control.workers()
                        .forEach(
                                lanes,
                                (worker, k) -> substitutions[k].backwardBelow(
                                        panel, laneStart(width, k), laneStart(width, k + 1), y));
                substitutions[0].backwardTriangle(s, y);
                done = s;
            }
        }
        substitutions[0].backward(from, done, y);
    }

    private boolean isShared(int s) {
        return panels.width(s) * (panels.height[s] - panels.width(s)) >= SHARED_PANEL_ENTRIES;
    }

    private int laneStart(int length, int lanesBefore) {
        return (int) ((long) length * lanesBefore / vectors.length);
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
