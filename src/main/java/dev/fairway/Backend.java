package dev.fairway;

import java.util.Locale;

/** Where the linear algebra runs. */
public enum Backend {
    /** Native wherever the libraries load, except for small semidefinite programs; otherwise pure Java. */
    AUTO,
    /** CHOLMOD and OpenBLAS, from {@code dev.fairway:fairway-native}. If they cannot load, the solve is refused. */
    NATIVE,
    /** Pure Java. */
    JAVA;

    /** {@return the name used in JSON and on the command line, such as {@code native}} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
