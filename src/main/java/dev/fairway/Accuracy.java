package dev.fairway;

import java.util.Locale;

/** How closely a verified claim holds, from the weaker promise to the stronger. A later release may add to the end. */
public enum Accuracy {
    /** The residuals and the gap are within the tolerance, in units taken from the model's own data. */
    TOLERANCE,
    /**
     * Bounds and signs hold exactly, and each constraint, reduced cost and entry of a certificate's product meets its
     * condition to 1e-11 of its own absolute terms. So the answer is exact for data that differ in the twelfth digit.
     */
    ROUNDING,
    /** Proved in rational arithmetic, with no tolerance. It takes {@link Options#withExact}. */
    EXACT;

    /** {@return the name used in JSON and on the command line, such as {@code rounding}} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
