package dev.fairway.newton;

import dev.fairway.factor.JavaLinearAlgebra;
import dev.fairway.factor.LinearAlgebra;
import dev.fairway.factor.nativelib.NativeBackEnd;
import dev.fairway.factor.nativelib.NativeUnavailableException;
import dev.fairway.model.Ending;
import dev.fairway.run.Stopped;
import org.jspecify.annotations.Nullable;

/** The back ends that one solve may use, and the rule that picks between them by counted work. */
public final class BackEnds {
    /** From this many flops a factorisation, a solve's factorisations repay loading the native libraries. */
    private static final double FLOPS_THAT_REPAY_LOADING = 2e7;

    private final LinearAlgebra small;

    /** How to open the native back end for large work, or null if the choice is fixed. */
    private final NativeBackEnd.@Nullable Choice forLarge;

    private @Nullable String fallback;

    private BackEnds(LinearAlgebra small, NativeBackEnd.@Nullable Choice forLarge) {
        this.small = small;
        this.forLarge = forLarge;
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

    public static BackEnds byWork(NativeBackEnd.Choice factoriser) {
        return new BackEnds(new JavaLinearAlgebra(), factoriser);
    }

    /** The back end for work whose size is not known yet. */
    public LinearAlgebra initial() {
        return small;
    }

    /** The back end for iterations of so many flops each. */
    public LinearAlgebra forFlops(double flops) {
        if (forLarge == null || flops < FLOPS_THAT_REPAY_LOADING) {
            return small;
        }
        try {
            return NativeBackEnd.open(forLarge);
        } catch (NativeUnavailableException e) {
            fallback = "the native back end is not available, so pure Java ran: " + e.getMessage();
            return small;
        }
    }

    /** Why pure Java ran where native code was wanted, or null if that has not happened. */
    public @Nullable String fallback() {
        return fallback;
    }

    /** Distinguishes the rules that may lead to different analyses. */
    String rule() {
        return forLarge != null ? "by work" : small.isNative() ? "native" : "java";
    }
}
