package dev.fairway.classic;

import org.jspecify.annotations.Nullable;

/**
 * What the user may choose about a classic method.
 *
 * @param start column values that satisfy the equations and are strictly inside all other bounds, or null for the method's own start
 * @param stepFraction between 0 and 1, or NaN for the method's own
 * @param twoPhase whether affine scaling seeks a feasible point first, instead of using a big M
 */
public record Choices(double tolerance, double @Nullable [] start, double stepFraction, boolean twoPhase) {
    /** The method's own choices. */
    public static Choices of(double tolerance) {
        return new Choices(tolerance, null, Double.NaN, false);
    }

    double stepFractionOr(double usual) {
        return Double.isNaN(stepFraction) ? usual : stepFraction;
    }
}
