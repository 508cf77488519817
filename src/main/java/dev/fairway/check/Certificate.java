package dev.fairway.check;

import dev.fairway.model.Numerals;
import dev.fairway.model.Problem;
import java.util.List;

/**
 * Weighs a proof of infeasibility or unboundedness. Its signs must hold exactly, and each entry of A'y or Ad to rounding
 * of its own terms. Its margin is what it proves, and must be more than those errors or the data's last bits explain.
 * Where an error is as large as a term that the proof uses, it must also be worth little at the model's {@link DataUnits}.
 */
public final class Certificate {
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

    /** The entries that should vanish and do not, for the columns and then the rows. */
    private final double[] leak;

    /** The sums that hold the entries: A'y, or Ad and Qd. */
    private final List<Product> sums;

    private Certificate(Checker checker, Product... sums) {
        this.checker = checker;
        this.sums = List.of(sums);
        leak = new double[checker.problem().columns() + checker.problem().rows()];
    }

    /** Row multipliers y such that y'Ax over the rows' bounds exceeds what the columns' bounds allow (Farkas, 1902). */
    public static Certificate farkas(Checker checker, double[] y) {
        int n = checker.problem().columns();
        Product reduced = new Product(n).addTransposed(-1, checker.problem().matrix(), y);
        Certificate proof = new Certificate(checker, reduced);
        for (int i = 0; i < y.length; i++) {
            proof.restOn(n + i, y[i], 0);
        }
        for (int j = 0; j < n; j++) {
            proof.restOn(j, entry(reduced, j), reduced.terms(j));
        }
        return proof;
    }

    /** A direction d that improves the objective, meets no bound, and has Qd = 0. */
    public static Certificate ray(Checker checker, double[] d) {
        Problem problem = checker.problem();
        Product curvature = Product.of(problem.quadratic(), d);
        Product rate = Product.of(problem.matrix(), d);
        Certificate proof = new Certificate(checker, rate, curvature);
        for (int j = 0; j < d.length; j++) {
            proof.margin.add(0, (problem.maximise() ? 1 : -1) * problem.cost()[j], d[j]);
            proof.runInto(j, d[j], 0);
            proof.shouldVanish(j, entry(curvature, j), curvature.terms(j));
        }
        for (int i = 0; i < problem.rows(); i++) {
            proof.runInto(d.length + i, entry(rate, i), rate.terms(i));
        }
        return proof;
    }

    public boolean holds() {
        return relative.size <= Checker.ROUNDING && hasMargin() && !hidesLeak();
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
        } else if (hidesLeak()) {
            reason = "terms that cancel hide the certificate's wrong sign at " + checker.label(relative.position);
        }
        Excess excess = largest.excess(checker.problem().columns());
        return new Finding(
                holds(), reason, Double.NaN, Double.NaN, Double.NaN, holds() ? Level.ROUNDING : null, excess);
    }

    private boolean hasMargin() {
        return entry(margin, 0)
                > Math.max(Product.LAST_BITS, MARGIN_PER_ERROR * relative.size) * (margin.terms(0) + innerTerms);
    }

    /** A column's leak is worth its size times a value of x, and a row's its size times a dual. */
    private boolean hidesLeak() {
        if (sums.stream().noneMatch(sum -> sum.hasTermBelow(relative.size / Checker.GROSS))) {
            return false;
        }
        int n = checker.problem().columns();
        double worth = 0;
        for (int k = 0; k < leak.length; k++) {
            if (leak[k] > 0) {
                worth += leak[k]
                        * (k < n
                                ? checker.primalUnits().ofUnknown(k)
                                : checker.dualUnits().ofUnknown(k - n));
            }
        }
        return worth > Checker.GROSS * margin();
    }

    private static double entry(Product sums, int k) {
        return sums.hasUnderflowed(k) ? Double.NaN : sums.value(k);
    }

    /** A multiplier takes the bound that its sign selects, unless it is only the last bits of its terms. */
    private void restOn(int k, double multiplier, double terms) {
        size = Math.max(size, Math.max(Math.abs(multiplier), terms));
        double bound = multiplier > 0 ? checker.lower(k) : checker.upper(k);
        if (Double.isInfinite(bound) || !(Math.abs(multiplier) > Product.LAST_BITS * terms)) {
            shouldVanish(k, multiplier, terms);
            // On a bound of zero, it would have been worth nothing.
            leak[k] = bound == 0 ? 0 : leak[k];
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
            leak[k] = Math.abs(entry);
        }
    }
}
