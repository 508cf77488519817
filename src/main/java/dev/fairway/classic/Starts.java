package dev.fairway.classic;

import dev.fairway.sparse.Vectors;
import java.util.Arrays;

/** Positive points to start from. They need not satisfy any equation. */
final class Starts {
    private Starts() {}

    /** The size that a solution may be expected to have: that of the shortest x with {@code Ax = b}, and at least 1. */
    static double primalSize(StandardForm form, Projector projector) {
        double[] weight = Vectors.filled(form.columns(), 1);
        // Upper bounds may be huge and idle, so their slacks cost nothing.
        Arrays.fill(weight, form.mainColumns(), form.columns(), 0);
        projector.factor(weight);
        double[] x = new double[form.columns()];
        projector.solve(new double[form.columns()], form.b(), x, new double[form.rows()]);
        return Math.max(1, Vectors.maxNorm(Arrays.copyOf(x, form.mainColumns())));
    }

    /** The same for the dual slacks. */
    static double dualSize(StandardForm form) {
        return Math.max(1, Vectors.maxNorm(form.c()));
    }

    /** Every entry has one size, but for the slack of a distant upper bound, which is that distance. */
    static double[] uniform(StandardForm form, double size) {
        double[] x = Vectors.filled(form.columns(), size);
        for (int k = 0; k < form.bounded().length; k++) {
            x[form.mainColumns() + k] = Math.max(size, form.b()[form.mainRows() + k] - size);
        }
        return x;
    }

    /** The s with every product {@code x s} equal to mu. */
    static void centre(double[] x, double mu, double[] s) {
        for (int j = 0; j < x.length; j++) {
            s[j] = mu / x[j];
        }
    }
}
