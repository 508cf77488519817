package dev.fairway.ipm;

import dev.fairway.model.Answer;
import dev.fairway.scale.Conversion;
import dev.fairway.scale.Form;
import dev.fairway.sparse.Vectors;

/** What an iterate of the predictor-corrector method shows: an optimum, a certificate, or that the method is lost. */
final class Assessment {
    /** The plain method has diverged when mu is this many times its least value. */
    private static final double DIVERGENCE = 1e12;

    /** With mu below this, the iterate is pinned to the boundary and can no longer move. */
    private static final double SPENT_MU = 1e-40;

    private Assessment() {}

    static void offer(Conversion conversion, Point point, Residuals residuals, Termination<Answer> termination) {
        if (!Double.isFinite(residuals.mu + residuals.rowNorm + residuals.columnNorm)) {
            throw Termination.failure("the iterates overflowed");
        }
        double tau = point.tau();
        if (termination.wantsOptimum(residuals.gap, Math.max(residuals.primalError, residuals.dualError))) {
            termination.offerOptimum(conversion.optimal(point.x, point.y, tau), residuals.gap);
        }
        // An iterate that outgrows b or c by far is a certificate: y of infeasibility, or x of unboundedness.
        Form form = conversion.form();
        if (termination.wantsProof(tau, residuals.dualValue)) {
            double violation = distance(form.c(), tau, residuals.columns, residuals.curvature);
            if (termination.wantsProof(violation, residuals.dualValue)) {
                termination.offerProof(conversion.infeasible(point.y), violation, residuals.dualValue);
            }
        }
        if (termination.wantsProof(tau, -residuals.linearCost)) {
            double rate = distance(form.b(), tau, residuals.rows, new double[0]);
            double violation = Math.max(rate, Vectors.maxNorm(residuals.curvature));
            if (termination.wantsProof(violation, -residuals.linearCost)) {
                termination.offerProof(conversion.unbounded(point.x), violation, -residuals.linearCost);
            }
        }
        termination.watch(residuals.mu, residuals.primalError * tau, residuals.dualError * tau);
        if (residuals.mu > DIVERGENCE * termination.best(0)) {
            throw Termination.failure("the iterates diverged");
        }
        if (point.pairs() > 0 && residuals.mu < SPENT_MU) {
            throw Termination.failure("the iterates stalled");
        }
    }

    /** The largest entry of tau data + extra - residual, which is what the iterate contributes to its equations. */
    private static double distance(double[] data, double tau, double[] residual, double[] extra) {
        double largest = 0;
        for (int k = 0; k < data.length; k++) {
            largest = Math.max(largest, Math.abs(tau * data[k] + (extra.length > 0 ? extra[k] : 0) - residual[k]));
        }
        return largest;
    }
}
