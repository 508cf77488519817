package dev.fairway.pdlp;

import dev.fairway.ipm.Referee;
import dev.fairway.model.Answer;
import org.jspecify.annotations.Nullable;

/**
 * Certificates from the differences of iterates, which tend to one where there is no optimum (Applegate, Diaz, Lu and
 * Lubin, 2024). What a candidate violates is weighed by the iterate, so that the test has no units. The referee cleans
 * what is offered, so a candidate need only be near a certificate.
 */
final class Divergence {
    /** A candidate is offered if its violations are worth less than this fraction of its margin. */
    private static final double LIKELY = 1e-2;

    /** Or less than this fraction of the margin's terms, which is all that rounding may let a narrow conflict show. */
    private static final double NOISE = 1e-6;

    /** A scaled entry below this fraction of the largest is dust. */
    private static final double DUST = 1e-9;

    private final PrimalHalf primal;
    private final DualHalf dual;
    private final Referee referee;

    Divergence(Halpern iteration, Referee referee) {
        primal = iteration.primal;
        dual = iteration.dual;
        this.referee = referee;
    }

    /** A certificate that has passed, from the latest probe's step or from all the way since the anchor; or null. */
    @Nullable
    Answer proof() {
        Answer found = farkas(dual.value);
        found = found == null ? farkas(dual.anchor) : found;
        found = found == null ? ray(primal.value) : found;
        return found == null ? ray(primal.anchor) : found;
    }

    private @Nullable Answer farkas(double[] earlier) {
        double[] y = difference(dual, earlier);
        double margin = 0;
        double terms = 0;
        for (int i = 0; i < y.length; i++) {
            double bound = y[i] > 0 ? dual.lower[i] : dual.upper[i];
            y[i] = Double.isFinite(bound) ? y[i] : 0;
            margin += y[i] == 0 ? 0 : y[i] * bound;
            terms += y[i] == 0 ? 0 : Math.abs(y[i] * bound);
        }
        primal.sweep.multiply(y, (from, to, sums) -> {});
        double least = typicalSize(primal);
        double violation = 0;
        for (int j = 0; j < primal.image.length; j++) {
            double price = primal.sweep.product[j];
            double bound = price > 0 ? primal.upper[j] : primal.lower[j];
            if (Double.isFinite(bound)) {
                margin -= price * bound;
                terms += Math.abs(price * bound);
            } else {
                violation += Math.abs(price) * size(primal, j, least);
            }
        }
        return margin > 0 && violation < LIKELY * margin + NOISE * terms ? passed(Answer.infeasible(y)) : null;
    }

    private @Nullable Answer ray(double[] earlier) {
        double[] d = difference(primal, earlier);
        double margin = 0;
        for (int j = 0; j < d.length; j++) {
            d[j] = Double.isFinite(d[j] > 0 ? primal.upper[j] : primal.lower[j]) ? 0 : d[j];
            margin -= primal.cost[j] * d[j];
        }
        if (!(margin > 0)) {
            return null;
        }
        dual.sweep.multiply(d, (from, to, sums) -> {});
        double least = typicalSize(dual);
        double violation = 0;
        for (int i = 0; i < dual.image.length; i++) {
            double rate = dual.sweep.product[i];
            if (Double.isFinite(rate > 0 ? dual.upper[i] : dual.lower[i])) {
                violation += Math.abs(rate) * size(dual, i, least);
            }
        }
        return violation < LIKELY * margin ? passed(Answer.unbounded(null, d)) : null;
    }

    private @Nullable Answer passed(Answer claim) {
        return referee.grade(claim) == Referee.Grade.FAILS ? null : claim;
    }

    private static double[] difference(Half half, double[] earlier) {
        double[] change = new double[earlier.length];
        double largest = 0;
        for (int k = 0; k < change.length; k++) {
            change[k] = half.image[k] - earlier[k];
            largest = Math.max(largest, change[k] * change[k] / half.metric[k]);
        }
        for (int k = 0; k < change.length; k++) {
            change[k] = change[k] * change[k] < DUST * DUST * largest * half.metric[k] ? 0 : change[k];
        }
        return change;
    }

    /** The root mean square of a half's scaled entries. */
    private static double typicalSize(Half half) {
        double squares = 0;
        for (int k = 0; k < half.image.length; k++) {
            squares += half.image[k] * half.image[k] / half.metric[k];
        }
        return Math.sqrt(squares / half.image.length);
    }

    private static double size(Half half, int k, double least) {
        return Math.max(Math.abs(half.image[k]), least * Math.sqrt(half.metric[k]));
    }
}
