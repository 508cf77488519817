package dev.fairway.check;

import org.jspecify.annotations.Nullable;

/**
 * The outcome of a check. The three errors are relative: to each sum's own terms at {@link Level#ROUNDING}, and
 * otherwise to the model's {@link DataUnits}.
 *
 * @param reason why the claim holds or fails, for the user
 * @param primal the worst violation of a bound or row; NaN without a point
 * @param dual the worst multiplier that has no bound to rest on; NaN without duals
 * @param gap the complementarity gap; NaN without duals
 * @param level null unless the claim holds
 * @param largest the largest violation, or null if there is none
 */
public record Finding(
        boolean holds,
        String reason,
        double primal,
        double dual,
        double gap,
        @Nullable Level level,
        @Nullable Excess largest) {

    /** A finding of a test that knows only one level. */
    public Finding(boolean holds, String reason, double primal, double dual, double gap) {
        this(holds, reason, primal, dual, gap, holds ? Level.TOLERANCE : null, null);
    }

    /** A finding about a claim that has no point, and needs no tolerance. */
    public static Finding of(boolean holds, String reason) {
        return new Finding(holds, reason, Double.NaN, Double.NaN, Double.NaN, holds ? Level.ROUNDING : null, null);
    }

    /** The same verdict, with the level and the violation of another finding. */
    public Finding gradedAs(Finding other) {
        return new Finding(holds, reason, primal, dual, gap, other.level, other.largest);
    }

    /** The same finding, with more to its reason. */
    public Finding adding(String remark) {
        return new Finding(holds, reason + "; " + remark, primal, dual, gap, level, largest);
    }

    /** The same measures, for a claim that fails. */
    public Finding failing(String why) {
        return new Finding(false, why, primal, dual, gap, null, largest);
    }
}
