package dev.fairway.presolve;

/**
 * What presolve takes for equal and for proved. Each is relative to the terms of the sum that it judges, so a change of
 * units by powers of two changes no decision.
 */
final class Tolerances {
    /** An entry or a cost this small beside its terms is zero. The check allows ten times as much. */
    static final double CANCELLED = 1e-12;

    /** The same for a bound or a value. It is finer, because a big M that cancels leaves a difference that matters. */
    static final double LAST_BITS = 1e-14;

    /** A violation or a cost above this fraction of its terms gives a verdict. A smaller one is left to the method. */
    static final double PROVED = 1e-12;

    private Tolerances() {}

    /** Returns a + b for entries or costs, or zero if only rounding error is left of it. */
    static double sum(double a, double b) {
        double sum = a + b;
        return Math.abs(sum) < CANCELLED * Math.abs(a) ? 0 : sum;
    }

    /** The same for bounds. */
    static double boundSum(double a, double b) {
        double sum = a + b;
        return Math.abs(sum) < LAST_BITS * Math.abs(a) ? 0 : sum;
    }

    /** Whether two entries or costs differ by rounding error at most. */
    static boolean close(double a, double b) {
        return a == b || sum(a, -b) == 0;
    }

    /** Whether two bounds do. An infinite one meets nothing. */
    static boolean meet(double a, double b) {
        return boundSum(a, -b) == 0;
    }
}
