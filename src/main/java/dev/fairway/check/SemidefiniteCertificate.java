package dev.fairway.check;

import dev.fairway.model.Numerals;

/**
 * The figures of a semidefinite program's certificate.
 *
 * @param margin what it proves
 * @param terms the absolute terms of the margin
 * @param residual what would be zero in exact arithmetic
 * @param worth what the residual could add to the margin, at an x or Y of the size that the data suggest
 * @param size its largest entry
 */
record SemidefiniteCertificate(double margin, double terms, double residual, double worth, double size) {
    /** A margin below this fraction of its terms is only rounding. */
    private static final double LEAST_MARGIN = 1e-12;

    private static final double WORTH_PER_MARGIN = 1e-6;
    private static final double RESIDUAL_PER_SIZE = 1e-7;

    /** A sum below this fraction of its terms has cancelled to zero. */
    private static final double CANCELLED = 1e-9;

    /** What is left of a sum that should vanish. */
    static double uncancelled(double sum, double terms) {
        return Math.abs(sum) <= CANCELLED * terms ? 0 : Math.abs(sum);
    }

    boolean holds() {
        return hasMargin() && worth <= WORTH_PER_MARGIN * margin && residual <= RESIDUAL_PER_SIZE * size;
    }

    String describe() {
        String figures = "a margin of " + Numerals.brief(margin) + " and a residual of " + Numerals.brief(residual);
        if (holds()) {
            return "the certificate holds, with " + figures;
        }
        return hasMargin()
                ? "the certificate is too inexact: it has " + figures
                : "the certificate proves nothing: its margin of " + Numerals.brief(margin) + " is not above rounding";
    }

    private boolean hasMargin() {
        return Double.isFinite(terms) && Double.isFinite(size) && margin > LEAST_MARGIN * terms;
    }
}
