package dev.fairway.simplex;

/** How the primal simplex chooses the entering variable, and the dual simplex the leaving one. */
public enum PricingRule {
    /** The largest infeasibility for the length of its edge. */
    STEEPEST_EDGE,
    /** The same with estimated lengths, which saves a solve at each pivot. */
    DEVEX,
    /** The largest infeasibility. */
    DANTZIG,
    /** The first infeasible variable, and the first of those that tie in the ratio test (Bland, 1977). */
    BLAND;

    boolean isWeighted() {
        return this == STEEPEST_EDGE || this == DEVEX;
    }
}
