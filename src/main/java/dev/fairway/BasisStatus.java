package dev.fairway;

import java.util.Locale;

/** Where a variable, or a constraint's activity, stands in a {@link Basis}. */
public enum BasisStatus {
    /** In the basis. */
    BASIC,
    /** At its lower bound. */
    LOWER,
    /** At its upper bound. */
    UPPER,
    /** Outside the basis without a bound, at zero. */
    FREE;

    /** {@return the name used in JSON, such as {@code basic}} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
