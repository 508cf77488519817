package dev.fairway.simplex;

/**
 * The choices of a simplex solve. Dantzig's and Bland's rules start from the slack basis; without scaling and
 * perturbation they are the textbook methods.
 *
 * @param perturb whether to break ties by perturbation; without it, a run of degenerate pivots turns to Bland's rule
 * @param tolerance the user's tolerance
 */
public record SimplexSettings(PricingRule pricing, boolean scale, boolean perturb, double tolerance) {
    public static final SimplexSettings DEFAULT = new SimplexSettings(PricingRule.STEEPEST_EDGE, true, true, 1e-8);

    public SimplexSettings withTolerance(double newTolerance) {
        return new SimplexSettings(pricing, scale, perturb, newTolerance);
    }
}
