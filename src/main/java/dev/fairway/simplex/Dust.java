package dev.fairway.simplex;

import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Tells dust from values that are merely small. An entry's target is zero or its nearer bound, and it is dust if putting
 * it there changes no live equation by more than rounding. An equation is live if it holds a datum or an entry that is
 * not dust. So 1e-17 left by 0.1 + 0.2 - 0.3 is dust, and 1e-40 at the end of a chain of yields is not.
 */
final class Dust {
    /** No change in an equation above this fraction of its terms is rounding. */
    private static final double MOST = 0x1p-44;

    /** Rounding the data to doubles explains a change up to this fraction. */
    private static final double LAST_BITS = 0x1p-50;

    /** Double-double arithmetic cannot be trusted below this fraction. */
    private static final double LEAST = 0x1p-70;

    /** Between those, a row's change is judged in the user's units: a shortage of 1 is real at any size. */
    private static final double SMALL_QUANTITY = 1e-6;

    /** And a reduced cost is judged by the typical cost, so that a paid penalty hides none. */
    private static final double SMALL_PRICE = 1e-10;

    private final Side side;
    private final double[] lower;
    private final double[] upper;

    /** By equation: the largest change that counts as small. */
    private final IntToDoubleFunction small;

    private final double leastInside;
    private final boolean[] live;
    private final boolean[] isDust;
    private final int[] queue;
    private int queued;
    private boolean strict;

    private Dust(Side side, double[] lower, double[] upper, IntToDoubleFunction small, double leastInside) {
        this.side = side;
        this.lower = lower;
        this.upper = upper;
        this.small = small;
        this.leastInside = leastInside;
        live = new boolean[side.equations()];
        isDust = new boolean[side.inners()];
        queue = new int[side.equations()];
    }

    static Dust ofPoint(Side side, ScaledProblem problem) {
        IntToDoubleFunction small = i -> SMALL_QUANTITY / Math.abs(problem.unit[problem.columns + i]);
        return new Dust(side, problem.lower, problem.upper, small, LAST_BITS);
    }

    static Dust ofPrices(Side side, double[] targets) {
        return new Dust(side, targets, targets, j -> SMALL_PRICE, LEAST);
    }

    static Dust ofDirection(Side side, double[] zeros) {
        return new Dust(side, zeros, zeros, e -> Double.POSITIVE_INFINITY, MOST);
    }

    /** Leaves as dust only what the arithmetic itself made, so that pivots obey the theory of exact ones. */
    void setStrict(boolean on) {
        strict = on;
    }

    double target(PreciseVector vector, int j) {
        double value = vector.value(j);
        double bound = nearerBound(j, value);
        return lower[j] < 0 && upper[j] > 0 && Math.abs(value) < Math.abs(value - bound) ? 0 : bound;
    }

    boolean isLive(int equation) {
        return live[equation];
    }

    boolean isDust(int inner) {
        return isDust[inner];
    }

    boolean isSlackDust(PreciseVector vector, int e) {
        int j = side.firstSlack() + e;
        return !vector.isGiven(j)
                && Math.abs(vector.less(j, target(vector, j))) <= allowance(vector, e, isOutside(vector, j));
    }

    /** Spreads life from the data, through every entry that a live equation cannot do without. */
    void trace(PreciseVector vector) {
        queued = 0;
        Arrays.fill(live, false);
        for (int e = 0; e < live.length; e++) {
            int j = side.firstSlack() + e;
            if (vector.hasRhs(e) || (vector.isGiven(j) && vector.value(j) != 0)) {
                enliven(e);
            }
        }
        for (int u = 0; u < isDust.length; u++) {
            int j = side.firstInner() + u;
            isDust[u] = !vector.isGiven(j);
            if ((isDust[u] ? target(vector, j) : vector.value(j)) != 0) {
                enlivenEquationsOf(u);
            }
        }
        SparseMatrix matrix = side.byEquation();
        for (int next = 0; next < queued; next++) {
            int e = queue[next];
            double room = room(vector, e);
            for (int p = matrix.start()[e], end = matrix.start()[e + 1]; p < end; p++) {
                int u = matrix.index()[p];
                int j = side.firstInner() + u;
                double change = isDust[u] ? Math.abs(matrix.value()[p] * vector.less(j, target(vector, j))) : 0;
                if (change > room && change > allowance(vector, e, isOutside(vector, j))) {
                    isDust[u] = false;
                    enlivenEquationsOf(u);
                }
            }
        }
    }

    /** The change in each term that a free slack takes up while it stays on its side of its bounds. */
    private double room(PreciseVector vector, int e) {
        int j = side.firstSlack() + e;
        double distance = vector.isGiven(j) ? 0 : Math.abs(vector.less(j, nearerBound(j, vector.value(j))));
        return distance / (2.0 * side.byEquation().count(e) + 1);
    }

    private double allowance(PreciseVector vector, int e, boolean outside) {
        double least = (outside ? LEAST : leastInside) * vector.terms[e];
        return strict
                ? LEAST * vector.terms[e]
                : Math.max(least, Math.min(MOST * vector.terms[e], small.applyAsDouble(e)));
    }

    private boolean isOutside(PreciseVector vector, int j) {
        return vector.less(j, lower[j]) < 0 || vector.less(j, upper[j]) > 0;
    }

    private double nearerBound(int j, double value) {
        return upper[j] - value < value - lower[j] ? upper[j] : lower[j];
    }

    private void enlivenEquationsOf(int u) {
        SparseMatrix matrix = side.byInner();
        for (int p = matrix.start()[u], end = matrix.start()[u + 1]; p < end; p++) {
            enliven(matrix.index()[p]);
        }
    }

    private void enliven(int e) {
        if (!live[e]) {
            live[e] = true;
            queue[queued++] = e;
        }
    }
}
