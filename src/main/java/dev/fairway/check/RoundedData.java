package dev.fairway.check;

/** What is forgiven of a model whose data were rounded, as three of 0.333333333 miss 1: the one rule that has units. */
public final class RoundedData {
    /** The most that a row may miss by, in the user's units. */
    public static final double MOST = 1e-6;

    /** The same as a fraction of the row's absolute terms. */
    private static final double OF_TERMS = 1e-7;

    private RoundedData() {}

    public static double allowance(double terms) {
        return Math.min(MOST, OF_TERMS * terms);
    }
}
