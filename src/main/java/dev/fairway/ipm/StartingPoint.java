package dev.fairway.ipm;

import dev.fairway.newton.NewtonSystem;
import dev.fairway.scale.Form;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;

/**
 * The start of Mehrotra (1992): the least-squares solutions of the primal and dual equations, pushed inside. He shifts all
 * entries by the worst one. Here each is reflected and shifted by the typical one, so an outlier moves no other.
 */
final class StartingPoint {
    /** Keeps AA' definite when rows are dependent. */
    private static final double REGULARISATION = 1e-10;

    /** A slack this many times the largest value belongs to a bound that is no guide to the size of the solution. */
    private static final double REMOTE = 1e3;

    /** No pair starts nearer to its boundary than this, in a problem scaled to sizes near 1. */
    private static final double LEAST_SHIFT = 1e-2;

    /** The dual shift, in root mean squares. Least squares understate z more than they do x. */
    private static final double DUAL_SHIFT = 3;

    private static final double RESTART_SHIFT = 1e5;

    private StartingPoint() {}

    /** Fills in a point. That of a restart lies far inside, for a problem whose solution dwarfs its data. */
    static void find(Form form, NewtonSystem system, int restarts, Point point) {
        int n = form.columns();
        double[] x = point.x;
        double[] z = point.z;
        Arrays.fill(z, 0);
        system.factor(Vectors.filled(n, 1), REGULARISATION);
        // The shortest x with Ax = b.
        system.solve(new double[n], form.b(), x, point.y);
        // The y that leaves the shortest z = c + Qx - A'y.
        double[] gradient = form.c().clone();
        form.q().addTransposedProduct(1, x, gradient);
        system.solve(gradient, new double[form.rows()], z, point.y);
        system.operator().transposedTimes(gradient, -1, point.y, z);

        double remote = REMOTE * (1 + Vectors.maxNorm(x));
        for (int k = 0; k < form.bounds(); k++) {
            int j = form.column()[k];
            x[n + k] = form.limit()[k] - form.sign()[k] * x[j];
            if (j >= form.free() && x[n + k] < remote) {
                z[j] /= 2;
                z[n + k] = -z[j];
            }
        }
        for (int j = 0; j < form.free(); j++) {
            z[j] = 0;
        }
        pushInside(point, n + form.bounds(), remote, restarts > 0 ? Math.pow(RESTART_SHIFT, restarts) : LEAST_SHIFT);
    }

    private static void pushInside(Point point, int end, double remote, double leastShift) {
        double[] x = point.x;
        double[] z = point.z;
        double squaresOfX = 0;
        double squaresOfZ = 0;
        int near = 0;
        for (int k = point.firstPair; k < end; k++) {
            if (x[k] < remote) {
                squaresOfX += x[k] * x[k];
                squaresOfZ += z[k] * z[k];
                near++;
            }
        }
        double primalShift = Math.max(leastShift, Math.sqrt(squaresOfX / Math.max(1, near)));
        double dualShift = Math.max(leastShift, DUAL_SHIFT * Math.sqrt(squaresOfZ / Math.max(1, near)));
        double mu = primalShift * dualShift;
        for (int k = point.firstPair; k < end; k++) {
            z[k] = x[k] < remote ? Math.abs(z[k]) + dualShift : mu / (x[k] + primalShift);
            x[k] = Math.abs(x[k]) + primalShift;
        }
        if (point.homogeneous) {
            x[end] = 1;
            z[end] = mu;
        }
    }
}
