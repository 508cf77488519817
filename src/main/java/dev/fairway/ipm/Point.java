package dev.fairway.ipm;

import dev.fairway.newton.Blocks;
import dev.fairway.scale.Form;

/**
 * An iterate or a direction. After the columns, x holds the bounds' slacks w and, in the self-dual embedding, tau; z
 * holds their partners v and kappa. So the complementary pairs are {@code x[k], z[k]} from {@link #firstPair} on.
 */
final class Point {
    /** In the form's units. */
    private static final double PARTED = 1e-9;

    final double[] x;
    final double[] y;
    final double[] z;
    final int firstPair;
    final boolean homogeneous;
    final Blocks blocks;

    Point(Form form, boolean homogeneous, Blocks blocks) {
        this.homogeneous = homogeneous;
        this.blocks = blocks;
        firstPair = form.free();
        x = new double[form.columns() + form.bounds() + (homogeneous ? 1 : 0)];
        y = new double[form.rows()];
        z = new double[x.length];
    }

    int pairs() {
        return x.length - firstPair;
    }

    double tau() {
        return homogeneous ? x[x.length - 1] : 1;
    }

    double kappa() {
        return homogeneous ? z[z.length - 1] : 0;
    }

    /** How many pairs have two members that crossover would tell from zero. */
    int unparted() {
        int count = 0;
        for (int k = firstPair; k < x.length; k++) {
            count += Math.min(x[k], z[k]) > PARTED * tau() ? 1 : 0;
        }
        return count;
    }

    void forEachPair(Blocks.Body body) {
        blocks.forEach(firstPair, x.length, body);
    }

    /** Adds a multiple of the direction's primal part, and another of its dual part. */
    void move(double primal, double dual, Point direction) {
        if (primal != 0) {
            blocks.addScaled(primal, direction.x, x);
        }
        if (dual != 0) {
            blocks.addScaled(dual, direction.z, z);
            blocks.addScaled(dual, direction.y, y);
        }
    }

    /** The mean complementarity product after steps along a direction. */
    double muAfter(double primal, double dual, Point direction) {
        double[] dx = direction.x;
        double[] dz = direction.z;
        forEachPair((from, to, result) -> {
            double sum = 0;
            for (int k = from; k < to; k++) {
                sum += (x[k] + primal * dx[k]) * (z[k] + dual * dz[k]);
            }
            result[0] = sum;
        });
        return blocks.sum(0) / Math.max(1, pairs());
    }
}
