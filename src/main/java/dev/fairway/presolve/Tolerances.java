package dev.fairway.presolve;

/** What presolve takes for equal, for feasible and for proved. */
final class Tolerances {
    /** A sum this small beside its terms is rounding error. */
    static final double ROUNDING = 1e-12;

    /** A violation this small, relative to one plus the bound, is accepted. */
    static final double FEASIBLE = 1e-9;

    /** A relative violation above this gives a verdict. Anything between the two is left to the solver. */
    static final double PROVED = 1e-5;

    private Tolerances() {}

    /** Returns a + b, or zero if only rounding error is left of it. */
    static double sum(double a, double b) {
        double sum = a + b;
        return Math.abs(sum) < ROUNDING * Math.abs(a) ? 0 : sum;
    }

    /** Whether two numbers differ by rounding error at most. An infinite one is close to nothing. */
    static boolean close(double a, double b) {
        return Math.abs(a - b) <= ROUNDING * Math.min(Math.abs(a), Math.abs(b)) && Double.isFinite(a);
    }
}
