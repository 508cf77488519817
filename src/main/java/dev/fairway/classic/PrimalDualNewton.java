package dev.fairway.classic;

import dev.fairway.sparse.Vectors;

/**
 * Newton's equations for the central path at a positive pair (x, s):
 *
 * <pre>
 * A dx = eta (tau b - Ax)      A'dy + ds = eta (tau c - A'y - s)      s dx + x ds = target - pull x s
 * </pre>
 *
 * Outside the self-dual embedding tau is 1. A column without a sign has s = 0 and no third equation.
 */
final class PrimalDualNewton {
    /** Stands in for s / x on a column without a sign, as a fraction of {@code mu / (1 + x^2)}. */
    private static final double FREE_WEIGHT = 1e-6;

    private final StandardForm form;
    private final Projector projector;
    private final double[] x;
    private final double[] y;
    private final double[] s;
    private final double[] rowResidual;
    private final double[] columnResidual;
    private final double[] f;
    private final double[] g;

    /** The arrays are the caller's iterate, and may have more entries than the form has columns. */
    PrimalDualNewton(StandardForm form, Projector projector, double[] x, double[] y, double[] s) {
        this.form = form;
        this.projector = projector;
        this.x = x;
        this.y = y;
        this.s = s;
        rowResidual = new double[form.rows()];
        columnResidual = new double[form.columns()];
        f = new double[form.columns()];
        g = new double[form.rows()];
    }

    /** The mean product x s. */
    double mu() {
        return Vectors.dot(x, s) / Math.max(1, x.length - form.free());
    }

    void factor(double tau) {
        form.rowResidual(tau, x, rowResidual);
        form.reducedCosts(tau, y, columnResidual);
        double freeWeight = FREE_WEIGHT * (form.free() < x.length ? mu() : 1);
        for (int j = 0; j < f.length; j++) {
            columnResidual[j] -= s[j];
            f[j] = j < form.free() ? freeWeight / (1 + x[j] * x[j]) : s[j] / x[j];
        }
        projector.factor(f);
    }

    void solve(double eta, double target, double pull, double[] dx, double[] dy, double[] ds) {
        for (int j = 0; j < f.length; j++) {
            f[j] = eta * columnResidual[j] - (j < form.free() ? 0 : target / x[j] - pull * s[j]);
        }
        for (int i = 0; i < g.length; i++) {
            g[i] = eta * rowResidual[i];
        }
        projector.solve(f, g, dx, dy);
        for (int j = form.free(); j < f.length; j++) {
            ds[j] = (target - s[j] * dx[j]) / x[j] - pull * s[j];
        }
    }
}
