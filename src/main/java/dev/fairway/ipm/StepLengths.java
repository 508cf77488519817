package dev.fairway.ipm;

/** How far the iterate can, and should, move along a direction (Mehrotra, 1992). */
final class StepLengths {
    /** Mehrotra's rule leaves the blocking pair with this fraction of the mean product after the longest steps. */
    private static final double BLOCKING_FRACTION = 0.2;

    /** The range of the step, as a fraction of the way to the boundary. */
    private static final double LEAST_FRACTION = 0.9;

    private static final double MOST_FRACTION = 1 - 1e-6;

    private final Point point;

    /** Whether both steps must be equal, as Q and the embedding demand: they tie x to the dual residual. */
    final boolean common;

    double primal;
    double dual;

    private double primalLimit;
    private double dualLimit;
    private int primalBlocker;
    private int dualBlocker;

    StepLengths(Point point, boolean common) {
        this.point = point;
        this.common = common;
    }

    /** The longest steps, up to 1, that keep every pair nonnegative. */
    void toBoundary(Point direction) {
        primalBlocker = blocker(point.x, direction.x);
        dualBlocker = blocker(point.z, direction.z);
        primalLimit = primalBlocker < 0 ? 2 : -point.x[primalBlocker] / direction.x[primalBlocker];
        dualLimit = dualBlocker < 0 ? 2 : -point.z[dualBlocker] / direction.z[dualBlocker];
        set(primalLimit, dualLimit);
    }

    /** The steps to take: short of the boundary by just enough to keep the blocking pairs near the centre. */
    void choose(Point direction) {
        toBoundary(direction);
        double product = BLOCKING_FRACTION * point.muAfter(primal, dual, direction);
        double primalFraction = fraction(product, primalBlocker, point.x, point.z, direction.z, dual);
        double dualFraction = fraction(product, dualBlocker, point.z, point.x, direction.x, primal);
        set(primalFraction * primalLimit, dualFraction * dualLimit);
    }

    /** The longest step, up to 1, along d + weight e that keeps the values nonnegative. */
    double longest(double[] value, double[] d, double weight, double[] e) {
        double step = 1;
        for (int k = point.firstPair; k < value.length; k++) {
            double rate = d[k] + weight * e[k];
            if (value[k] + step * rate < 0) {
                step = -value[k] / rate;
            }
        }
        return step;
    }

    void set(double newPrimal, double newDual) {
        primal = Math.min(1, common ? Math.min(newPrimal, newDual) : newPrimal);
        dual = common ? primal : Math.min(1, newDual);
    }

    /** The pair whose value reaches zero first, or -1 if none does within a step of 2. */
    private int blocker(double[] value, double[] rate) {
        double step = 2;
        int blocker = -1;
        for (int k = point.firstPair; k < value.length; k++) {
            if (value[k] + step * rate[k] < 0) {
                step = -value[k] / rate[k];
                blocker = k;
            }
        }
        return blocker;
    }

    private static double fraction(
            double product, int blocker, double[] value, double[] partner, double[] partnerRate, double partnerStep) {
        if (blocker < 0) {
            return 1;
        }
        double fraction = 1 - product / (value[blocker] * (partner[blocker] + partnerStep * partnerRate[blocker]));
        return fraction > LEAST_FRACTION && fraction <= 1 ? Math.min(MOST_FRACTION, fraction) : LEAST_FRACTION;
    }
}
