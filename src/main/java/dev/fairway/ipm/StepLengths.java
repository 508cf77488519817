package dev.fairway.ipm;

import dev.fairway.newton.Blocks;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;

/** How far the iterate can, and should, move along a direction (Mehrotra, 1992). */
final class StepLengths {
    /** Mehrotra's rule leaves the blocking pair with this fraction of the mean product after the longest steps. */
    private static final double BLOCKING_FRACTION = 0.2;

    /** The range of the step, as a fraction of the way to the boundary. */
    private static final double LEAST_FRACTION = 0.9;

    private static final double MOST_FRACTION = 1 - 1e-6;

    /** No boundary is sought beyond a step of this length. */
    private static final double FARTHEST = 2;

    private static final double[] UNBLOCKED = {FARTHEST, -1, FARTHEST, -1};
    private static final double[] FULL_STEPS = Vectors.filled(Blocks.RESULTS, 1);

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
        point.forEachPair((from, to, result) -> {
            findBlocker(point.x, direction.x, from, to, result, 0);
            findBlocker(point.z, direction.z, from, to, result, 2);
        });
        double[] ofPrimal = point.blocks.withLeast(0, UNBLOCKED);
        double[] ofDual = point.blocks.withLeast(2, UNBLOCKED);
        primalLimit = ofPrimal[0];
        primalBlocker = (int) ofPrimal[1];
        dualLimit = ofDual[2];
        dualBlocker = (int) ofDual[3];
        set(primalLimit, dualLimit);
    }

    /** Turns the steps to the boundary into those to take: shorter by just enough to keep the blocking pairs near the centre. */
    void shorten(Point direction) {
        double product = BLOCKING_FRACTION * point.muAfter(primal, dual, direction);
        double primalFraction = fraction(product, primalBlocker, point.x, point.z, direction.z, dual);
        double dualFraction = fraction(product, dualBlocker, point.z, point.x, direction.x, primal);
        set(primalFraction * primalLimit, dualFraction * dualLimit);
    }

    /**
     * The longest steps, up to 1, along the direction plus each weight times the correction, all in one pass. The weights
     * fall. The primal steps come first in the output, and then the dual ones.
     */
    void toBoundary(Point direction, double[] weights, Point correction, double[] out) {
        point.forEachPair((from, to, result) -> {
            Arrays.fill(result, 1);
            limit(point.x, direction.x, correction.x, weights, from, to, result, 0);
            limit(point.z, direction.z, correction.z, weights, from, to, result, weights.length);
        });
        for (int k = 0; k < 2 * weights.length; k++) {
            out[k] = point.blocks.withLeast(k, FULL_STEPS)[k];
        }
    }

    void set(double newPrimal, double newDual) {
        primal = Math.min(1, common ? Math.min(newPrimal, newDual) : newPrimal);
        dual = common ? primal : Math.min(1, newDual);
    }

    /** Leaves the longest step in the result, and after it the pair that then reaches zero, or -1. */
    private static void findBlocker(double[] value, double[] rate, int from, int to, double[] result, int at) {
        double step = FARTHEST;
        int blocker = -1;
        for (int k = from; k < to; k++) {
            if (value[k] + step * rate[k] < 0) {
                step = -value[k] / rate[k];
                blocker = k;
            }
        }
        result[at] = step;
        result[at + 1] = blocker;
    }

    /** A rate is linear in the weight, so a pair that blocks neither extreme weight at the longest step blocks none. */
    private static void limit(
            double[] value, double[] d, double[] e, double[] weights, int from, int to, double[] steps, int at) {
        double most = weights[0];
        double least = weights[weights.length - 1];
        double longest = 1;
        for (int k = from; k < to; k++) {
            if (value[k] + longest * (d[k] + most * e[k]) < 0 || value[k] + longest * (d[k] + least * e[k]) < 0) {
                longest = limit(value[k], d[k], e[k], weights, steps, at);
            }
        }
    }

    /** Returns the longest of the steps that one pair leaves. */
    private static double limit(double value, double d, double e, double[] weights, double[] steps, int at) {
        double longest = 0;
        for (int t = 0; t < weights.length; t++) {
            double rate = d + weights[t] * e;
            if (value + steps[at + t] * rate < 0) {
                steps[at + t] = -value / rate;
            }
            longest = steps[at + t] > longest ? steps[at + t] : longest;
        }
        return longest;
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
