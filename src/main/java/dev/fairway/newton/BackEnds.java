package dev.fairway.newton;

import dev.fairway.factor.JavaLinearAlgebra;
import dev.fairway.factor.LinearAlgebra;
import dev.fairway.factor.nativelib.NativeBackEnd;
import dev.fairway.factor.nativelib.NativeUnavailableException;
import dev.fairway.model.Ending;
import dev.fairway.order.Orderings;
import dev.fairway.run.Stopped;
import org.jspecify.annotations.Nullable;

/** The back ends that one solve may use. Native code is preferred wherever it loads, and is loaded at its first use. */
public final class BackEnds {
    /** From this many flops an iteration, native kernels matter: dense work loads them, and their absence is reported. */
    private static final double FLOPS_THAT_NEED_NATIVE_KERNELS = 2e7;

    private final LinearAlgebra fixed;

    /** How to open the native back end, or null if there is no choice. */
    private final NativeBackEnd.@Nullable Choice preferred;

    private @Nullable String fallback;

    private BackEnds(LinearAlgebra fixed, NativeBackEnd.@Nullable Choice preferred) {
        this.fixed = fixed;
        this.preferred = preferred;
    }

    public static BackEnds javaOnly() {
        return new BackEnds(new JavaLinearAlgebra(), null);
    }

    /** Loads the native back end now, or refuses the solve with the reason. */
    public static BackEnds nativeOnly(NativeBackEnd.Choice factoriser) {
        try {
            return new BackEnds(NativeBackEnd.open(factoriser), null);
        } catch (NativeUnavailableException e) {
            throw new Stopped(Ending.REFUSED, "the native back end is not available: " + e.getMessage());
        }
    }

    public static BackEnds preferNative(NativeBackEnd.Choice factoriser) {
        return new BackEnds(new JavaLinearAlgebra(), factoriser);
    }

    public boolean isNativeOnly() {
        return fixed.isNative();
    }

    /** The orderings of the back end that will factor. */
    public Orderings orderings() {
        return forFlops(0).orderings();
    }

    /** The back end for sparse factorisations of so many flops each. */
    public LinearAlgebra forFlops(double flops) {
        if (preferred == null) {
            return fixed;
        }
        try {
            return NativeBackEnd.open(preferred);
        } catch (NativeUnavailableException e) {
            if (flops >= FLOPS_THAT_NEED_NATIVE_KERNELS) {
                fallback = "the native back end is not available, so pure Java ran: " + e.getMessage();
            }
            return fixed;
        }
    }

    /** The back end for dense work of so many flops an iteration. Small blocks gain nothing from crossing JNI. */
    public LinearAlgebra forDenseFlops(double flops) {
        return flops < FLOPS_THAT_NEED_NATIVE_KERNELS ? fixed : forFlops(flops);
    }

    /** Why pure Java ran where native code mattered, or null if that has not happened. */
    public @Nullable String fallback() {
        return fallback;
    }

    /** Distinguishes the back ends, whose orderings differ. */
    String rule() {
        return forFlops(0).isNative() ? "native" : "java";
    }
}
