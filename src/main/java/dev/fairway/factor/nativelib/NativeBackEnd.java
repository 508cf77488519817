package dev.fairway.factor.nativelib;

import dev.fairway.factor.LinearAlgebra;
import dev.fairway.jni.NativeLibraries;
import dev.fairway.jni.NativeMemory;

/** The way into the native back end. This class works whether or not the fairway-native jar is present. */
public final class NativeBackEnd {
    private NativeBackEnd() {}

    /** Who factors a definite matrix that fits CHOLMOD's indices. Every other goes to our own LDL'. */
    public enum Choice {
        AUTO,
        CHOLMOD,
        OWN
    }

    /** Loads the libraries, once in the life of the class loader, and returns the back end. */
    public static LinearAlgebra open(Choice choice) throws NativeUnavailableException {
        String reason;
        try {
            reason = NativeLibraries.load();
        } catch (NoClassDefFoundError | IllegalAccessError e) {
            reason = "dev.fairway:fairway-native is not on the class path or module path";
        }
        if (reason != null) {
            throw new NativeUnavailableException(reason);
        }
        return new NativeLinearAlgebra(choice);
    }

    /** The native memory that open factorisations and running orderings hold. Asking loads nothing. */
    public static long liveBytes() {
        try {
            return new NativeMemory().getAsLong();
        } catch (NoClassDefFoundError | IllegalAccessError e) {
            return 0;
        }
    }
}
