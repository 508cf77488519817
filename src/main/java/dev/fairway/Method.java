package dev.fairway;

import java.util.Locale;

/** The algorithm. A named method never hands its work to another. Later releases may add methods. */
public enum Method {
    /** Mehrotra's method first, and others where they help; {@link Result#attempts} lists what ran. */
    AUTO,
    /** Mehrotra's predictor-corrector interior-point method, with Gondzio's correctors. */
    MEHROTRA,
    /** The same on the homogeneous self-dual embedding: slower, but surer on infeasible and unbounded models. */
    SELF_DUAL,
    /** The revised dual simplex method, in pure Java. It ends on a basis, and restarts well after bounds change. */
    DUAL_SIMPLEX,
    /** The revised primal simplex method, in pure Java. It restarts well after costs change or columns are added. */
    PRIMAL_SIMPLEX;

    /** {@return the name used in JSON and on the command line, such as {@code self-dual}} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean isSimplex() {
        return this == DUAL_SIMPLEX || this == PRIMAL_SIMPLEX;
    }

    boolean takesQuadratic() {
        return this == AUTO || this == MEHROTRA || this == SELF_DUAL;
    }
}
