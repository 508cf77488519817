package dev.fairway;

import java.util.Locale;

/** The algorithm. A named method never hands its work to another. Later releases may add methods. */
public enum Method {
    /** Mehrotra's method first, and others where they help; {@link Result#attempts} lists what ran. */
    AUTO,
    /** Mehrotra's predictor-corrector interior-point method, with Gondzio's correctors. */
    MEHROTRA,
    /** The same on the homogeneous self-dual embedding: slower, but surer on infeasible and unbounded models. */
    SELF_DUAL;

    /** {@return the name used in JSON and on the command line, such as {@code self-dual}} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
