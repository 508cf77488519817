package dev.fairway.ipm;

import dev.fairway.newton.Blocks;
import dev.fairway.newton.NewtonSystem;
import dev.fairway.newton.NewtonSystem.Refined;
import dev.fairway.newton.Regularisation;
import dev.fairway.newton.Regularisation.Trace;
import dev.fairway.scale.Form;
import dev.fairway.sparse.Vectors;

/**
 * Newton directions at the current iterate. A direction removes a fraction eta of each side's residual, and meets a target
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
    private static final double INEXACTNESS = 0.1;

    /** A residual that has run ahead of mu may fall back to this fraction of what it would be in proportion to mu. */
    private static final double FALLBACK = 0.1;

    /** No direction needs to be more exact than this, in the form's units. */
    private static final double ROUNDING = 1e-11;

    /** What a proximal term leaves in a residual may be worth this fraction of the gap. */
    private static final double PROXIMAL_WORTH = 1e-2;

    /** For that purpose no gap is below this fraction of the objective. */
    private static final double LEAST_GAP = 1e-10;

    /** A dy this many times both A'dy and the form's unit lies in the null space of A'. */
    private static final double DRIFT = 1e3;

    /** Such a dy answers to inconsistent rows if delta dy is above this fraction of their residual. */
    private static final double INCONSISTENT = 1e-2;

    private final Form form;
    private final Blocks blocks;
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

    /** Whether the latest main solve needed refinement. */
    private boolean inexact;

    /** The error that the latest main solve was left with, as a multiple of what is allowed. */
    double error;

    /** How a direction is checked against its equations. */
    enum Checking {
        /** Not at all: a predictor only guides the next direction. */
        ROUGH,
        /** Always. */
        MAIN,
        /** If the main one needed refinement. */
        AS_NEEDED
    }

    Directions(Form form, Point point, Residuals residuals, NewtonSystem system) {
        this.form = form;
        this.point = point;
        this.residuals = residuals;
        this.system = system;
        blocks = point.blocks;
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
        point.forEachPair((from, to, result) -> {
            for (int k = from; k < to; k++) {
                inverseX[k] = 1 / x[k];
            }
            for (int j = from, end = Math.min(to, n); j < end; j++) {
                weight[j] = z[j] * inverseX[j] + newRho;
            }
        });
        double tau = point.tau();
        for (int j = 0; j < form.free(); j++) {
            // As if the column were centred between bounds about as far away as it is from zero.
            double centred = residuals.mu / (tau * tau + x[j] * x[j]);
            freeWeight[j] =
                    Math.max(rho, Math.min(MOST_FREE_WEIGHT, centred) * (system.isPrecise() ? PRECISE_FREE_WEIGHT : 1));
            weight[j] = freeWeight[j];
        }
        int[] column = form.column();
        blocks.forEach(0, column.length, (from, to, result) -> {
            for (int k = form.wholeBounds(from), end = form.wholeBounds(to); k < end; k++) {
                weight[column[k]] += z[n + k] * inverseX[n + k];
            }
        });
        system.factor(weight, delta);
    }

    void solve(double primalEta, double dualEta, double[] target, Checking checking, Point direction) {
        setRightHandSide(primalEta, dualEta, target);
        finish(primalEta, target, checking, direction);
    }

    /** Finds a direction d for which the proximal terms weigh on iterate + d, and not on d alone. */
    void solveFromOrigin(double[] target, Point direction) {
        setRightHandSide(1, 1, target);
        for (int j = 0; j < f.length; j++) {
            f[j] += (j < freeWeight.length ? freeWeight[j] : rho) * point.x[j];
        }
        blocks.addScaled(-delta, point.y, g);
        finish(1, target, Checking.MAIN, direction);
    }

    /**
     * Whether rounding has thrown dy far along the null space of A'. The pivots of dependent rows are rounding, and those
     * that escape repair can together amplify it without bound. The equations do not show this, and no later step undoes
     * it, but a large y costs the reduced costs and the dual objective their digits.
     */
    boolean drifts(Point direction) {
        blocks.measure(g.length, direction.y, direction.y);
        double size = blocks.largest(1);
        if (system.isPrecise()
                || !(size > DRIFT * point.tau())
                || size < Vectors.maxNorm(point.y)
                || delta * size > INCONSISTENT * residuals.rowNorm) {
            return false;
        }
        double[] effect = new double[f.length];
        system.operator().transposedTimes(new double[f.length], 1, direction.y, effect);
        return size > DRIFT * Vectors.maxNorm(effect);
    }

    /**
     * Has the proximal terms follow a step that has been taken. Norms alone would miss a slow slide along a cheap
     * direction, whose residual hides below the rounding of a dear column's, so its worth counts too.
     */
    void relax(Regularisation regularisation, Point direction) {
        double gap = Math.max(blocks.dot(point.x, point.z), LEAST_GAP * Math.abs(residuals.linearCost));
        double room = point.pairs() > 0 ? PROXIMAL_WORTH * gap : Double.POSITIVE_INFINITY;
        blocks.measure(f.length, direction.x, point.x);
        Trace ofX = new Trace(blocks.largest(1), residuals.columnNorm, room / blocks.sum(0));
        blocks.measure(g.length, direction.y, point.y);
        Trace ofY = new Trace(blocks.largest(1), residuals.rowNorm, room / blocks.sum(0));
        regularisation.afterStep(ofX, ofY, point.tau());
    }

    private void setRightHandSide(double primalEta, double dualEta, double[] target) {
        double[] z = point.z;
        double[] columns = residuals.columns;
        double[] bounds = residuals.bounds;
        int[] column = form.column();
        double[] sign = form.sign();
        int n = form.columns();
        blocks.forEach(0, n, (from, to, result) -> {
            for (int j = from; j < to; j++) {
                f[j] = dualEta * columns[j] - target[j] * inverseX[j];
            }
        });
        blocks.forEach(0, column.length, (from, to, result) -> {
            for (int k = form.wholeBounds(from), end = form.wholeBounds(to); k < end; k++) {
                f[column[k]] += sign[k] * (target[n + k] - z[n + k] * primalEta * bounds[k]) * inverseX[n + k];
            }
        });
        blocks.setScaled(primalEta, residuals.rows, g);
    }

    private void finish(double primalEta, double[] target, Checking checking, Point direction) {
        double[] dx = direction.x;
        double[] dz = direction.z;
        double[] z = point.z;
        double[] bounds = residuals.bounds;
        int[] column = form.column();
        double[] sign = form.sign();
        int n = form.columns();
        system.solve(f, g, dx, direction.y);
        if (checking == Checking.MAIN) {
            Refined refined = refine(direction);
            inexact = refined.rounds() > 0;
            error = refined.error();
        } else if (checking == Checking.AS_NEEDED && inexact) {
            refine(direction);
        }
        blocks.forEach(0, n + column.length, (from, to, result) -> {
            for (int k = Math.max(0, from - n); k < to - n; k++) {
                dx[n + k] = primalEta * bounds[k] - sign[k] * dx[column[k]];
            }
            for (int k = from; k < to; k++) {
                dz[k] = (target[k] - z[k] * dx[k]) * inverseX[k];
            }
        });
    }

    private Refined refine(Point direction) {
        double errorInF = allowedError(residuals.columnNorm, residuals.proportionalColumnNorm);
        double errorInG = allowedError(residuals.rowNorm, residuals.proportionalRowNorm);
        return system.refine(f, g, direction.x, direction.y, errorInF, errorInG);
    }

    private double allowedError(double norm, double proportionalNorm) {
        return Math.max(ROUNDING * point.tau(), INEXACTNESS * Math.max(norm, FALLBACK * proportionalNorm));
    }
}
