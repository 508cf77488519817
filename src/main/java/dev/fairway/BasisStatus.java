package dev.fairway;

import dev.fairway.model.Vertex;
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

    static BasisStatus of(byte state) {
        return switch (state) {
            case Vertex.BASIC -> BASIC;
            case Vertex.AT_LOWER -> LOWER;
            case Vertex.AT_UPPER -> UPPER;
            default -> FREE;
        };
    }
}
