package dev.fairway;

import java.util.Locale;

/** Whose sparse factorisation runs. */
public enum Factoriser {
    /** Chosen from the structure of the factor. */
    AUTO,
    /** CHOLMOD, which implies the native back end. Systems with negative pivots, or past its 2^31 entries, get {@link #OWN}. */
    CHOLMOD,
    /** Fairway's supernodal LDL', on either back end. */
    OWN;

    /** {@return the name used in JSON and on the command line, such as {@code cholmod}} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
