package dev.fairway.check;

import dev.fairway.model.Numerals;
import dev.fairway.model.Problem;

/**
 * Weighs a proof of infeasibility or unboundedness. Its signs must hold exactly, and each entry of A'y or Ad to rounding
 * of its own terms. Its margin is what it proves, and must be more than those errors or the data's last bits explain.
 */
public final class Certificate {
    /** Rounding decimal data to doubles moves a sum by less than this fraction of its terms. */
    private static final double LAST_BITS = 0x1p-50;

    /** A relative error in the entries could feign a relative margin of about its own size. */
    private static final double MARGIN_PER_ERROR = 4;

    /** A certificate is nearly right if no entry misses by more than this fraction of the largest. */
    private static final double NEAR = 1e-6;

    private final Checker checker;
    private final Product margin = new Product(1);
    private final Worst relative = new Worst();
    private final Worst largest = new Worst();

    /** The terms behind the entries that the margin uses, times their bounds. */
    private double innerTerms;

    /** The largest of the certificate's entries, and of the terms that they make. */
    private double size;

    private Certificate(Checker checker) {
        this.checker = checker;
    }

    /** Row multipliers y such that y'Ax over the rows' bounds exceeds what the columns' bounds allow (Farkas, 1902). */
    public static Certificate farkas(Checker checker, double[] y) {
        Certificate proof = new Certificate(checker);
        int n = checker.problem().columns();
        for (int i = 0; i < y.length; i++) {
            proof.restOn(n + i, y[i], 0);
        }
        Product reduced = new Product(n).addTransposed(-1, checker.problem().matrix(), y);
        for (int j = 0; j < n; j++) {
            proof.restOn(j, reduced.value(j), reduced.terms(j));
        }
        return proof;
    }

    /** A direction d that improves the objective, meets no bound, and has Qd = 0. */
    public static Certificate ray(Checker checker, double[] d) {
        Certificate proof = new Certificate(checker);
        Problem problem = checker.problem();
        Product curvature = Product.of(problem.quadratic(), d);
        for (int j = 0; j < d.length; j++) {
            proof.margin.add(0, (problem.maximise() ? 1 : -1) * problem.cost()[j], d[j]);
            proof.runInto(j, d[j], 0);
            proof.shouldVanish(j, curvature.value(j), curvature.terms(j));
        }
        Product rate = Product.of(problem.matrix(), d);
        for (int i = 0; i < problem.rows(); i++) {
            proof.runInto(d.length + i, rate.value(i), rate.terms(i));
        }
        return proof;
    }

    public boolean holds() {
        return relative.size <= Checker.ROUNDING && hasMargin();
    }

    /** Whether only dust stands in the way, as it does in a certificate taken from an iterate. This proves nothing. */
    public boolean isNear() {
        return largest.size <= NEAR * size && margin() > 0;
    }

    public double margin() {
        return margin.value(0);
    }

    Finding finding() {
        String reason = "the certificate holds, with a margin of " + Numerals.brief(margin());
        if (relative.size > Checker.ROUNDING) {
            reason = "the certificate has the wrong sign at " + checker.label(relative.position)
                    + (relative.size <= 1 ? ", by " + Numerals.brief(relative.size) + " of its terms" : "");
        } else if (!hasMargin()) {
            reason = "the certificate proves nothing: its margin of " + Numerals.brief(margin())
                    + " is not above rounding";
        }
        Excess excess = largest.excess(checker.problem().columns());
        return new Finding(
                holds(), reason, Double.NaN, Double.NaN, Double.NaN, holds() ? Level.ROUNDING : null, excess);
    }

    private boolean hasMargin() {
        return margin() > Math.max(LAST_BITS, MARGIN_PER_ERROR * relative.size) * (margin.terms(0) + innerTerms);
    }

    /** A multiplier takes the bound that its sign selects, unless it is only the last bits of its terms. */
    private void restOn(int k, double multiplier, double terms) {
        size = Math.max(size, Math.max(Math.abs(multiplier), terms));
        double bound = multiplier > 0 ? checker.lower(k) : checker.upper(k);
        if (Double.isInfinite(bound) || !(Math.abs(multiplier) > LAST_BITS * terms)) {
            shouldVanish(k, multiplier, terms);
        } else {
            margin.add(0, multiplier, bound);
            innerTerms += (terms == 0 ? 0 : terms - Math.abs(multiplier)) * Math.abs(bound);
        }
    }

    private void runInto(int k, double rate, double terms) {
        size = Math.max(size, Math.max(Math.abs(rate), terms));
        if (!Double.isFinite(rate) || Double.isFinite(rate > 0 ? checker.upper(k) : checker.lower(k))) {
            shouldVanish(k, rate, terms);
        }
    }

    private void shouldVanish(int k, double entry, double terms) {
        if (entry != 0) {
            relative.offer(Math.abs(entry) / terms, k);
            largest.offer(Math.abs(entry), k);
        }
    }
}
