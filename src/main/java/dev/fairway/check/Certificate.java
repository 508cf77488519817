package dev.fairway.check;

import dev.fairway.model.Problem;
import dev.fairway.sparse.Vectors;

/**
 * Weighs a proof of infeasibility or unboundedness. Its margin is what it proves; its leak is what it would need to be
 * zero in exact arithmetic.
 */
public final class Certificate {
    /** A margin below this share of its terms is only rounding. */
    private static final double LEAST_MARGIN = 1e-12;

    private static final double LEAK_PER_MARGIN = 1e-6;
    private static final double LEAK_PER_SIZE = 1e-7;

    /** An entry of A'y or Ad below this share of its products has cancelled to zero. */
    private static final double CANCELLED = 1e-9;

    private double margin;
    private double terms;
    private double leak;
    private double size;

    private Certificate() {}

    /** Row multipliers y such that y'Ax over the rows' bounds exceeds what the columns' bounds allow. */
    public static Certificate farkas(Problem problem, double[] y) {
        Certificate proof = new Certificate();
        double[] g = proof.significant(y, Product.ofTransposed(problem.matrix(), y));
        for (int i = 0; i < y.length; i++) {
            proof.restOn(y[i], y[i] > 0 ? problem.rowLower()[i] : problem.rowUpper()[i]);
        }
        for (int j = 0; j < g.length; j++) {
            proof.restOn(-g[j], g[j] > 0 ? problem.columnUpper()[j] : problem.columnLower()[j]);
        }
        return proof;
    }

    /** A direction d that improves the objective and meets no bound. */
    public static Certificate ray(Problem problem, double[] d) {
        Certificate proof = new Certificate();
        double[] rate = proof.significant(d, Product.of(problem.matrix(), d));
        for (int j = 0; j < d.length; j++) {
            proof.addTerm((problem.maximise() ? 1 : -1) * problem.cost()[j] * d[j]);
            proof.runInto(d[j], d[j] > 0 ? problem.columnUpper()[j] : problem.columnLower()[j]);
        }
        for (int i = 0; i < rate.length; i++) {
            proof.runInto(rate[i], rate[i] > 0 ? problem.rowUpper()[i] : problem.rowLower()[i]);
        }
        if (problem.isQuadratic()) {
            for (double bend : Product.of(problem.quadratic(), d).value()) {
                proof.leak += Math.abs(bend);
            }
        }
        return proof;
    }

    /** A certificate of another kind of problem, from its figures. */
    static Certificate of(double margin, double terms, double leak, double size) {
        Certificate proof = new Certificate();
        proof.margin = margin;
        proof.terms = terms;
        proof.leak = leak;
        proof.size = size;
        return proof;
    }

    /** What a sum that should vanish leaks, given the sum of its terms' absolute values. */
    static double uncancelled(double sum, double magnitude) {
        return Math.abs(sum) <= CANCELLED * magnitude ? 0 : Math.abs(sum);
    }

    public boolean holds() {
        return hasMargin() && leak <= LEAK_PER_MARGIN * margin && leak <= LEAK_PER_SIZE * size;
    }

    String describe() {
        String figures = "a margin of " + (float) margin + " and a leak of " + (float) leak;
        if (holds()) {
            return "the certificate holds, with " + figures;
        }
        return hasMargin()
                ? "the certificate leaks too much: it has " + figures
                : "the certificate proves nothing: its margin of " + (float) margin + " is not above rounding";
    }

    private boolean hasMargin() {
        return Double.isFinite(terms) && Double.isFinite(size) && margin > LEAST_MARGIN * terms;
    }

    /** Takes the certificate's size, and returns the product with its cancelled entries zeroed. */
    private double[] significant(double[] own, Product product) {
        size = Math.max(Vectors.maxNorm(own), Vectors.maxNorm(product.magnitude()));
        double[] value = product.value();
        for (int k = 0; k < value.length; k++) {
            if (Math.abs(value[k]) <= CANCELLED * product.magnitude()[k]) {
                value[k] = 0;
            }
        }
        return value;
    }

    private void restOn(double multiplier, double bound) {
        if (Double.isInfinite(bound)) {
            leak += Math.abs(multiplier);
        } else {
            addTerm(multiplier * bound);
        }
    }

    private void runInto(double rate, double bound) {
        if (!Double.isInfinite(bound)) {
            leak += Math.abs(rate);
        }
    }

    private void addTerm(double term) {
        margin += term;
        terms += Math.abs(term);
    }
}
