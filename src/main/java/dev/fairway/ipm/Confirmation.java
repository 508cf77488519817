package dev.fairway.ipm;

import dev.fairway.model.Answer;
import dev.fairway.newton.Engine;
import dev.fairway.newton.NewtonSystem;
import dev.fairway.newton.Regularisation;
import dev.fairway.scale.Conversion;
import dev.fairway.scale.Form;

/** Finds the {@link Witnesses} for a method that has only an estimate of x and y, and no factors of the form. */
public final class Confirmation {
    /** Distances to bounds and their multipliers count as at least this, in the form's units. */
    private static final double LEAST = 1e-12;

    private final Conversion conversion;
    private final Engine.Planned planned;

    public Confirmation(Conversion conversion, Engine engine) {
        this.conversion = conversion;
        planned = engine.aside().plan(conversion.form().a(), conversion.form().q());
    }

    /** Whether the estimate of a linear form's optimum has witnesses. A certificate that turns up instead is offered. */
    public boolean holds(double[] x, double[] y, Termination<Answer> termination) {
        Form form = conversion.form();
        int n = form.columns();
        try (NewtonSystem system = planned.open()) {
            Point point = new Point(form, false, system.operator().blocks());
            System.arraycopy(x, 0, point.x, 0, n);
            System.arraycopy(y, 0, point.y, 0, form.rows());
            if (Precision.isTrifling(system)) {
                system.makePrecise();
            }
            Regularisation regularisation = Regularisation.of(system);
            double[] reduced = new double[n];
            system.operator().transposedTimes(form.c(), -1, point.y, reduced);
            double[] weight = new double[n];
            for (int j = 0; j < n; j++) {
                weight[j] = regularisation.rho() + (j < form.free() ? LEAST : setPair(point, j, x[j], reduced[j]));
            }
            for (int k = 0; k < form.bounds(); k++) {
                int j = form.column()[k];
                double sign = form.sign()[k];
                weight[j] += setPair(point, n + k, form.limit()[k] - sign * x[j], -sign * reduced[j]);
            }
            system.factor(weight, regularisation.delta());
            ProofSearch proofs = new ProofSearch(conversion, system.operator().byRows());
            Witnesses witnesses = new Witnesses(form, point, system, proofs, Witnesses.ROUGH);
            return witnesses.dualExists(termination) && witnesses.primalExists(termination);
        }
    }

    /** Returns the pair's weight. */
    private static double setPair(Point point, int k, double distance, double multiplier) {
        point.x[k] = Math.max(LEAST, distance);
        point.z[k] = Math.max(LEAST, multiplier);
        return point.z[k] / point.x[k];
    }
}
