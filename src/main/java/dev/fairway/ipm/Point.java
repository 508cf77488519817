package dev.fairway.ipm;

import dev.fairway.scale.Form;

/**
 * An iterate or a direction. After the columns, x holds the bounds' slacks w and, in the self-dual embedding, tau; z
 * holds their partners v and kappa. So the complementary pairs are {@code x[k], z[k]} from {@link #firstPair} on.
 */
final class Point {
    final double[] x;
    final double[] y;
    final double[] z;
    final int firstPair;
    final boolean homogeneous;

    Point(Form form, boolean homogeneous) {
        this.homogeneous = homogeneous;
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

    /** Adds a multiple of the direction's primal part, and another of its dual part. */
    void move(double primal, double dual, Point direction) {
        double[] dx = direction.x;
        double[] dz = direction.z;
        for (int k = 0; k < x.length; k++) {
            x[k] += primal * dx[k];
        }
        for (int k = 0; k < z.length; k++) {
            z[k] += dual * dz[k];
        }
        for (int i = 0; i < y.length; i++) {
            y[i] += dual * direction.y[i];
        }
    }

    /** The mean complementarity product after steps along a direction. */
    double muAfter(double primal, double dual, Point direction) {
        double[] dx = direction.x;
        double[] dz = direction.z;
        double sum = 0;
        for (int k = firstPair; k < x.length; k++) {
            sum += (x[k] + primal * dx[k]) * (z[k] + dual * dz[k]);
        }
        return sum / Math.max(1, pairs());
    }
}
