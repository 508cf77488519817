package dev.fairway.ipm;

import dev.fairway.model.Answer;
import dev.fairway.scale.Conversion;
import dev.fairway.scale.Form;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Looks for certificates among iterates and directions. What a candidate violates is weighed by the iterate, so the test
 * has no units: it asks by what factor the iterate would have to grow to make up the candidate's margin. The referee
 * cleans what is offered, so a candidate need only be near a certificate.
 */
final class ProofSearch {
    /** A margin below this fraction of its terms is rounding. */
    private static final double ROUNDING = 1e-15;

    /** A bound beyond this multiple of its variable is too far off to carry a multiplier. */
    private static final double FAR_BOUND = 1e3;

    /** The least weight of a violation, in the form's units. */
    private static final double LEAST_WEIGHT = 1e-3;

    /** An entry below this fraction of the largest is dust. So many of them are worth a second candidate. */
    private static final double DUST = 1e-6;

    private static final int MUCH_DUST = 100;

    final double[] lower;
    final double[] upper;

    private final Conversion conversion;
    private final Form form;
    private final SparseMatrix byRows;
    private boolean seen;

    ProofSearch(Conversion conversion, SparseMatrix byRows) {
        this.conversion = conversion;
        this.byRows = byRows;
        form = conversion.form();
        lower = form.lowerBounds();
        upper = form.upperBounds();
    }

    /** Whether any candidate has been good enough to offer. */
    boolean hasSeenOne() {
        return seen;
    }

    /** Offers y if {@code b'y} exceeds {@code x'A'y} for every x within the bounds and near the given one. */
    void offerFarkas(double[] y, double[] x, Termination<Answer> termination) {
        double[] b = form.b();
        double margin = 0;
        double terms = 0;
        for (int i = 0; i < b.length; i++) {
            margin += b[i] * y[i];
            terms += Math.abs(b[i] * y[i]);
        }
        double violation = 0;
        for (int j = 0; j < upper.length && termination.wantsProof(violation, margin); j++) {
            double price = form.a().columnDot(j, y);
            double bound = price > 0 ? upper[j] : -lower[j];
            double size = Math.max(LEAST_WEIGHT, Math.abs(x[j]));
            if (bound <= FAR_BOUND * size) {
                margin -= Math.abs(price) * bound;
            } else {
                violation += Math.abs(price) * size;
            }
        }
        if (margin > ROUNDING * terms && termination.wantsProof(violation, margin)) {
            seen = true;
            double[] sparse = withoutDust(y);
            if (sparse != null) {
                offerFarkas(sparse, x, termination);
            }
            if (termination.wantsProof(violation, margin)) {
                termination.offerProof(conversion.infeasible(y), violation, margin);
            }
        }
    }

    /** Offers d if, without the entries that run into a bound, it gains more than {@code Ad} is worth at the given y. */
    void offerRay(double[] d, double[] y, Termination<Answer> termination) {
        double[] c = form.c();
        double margin = 0;
        double terms = 0;
        for (int j = 0; j < c.length; j++) {
            double cost = c[j] == 0 ? 0 : c[j] * open(j, d);
            margin -= cost;
            terms += Math.abs(cost);
        }
        double violation = 0;
        for (int i = 0; i < form.rows() && termination.wantsProof(violation, margin); i++) {
            double rate = 0;
            for (int p = byRows.start()[i]; p < byRows.start()[i + 1]; p++) {
                rate += byRows.value()[p] * open(byRows.index()[p], d);
            }
            violation += Math.abs(rate) * Math.max(LEAST_WEIGHT, Math.abs(y[i]));
        }
        if (!(margin > ROUNDING * terms && termination.wantsProof(violation, margin))) {
            return;
        }
        double[] ray = new double[c.length];
        for (int j = 0; j < ray.length; j++) {
            ray[j] = open(j, d);
        }
        // The margin is a sum over all columns, so the curvature must be one too.
        for (double curvature : form.q().times(ray)) {
            violation += Math.abs(curvature);
        }
        double[] sparse = withoutDust(ray);
        if (sparse != null) {
            offerRay(sparse, y, termination);
        }
        if (termination.wantsProof(violation, margin)) {
            seen = true;
            termination.offerProof(conversion.unbounded(ray), violation, margin);
        }
    }

    /** Cleaning is dear for a long candidate. If many entries are dust, this is the rest, to be tried first. */
    private static double @Nullable [] withoutDust(double[] candidate) {
        double least = DUST * Vectors.maxNorm(candidate);
        double[] rest = new double[candidate.length];
        int dropped = 0;
        for (int k = 0; k < rest.length; k++) {
            rest[k] = Math.abs(candidate[k]) < least ? 0 : candidate[k];
            dropped += rest[k] == candidate[k] ? 0 : 1;
        }
        return dropped >= MUCH_DUST && Double.isFinite(least) ? rest : null;
    }

    /** The entry of d, unless it runs into a bound. */
    private double open(int j, double[] d) {
        return Double.isInfinite(d[j] > 0 ? upper[j] : lower[j]) ? d[j] : 0;
    }
}
