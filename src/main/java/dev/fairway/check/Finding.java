package dev.fairway.check;

/**
 * The outcome of a check.
 *
 * @param reason why the claim holds or fails, for the user
 * @param primal the worst relative violation of a bound or row; NaN without a point
 * @param dual the worst relative multiplier that has no bound to rest on; NaN without duals
 * @param gap the relative complementarity gap; NaN without duals
 */
public record Finding(boolean holds, String reason, double primal, double dual, double gap) {

    /** A finding about a claim that has no point. */
    public static Finding of(boolean holds, String reason) {
        return new Finding(holds, reason, Double.NaN, Double.NaN, Double.NaN);
    }
}
