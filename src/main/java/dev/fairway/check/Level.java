package dev.fairway.check;

/** How closely a claim holds. */
public enum Level {
    /** In rational arithmetic, by {@link ExactChecker}. */
    EXACT,
    /** Bounds and signs exactly, and each sum to {@link Checker#ROUNDING} of its own terms. */
    ROUNDING,
    /** Residuals and gap to the stopping tolerance, in {@link DataUnits}. */
    TOLERANCE
}
