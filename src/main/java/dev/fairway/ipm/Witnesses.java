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
    /** A witness may miss an equation by this fraction of its terms, or of the form's unit if they are smaller. */
    private static final double ROUNDING = 1e-13;

    /** One of a pair is taken to vanish when it is below this fraction of the other. */
    private static final double VANISHING = 1e-3;

    private static final int PROJECTIONS = 3;

    /** Up to this many flops, precise factors cost too little to leave any doubt about an optimum. */
    static final double TRIFLING_FLOPS = 2e5;

    private final Form form;
    private final Point point;
    private final NewtonSystem system;
    private final ProofSearch proofs;
    private final double[] lower;
    private final double[] upper;
    private final double[] x;
    private final double[] y;
    private final double[] f;
    private final double[] g;
    private final double[] dx;
    private final double[] dy;

    Witnesses(Form form, Point point, NewtonSystem system, ProofSearch proofs) {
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

    /** Whether both sides have one. The last step of a projection that fails heads for a certificate, and is offered. */
    boolean exist(Termination<Answer> termination) {
        boolean primal = findPrimal();
        if (!primal) {
            proofs.offerFarkas(dy, x, termination);
        }
        boolean dual = !form.hasObjective() || findDual();
        if (!dual) {
            proofs.offerRay(dx, y, termination);
        }
        return primal && dual;
    }

    /** Whether some x near the iterate satisfies the rows and bounds. */
    private boolean findPrimal() {
        for (int j = 0; j < x.length; j++) {
            x[j] = Math.max(lower[j], Math.min(upper[j], point.x[j] / point.tau()));
        }
        if (rowError() <= ROUNDING) {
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
        for (int round = 0; !(rowError() <= ROUNDING); round++) {
            if (round == PROJECTIONS) {
                return false;
            }
            system.solve(f, g, dx, dy);
            for (int j = 0; j < x.length; j++) {
                x[j] = Math.max(lower[j], Math.min(upper[j], x[j] + dx[j]));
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
        for (int round = 0; !(columnError() <= ROUNDING); round++) {
            if (round == PROJECTIONS) {
                return false;
            }
            system.solve(f, g, dx, dy);
            for (int j = 0; j < x.length && form.isQuadratic(); j++) {
                x[j] += dx[j];
            }
            for (int i = 0; i < y.length; i++) {
                y[i] += dy[i];
            }
        }
        return true;
    }

    /** Sets g = b - Ax, and returns its largest relative entry. */
    private double rowError() {
        SparseMatrix rows = system.operator().byRows();
        double worst = 0;
        for (int i = 0; i < g.length; i++) {
            g[i] = form.b()[i] - rows.columnDot(i, x);
            if (!(Math.abs(g[i]) <= ROUNDING)) {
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
            if (wrong && !(Math.abs(reduced) <= ROUNDING)) {
                double terms = Math.abs(form.c()[j])
                        + form.q().absoluteDot(j, x)
                        + form.a().absoluteDot(j, y);
                worst = Math.max(worst, Math.abs(reduced) / Math.max(1, terms));
            }
        }
        return worst;
    }
}
