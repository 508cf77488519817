package dev.fairway;

import org.jspecify.annotations.Nullable;

/** An interval whose ends may be infinite. */
public final class Range {
    private final double lower;
    private final double upper;

    Range(double lower, double upper) {
        this.lower = lower + 0.0;
        this.upper = upper + 0.0;
    }

    /** {@return the lower end} */
    public double lower() {
        return lower;
    }

    /** {@return the upper end} */
    public double upper() {
        return upper;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Range that && lower == that.lower && upper == that.upper;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(lower) + Double.hashCode(upper);
    }

    @Override
    public String toString() {
        return "[" + lower + ", " + upper + "]";
    }
}
