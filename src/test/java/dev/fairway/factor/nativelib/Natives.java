package dev.fairway.factor.nativelib;

import static org.junit.jupiter.api.Assumptions.abort;

import dev.fairway.factor.LinearAlgebra;

/** The native back end for tests. */
public final class Natives {
    private Natives() {}

    /** Skips the calling test, visibly and with the reason, where the libraries are not built. */
    public static LinearAlgebra open(NativeBackEnd.Choice choice) {
        try {
            return NativeBackEnd.open(choice);
        } catch (NativeUnavailableException e) {
            return abort(e.getMessage());
        }
    }
}
