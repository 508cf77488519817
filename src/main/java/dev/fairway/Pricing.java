package dev.fairway;

import java.util.Locale;

/** How the primal simplex method chooses the entering variable, and the dual method the leaving one. */
public enum Pricing {
    /** The largest infeasibility for the length of its edge. This is the default. */
    STEEPEST_EDGE,
    /** The same with estimated lengths: cheaper pivots, but more of them. */
    DEVEX,
    /** The largest infeasibility, starting from the slack basis. */
    DANTZIG,
    /** The first infeasible variable, starting from the slack basis. It never cycles. */
    BLAND;

    /** {@return the name used on the command line, such as {@code steepest-edge}} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
