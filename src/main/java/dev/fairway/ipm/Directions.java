package dev.fairway.ipm;

import dev.fairway.newton.NewtonSystem;
import dev.fairway.newton.NewtonSystem.Refined;
import dev.fairway.scale.Form;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;

/**
 * Newton directions at the current iterate. A direction removes the fraction eta of each residual, and meets a target
 * for each complementary pair:
 *
 * <pre>
 * A dx = eta r_rows      sign dx + dw = eta r_bounds      A'dy + dz - sign dv - Q dx = eta r_columns
 * z dx + x dz = target     v dw + w dv = target
 * </pre>
 *
 * Eliminating dz, dv and dw leaves a {@link NewtonSystem} with {@code W = z / x + v / w}.
 */
final class Directions {
    /** The weight that stands in for z / x on a free column lies between rho and this. */
    private static final double MOST_FREE_WEIGHT = 1e-4;

    /** Precise factors can bear a weight that is smaller by this factor, and so hinders less. */
    private static final double PRECISE_FREE_WEIGHT = 1e-8;

    /** A direction may miss its equations by this fraction of the residual that it is to remove. */
    private static final double INEXACTNESS = 1e-2;

    /** A residual that has run ahead of mu may fall back to this fraction of what it would be in proportion to mu. */
    private static final double FALLBACK = 1e-2;

    /** No direction needs to be more exact than this, in the form's units. */
    private static final double ROUNDING = 1e-11;

    private final Form form;
    private final Point point;
    private final Residuals residuals;
    private final NewtonSystem system;

    /** 1 / x for each pair. */
    private final double[] inverseX;

    private final double[] weight;
    private final double[] f;
    private final double[] g;
    private final double[] freeWeight;
    private double rho;
    private double delta;

    /** Whether the latest checked solve needed refinement. While it does not, only one solve an iteration is checked. */
    private boolean inexact;

    /** The error that the latest main solve was left with, as a multiple of what is allowed. */
    double error;

    Directions(Form form, Point point, Residuals residuals, NewtonSystem system) {
        this.form = form;
        this.point = point;
        this.residuals = residuals;
        this.system = system;
        inverseX = new double[point.x.length];
        weight = new double[form.columns()];
        f = new double[form.columns()];
        freeWeight = new double[form.free()];
        g = new double[form.rows()];
    }

    void factor(double newRho, double newDelta) {
        rho = newRho;
        delta = newDelta;
        double[] x = point.x;
        double[] z = point.z;
        int n = form.columns();
        for (int k = point.firstPair; k < x.length; k++) {
            inverseX[k] = 1 / x[k];
        }
        double tau = point.tau();
        for (int j = 0; j < form.free(); j++) {
            // As if the column were centred between bounds about as far away as it is from zero.
            double centred = residuals.mu / (tau * tau + x[j] * x[j]);
            freeWeight[j] =
                    Math.max(rho, Math.min(MOST_FREE_WEIGHT, centred) * (system.isPrecise() ? PRECISE_FREE_WEIGHT : 1));
            weight[j] = freeWeight[j];
        }
        for (int j = form.free(); j < n; j++) {
            weight[j] = z[j] * inverseX[j] + rho;
        }
        for (int k = 0; k < form.bounds(); k++) {
            weight[form.column()[k]] += z[n + k] * inverseX[n + k];
        }
        system.factor(weight, delta);
    }

    /** Finds a direction. The main one of an iteration is always checked against its equations. */
    void solve(double eta, double[] target, boolean main, Point direction) {
        setRightHandSide(eta, target);
        finish(eta, target, main, direction);
    }

    /** Finds a direction d for which the proximal terms weigh on iterate + d, and not on d alone. */
    void solveFromOrigin(double[] target, Point direction) {
        setRightHandSide(1, target);
        for (int j = 0; j < f.length; j++) {
            f[j] += (j < freeWeight.length ? freeWeight[j] : rho) * point.x[j];
        }
        Vectors.addScaled(-delta, point.y, g);
        finish(1, target, true, direction);
    }

    private void setRightHandSide(double eta, double[] target) {
        double[] z = point.z;
        double[] columns = residuals.columns;
        int[] column = form.column();
        double[] sign = form.sign();
        int n = form.columns();
        for (int j = 0; j < n; j++) {
            f[j] = eta * columns[j] - target[j] * inverseX[j];
        }
        for (int k = 0; k < column.length; k++) {
            f[column[k]] += sign[k] * (target[n + k] - z[n + k] * eta * residuals.bounds[k]) * inverseX[n + k];
        }
        Arrays.fill(g, 0);
        Vectors.addScaled(eta, residuals.rows, g);
    }

    private void finish(double eta, double[] target, boolean main, Point direction) {
        double[] dx = direction.x;
        double[] dz = direction.z;
        double[] z = point.z;
        int[] column = form.column();
        double[] sign = form.sign();
        int n = form.columns();
        system.solve(f, g, dx, direction.y);
        if (main || inexact) {
            double floor = ROUNDING * point.tau();
            double errorInF = Math.max(
                    floor, INEXACTNESS * Math.max(residuals.columnNorm, FALLBACK * residuals.proportionalColumnNorm));
            double errorInG = Math.max(
                    floor, INEXACTNESS * Math.max(residuals.rowNorm, FALLBACK * residuals.proportionalRowNorm));
            Refined refined = system.refine(f, g, dx, direction.y, errorInF, errorInG);
            if (main) {
                inexact = refined.rounds() > 0;
                error = refined.error();
            }
        }
        for (int k = 0; k < column.length; k++) {
            dx[n + k] = eta * residuals.bounds[k] - sign[k] * dx[column[k]];
        }
        for (int k = 0; k < n + column.length; k++) {
            dz[k] = (target[k] - z[k] * dx[k]) * inverseX[k];
        }
    }
}
