package dev.fairway.ipm;

import dev.fairway.model.Answer;
import dev.fairway.newton.NewtonSystem;
import dev.fairway.scale.Form;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * Shows that an iterate's residuals can be removed. A residual of 1e-9 may be the last of the start's, or all by which
 * the model is infeasible or unbounded. So the iterate is projected on the face that it points to, with the latest factors
 * (Mehrotra and Ye, 1993), to find a point that is feasible to rounding.
 */
final class Witnesses {
    /** The error allowed to a witness: what sums in doubles leave, or with rougher means what the check calls rounding. */
    static final double SHARP = 1e-13;

    static final double ROUGH = 1e-11;

    /** One of a pair is taken to vanish when it is below this fraction of the other. */
    private static final double VANISHING = 1e-3;

    private static final int PROJECTIONS = 3;

    /** After the first, a projection that leaves more than this fraction of the error is the last. */
    private static final double SLOW_PROJECTION = 0.1;

    private static final double EVEN_DELTA = 1e-10;

    private final Form form;
    private final Point point;
    private final NewtonSystem system;
    private final ProofSearch proofs;

    /** A witness may miss an equation by this fraction of its terms, or of the form's unit if they are smaller. */
    private final double allowed;

    private final double[] lower;
    private final double[] upper;
    private final double[] x;
    private final double[] y;
    private final double[] f;
    private final double[] g;
    private final double[] dx;
    private final double[] dy;

    Witnesses(Form form, Point point, NewtonSystem system, ProofSearch proofs, double allowed) {
        this.allowed = allowed;
        this.proofs = proofs;
        this.form = form;
        this.point = point;
        this.system = system;
        lower = proofs.lower;
        upper = proofs.upper;
        x = new double[form.columns()];
        f = new double[form.columns()];
        dx = new double[form.columns()];
        y = new double[form.rows()];
        g = new double[form.rows()];
        dy = new double[form.rows()];
    }

    /** The last step of a projection that fails heads for a certificate, and is offered. */
    boolean dualExists(Termination<Answer> termination) {
        boolean found = !form.hasObjective() || findDual();
        if (!found) {
            proofs.offerRay(dx, y, termination);
        }
        return found;
    }

    boolean primalExists(Termination<Answer> termination) {
        boolean found = findPrimal();
        if (!found) {
            proofs.offerFarkas(dy, x, termination);
        }
        return found;
    }

    /**
     * Seeks the primal one with factors of its own, which replace the method's. Those give up a row that has become
     * dependent, and with it the direction of a certificate. Here no weight is small, so delta keeps every row.
     */
    boolean primalExistsOnEvenWeights(Termination<Answer> termination) {
        double[] weight = new double[x.length];
        for (int j = 0; j < weight.length; j++) {
            weight[j] = 1 + (j < form.free() ? 0 : point.z[j] / point.x[j]);
        }
        for (int k = 0; k < form.bounds(); k++) {
            weight[form.column()[k]] += point.z[x.length + k] / point.x[x.length + k];
        }
        system.factor(weight, EVEN_DELTA);
        return primalExists(termination);
    }

    /** Whether some x near the iterate satisfies the rows and bounds. */
    private boolean findPrimal() {
        for (int j = 0; j < x.length; j++) {
            x[j] = Math.max(lower[j], Math.min(upper[j], point.x[j] / point.tau()));
        }
        if (rowError() <= allowed) {
            return true;
        }
        for (int j = form.free(); j < x.length; j++) {
            x[j] = point.x[j] < VANISHING * point.z[j] ? 0 : x[j];
        }
        for (int k = 0; k < form.bounds(); k++) {
            if (point.x[x.length + k] < VANISHING * point.z[x.length + k]) {
                x[form.column()[k]] = form.sign()[k] * form.limit()[k];
            }
        }
        Arrays.fill(f, 0);
        double error = rowError();
        for (int round = 1; !(error <= allowed); round++) {
            system.solve(f, g, dx, dy);
            for (int j = 0; j < x.length; j++) {
                x[j] = Math.max(lower[j], Math.min(upper[j], x[j] + dx[j]));
            }
            double before = error;
            error = rowError();
            if (isHopeless(round, before, error)) {
                return false;
            }
        }
        return true;
    }

    /** Whether some y near the iterate gives each reduced cost a bound to rest on. */
    private boolean findDual() {
        for (int j = 0; j < x.length; j++) {
            x[j] = point.x[j] / point.tau();
        }
        for (int i = 0; i < y.length; i++) {
            y[i] = point.y[i] / point.tau();
        }
        Arrays.fill(g, 0);
        double error = columnError();
        for (int round = 1; !(error <= allowed); round++) {
            system.solve(f, g, dx, dy);
            for (int j = 0; j < x.length && form.isQuadratic(); j++) {
                x[j] += dx[j];
            }
            for (int i = 0; i < y.length; i++) {
                y[i] += dy[i];
            }
            double before = error;
            error = columnError();
            if (isHopeless(round, before, error)) {
                return false;
            }
        }
        return true;
    }

    private boolean isHopeless(int round, double before, double error) {
        return !(error <= allowed) && (round == PROJECTIONS || (round > 1 && !(error < SLOW_PROJECTION * before)));
    }

    /** Sets g = b - Ax, and returns its largest relative entry. */
    private double rowError() {
        SparseMatrix rows = system.operator().byRows();
        double worst = 0;
        for (int i = 0; i < g.length; i++) {
            g[i] = form.b()[i] - rows.columnDot(i, x);
            if (!(Math.abs(g[i]) <= allowed)) {
                worst = Math.max(worst, Math.abs(g[i]) / Math.max(1, rows.absoluteDot(i, x)));
            }
        }
        return worst;
    }

    /** Sets f to the reduced costs that should vanish, and returns the largest relative one without a bound. */
    private double columnError() {
        double worst = 0;
        for (int j = 0; j < f.length; j++) {
            double reduced = form.c()[j] + form.q().columnDot(j, x) - form.a().columnDot(j, y);
            boolean wrong = Double.isInfinite(reduced > 0 ? lower[j] : upper[j]);
            boolean inside = Double.isInfinite(upper[j]) && point.z[j] < VANISHING * point.x[j];
            f[j] = wrong || inside ? reduced : 0;
            if (wrong && !(Math.abs(reduced) <= allowed)) {
                double terms = Math.abs(form.c()[j])
                        + form.q().absoluteDot(j, x)
                        + form.a().absoluteDot(j, y);
                worst = Math.max(worst, Math.abs(reduced) / Math.max(1, terms));
            }
        }
        return worst;
    }
}
