package dev.fairway.classic;

import dev.fairway.ipm.Termination;
import dev.fairway.model.Ending;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;

/**
 * The ellipsoid method (Khachiyan, 1979) with deep cuts (Bland, Goldfarb and Todd, 1981), in the coordinates u of a
 * {@link Tableau}. An ellipsoid holds every feasible point of a large box that beats the best one so far. It is cut by
 * a bound that its centre violates, or else by the objective. The dual solution, or the proof of infeasibility, is a
 * weighted sum of the cuts (Nemirovski, Onn and Rothblum, 2010). If the box was too small for either, the method starts
 * again with a larger one.
 */
final class Khachiyan extends Iteration {
    /** The steps grow as the square of the dimension, and so does the work of each. */
    private static final int MOST_DIMENSIONS = 50;

    private static final int MOST_ROWS = 2000;

    /** The first box, as a multiple of the size of the solution at u = 0. */
    private static final double FIRST_BOX = 1e2;

    private static final double GROWTH = 1e2;
    private static final int MOST_RESTARTS = 5;

    /** Bounds give way by this fraction of the tolerance, so that a feasible set without an interior has some volume. */
    private static final double GIVE = 1e-3;

    private final Control control;
    private final Tableau tableau;
    private final int d;
    private final double give;
    private final double[] base;

    /** The normals of the cuts: {@code -x_j} for each j, then the objective, then the faces of the box. */
    private final double[][] normals;

    private final int objective;
    private final double[] best;
    private Ellipsoid ellipsoid;
    private double box;
    private double bestValue;

    /** The gap below which the next estimate is due. */
    private double due;

    private boolean estimated;
    private boolean exhausted;

    Khachiyan(StandardForm form, double tolerance, Control control) {
        super(form);
        this.control = control;
        requireSmall(form.columns() - form.rows(), form.rows());
        tableau = new Tableau(form, control);
        requireSmall(tableau.dimension(), form.rows());
        d = Math.max(2, tableau.dimension());
        give = GIVE * tolerance;
        base = tableau.base();
        objective = x.length;
        normals = Arrays.copyOf(tableau.rates(d), objective + 1 + 2 * d);
        for (int k = objective; k < normals.length; k++) {
            normals[k] = new double[d];
        }
        for (int j = 0; j < objective; j++) {
            Vectors.addScaled(form.c()[j], normals[j], normals[objective]);
            normals[j] = Vectors.scaled(-1, normals[j]);
        }
        for (int k = 0; k < 2 * d; k++) {
            normals[objective + 1 + k][k / 2] = k % 2 == 0 ? 1 : -1;
        }
        best = new double[d];
        ellipsoid = new Ellipsoid(d, 1);
    }

    private static void requireSmall(int dimensions, int rows) {
        if (dimensions > MOST_DIMENSIONS || rows > MOST_ROWS) {
            throw new Stopped(
                    Ending.REFUSED,
                    "the method ellipsoid takes at most " + MOST_DIMENSIONS + " degrees of freedom and " + MOST_ROWS
                            + " rows, but this model has " + dimensions + " and " + rows);
        }
    }

    @Override
    void start() {
        double size = Math.max(1, Vectors.maxNorm(Arrays.copyOf(base, form.mainColumns())));
        box = FIRST_BOX * Math.pow(GROWTH, phase) * size;
        ellipsoid = new Ellipsoid(d, box * Math.sqrt(d));
        bestValue = Double.POSITIVE_INFINITY;
        due = 1;
        exhausted = false;
        place(ellipsoid.centre);
        tableau.contradiction(dy);
        estimated = Vectors.maxNorm(dy) > 0;
    }

    @Override
    void step() {
        if (exhausted) {
            if (phase++ == MOST_RESTARTS) {
                throw Termination.failure("no ellipsoid was large enough, so the model may be infeasible or unbounded");
            }
            start();
            return;
        }
        control.requireMemory(ellipsoid.bytes(), "the history of the cuts");
        if (estimated) {
            place(ellipsoid.centre);
        }
        estimated = false;
        int label = chooseCut();
        double value = Vectors.dot(normals[label], ellipsoid.centre);
        if (label == objective && value < bestValue) {
            bestValue = value;
            Vectors.copy(ellipsoid.centre, best);
        }
        double limit = label < objective ? base[label] + give : label == objective ? bestValue : box;
        exhausted = !ellipsoid.cut(normals[label], value - limit, label);
        place(ellipsoid.centre);
        if (exhausted) {
            estimate(label);
        } else if (label == objective) {
            double gap = ellipsoid.reach(normals[objective]);
            if (gap < due) {
                due = gap / 4;
                exhausted = gap < GIVE * give;
                estimate(label);
            }
        }
    }

    /** A face of the box if the ellipsoid sticks far out of it, else the most violated bound, else the objective. */
    private int chooseCut() {
        for (int k = 0; k < d; k++) {
            int face = objective + 1 + 2 * k + (ellipsoid.centre[k] > 0 ? 0 : 1);
            if (box - Math.abs(ellipsoid.centre[k]) < ellipsoid.reach(normals[face]) / (2 * d)) {
                return face;
            }
        }
        int label = objective;
        double least = -give;
        for (int j = form.free(); j < objective; j++) {
            if (x[j] < least) {
                least = x[j];
                label = j;
            }
        }
        return label;
    }

    /** Weighs the cuts that bound one normal. Those of the bounds are the dual slacks, per unit of the objective's. */
    private void estimate(int label) {
        double[] weights = new double[normals.length];
        weights[label] = 1;
        ellipsoid.multipliers(normals[label], weights, control);
        boolean feasible = bestValue < Double.POSITIVE_INFINITY;
        double[] target = new double[objective];
        for (int j = 0; j < objective; j++) {
            target[j] = feasible ? form.c()[j] - (weights[j] > 0 ? weights[j] / weights[objective] : 0) : -weights[j];
        }
        if (Double.isFinite(Vectors.maxNorm(target))) {
            tableau.prices(target, feasible ? y : dy);
        }
        if (feasible) {
            place(best);
        }
        estimated = true;
    }

    private void place(double[] u) {
        for (int j = 0; j < objective; j++) {
            x[j] = base[j] - Vectors.dot(normals[j], u);
        }
    }

    @Override
    boolean hasEstimate() {
        return estimated;
    }

    @Override
    int stepsPerDigit() {
        return LONG_STEPS * d * (d + 1);
    }

    @Override
    public void close() {}
}
