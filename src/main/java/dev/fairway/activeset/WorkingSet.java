package dev.fairway.activeset;

import dev.fairway.sparse.PreciseSums;

/**
 * A choice of active bounds, and a point whose bounds, signs and complementarity are exact. Only the equations of the
 * {@link KktSystem} have residuals. At each position one of the unknown and the sum is held, and the other moves within
 * limits. A position is <i>open</i> if its unknown moves: a column between its bounds, or an active row.
 */
final class WorkingSet {
    /** A step may carry a position this far past its limit, in {@link PointUnits}, so that many change sides at once. */
    private static final double FIRST_OVERSHOOT = 1e-4;

    /** Each change of sides leaves a position this share of its overshoot, and after so many it has none. */
    private static final double OVERSHOOT_KEPT = 0.03;

    private static final int CHANGES_WITH_OVERSHOOT = 6;

    /** A limit is not passed by less than this fraction of the terms, which rounding the data explains. */
    private static final double DATA_ROUNDING = 0x1p-52;

    private enum Side {
        BETWEEN,
        LOWER,
        UPPER,
        BOTH
    }

    final double[] unknowns;

    /** What the sums are meant to be. */
    final double[] sums;

    final boolean[] open;

    private final KktSystem system;
    private final PointUnits units;
    private final Side[] side;
    private final int[] changes;
    private int mostChanges;

    /** A bound is guessed active if the point's distance from it is below its multiplier, both in their units. */
    WorkingSet(KktSystem system, PointUnits units, double[] u, PreciseSums at) {
        this.system = system;
        this.units = units;
        unknowns = new double[u.length];
        sums = new double[u.length];
        open = new boolean[u.length];
        side = new Side[u.length];
        changes = new int[u.length];
        for (int k = 0; k < u.length; k++) {
            boolean column = k < system.columns();
            double value = system.clipped(k, column ? u[k] : at.value(k));
            double multiplier = column ? at.value(k) : -u[k];
            double exchange = units.ofUnknown(k) / units.ofSum(k);
            double pushed = value - multiplier * (column ? exchange : 1 / exchange);
            double bound = multiplier > 0 ? system.lower()[k] : system.upper()[k];
            if (system.lower()[k] == system.upper()[k]) {
                side[k] = Side.BOTH;
            } else if (multiplier > 0 ? pushed < bound : pushed > bound) {
                side[k] = multiplier > 0 ? Side.LOWER : Side.UPPER;
            } else {
                side[k] = Side.BETWEEN;
                multiplier = 0;
            }
            value = side[k] == Side.BETWEEN ? value : bound;
            unknowns[k] = column ? value : -multiplier;
            sums[k] = column ? multiplier : value;
            open[k] = column == (side[k] == Side.BETWEEN);
        }
    }

    /** The most often that one position has changed sides. */
    int mostChanges() {
        return mostChanges;
    }

    /** The nearest value that the k-th sum may take. */
    double allowedSum(int k, double sum) {
        return open[k] ? sums[k] : limited(k, sum);
    }

    /** The nearest value that the k-th unknown may take. */
    double allowedUnknown(int k, double unknown) {
        return open[k] ? limited(k, unknown) : unknowns[k];
    }

    /** How far a step went, and how many positions changed sides. */
    record Move(double length, int changed) {}

    /**
     * Moves along a step as far as the overshoots allow (Harris, 1973). What has passed a limit is put back on it, and
     * changes sides. Once the overshoots are gone this is the parametric method of Best (1996), with ties broken by the
     * least position (Murty, 1974), so it does not cycle.
     *
     * @param after the sums after the whole step
     * @param noise the step's error, in {@link PointUnits}; passing a limit by less changes no side
     */
    Move advance(double[] step, PreciseSums after, double noise) {
        double[] change = new double[step.length];
        double[] ratio = new double[step.length];
        double length = 1;
        int blocking = -1;
        for (int k = 0; k < step.length; k++) {
            change[k] = open[k] ? step[k] : after.less(k, sums[k]);
            double unit = open[k] ? units.ofUnknown(k) : units.ofSum(k);
            double room = Math.abs(limit(k, change[k] > 0) - moving(k));
            double speed = Math.abs(change[k]);
            double terms = open[k] ? Math.abs(unknowns[k]) : after.terms(k);
            boolean passes = speed - room > Math.max(noise * unit, DATA_ROUNDING * terms);
            ratio[k] = passes ? room / speed : Double.POSITIVE_INFINITY;
            double furthest = passes ? (room + overshoot(k) * unit) / speed : 1;
            if (furthest < length) {
                length = furthest;
                blocking = k;
            }
        }
        int changed = 0;
        for (int k = 0; k < step.length; k++) {
            boolean changesSides = k == blocking || (ratio[k] <= length && overshoot(k) > 0);
            double moved = changesSides ? limit(k, change[k] > 0) : limited(k, moving(k) + length * change[k]);
            (open[k] ? unknowns : sums)[k] = moved;
            if (changesSides) {
                side[k] = side[k] != Side.BETWEEN ? Side.BETWEEN : change[k] > 0 ? Side.UPPER : Side.LOWER;
                open[k] = !open[k];
                mostChanges = Math.max(mostChanges, ++changes[k]);
                changed++;
            }
        }
        return new Move(length, changed);
    }

    private double overshoot(int k) {
        return changes[k] < CHANGES_WITH_OVERSHOOT ? FIRST_OVERSHOOT * Math.pow(OVERSHOOT_KEPT, changes[k]) : 0;
    }

    private double moving(int k) {
        return open[k] ? unknowns[k] : sums[k];
    }

    private double limited(int k, double value) {
        return Math.max(limit(k, false), Math.min(limit(k, true), value));
    }

    /** A value moves between its bounds. A reduced cost is positive at a lower bound, where -y is negative. */
    private double limit(int k, boolean above) {
        if (side[k] == Side.BETWEEN) {
            return above ? system.upper()[k] : system.lower()[k];
        }
        boolean positive = (side[k] == Side.LOWER) == (k < system.columns());
        if (side[k] != Side.BOTH && positive != above) {
            return 0;
        }
        return above ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
}
