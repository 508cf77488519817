package dev.fairway;

import java.util.Locale;

/** The algorithm. A named method never hands its work to another. Later releases may add methods. */
public enum Method {
    /** Mehrotra's method first, unless the model is tiny, and others where they help; {@link Result#attempts} lists what ran. */
    AUTO,
    /** Mehrotra's predictor-corrector interior-point method, with Gondzio's correctors. */
    MEHROTRA,
    /** The same on the homogeneous self-dual embedding: slower, but surer on infeasible and unbounded models. */
    SELF_DUAL,
    /** The revised dual simplex method, in pure Java. It ends on a basis, and restarts well after bounds change. */
    DUAL_SIMPLEX,
    /** The revised primal simplex method, in pure Java. It restarts well after costs change or columns are added. */
    PRIMAL_SIMPLEX,
    /** The infeasible primal-dual barrier method: one Newton step for each mu, and no corrector. */
    PRIMAL_DUAL,
    /** Path following in the wide neighbourhood {@code x s >= mu / 1000}, on the self-dual embedding. */
    LONG_STEP,
    /** Path following by full Newton steps in the 2-norm neighbourhood, on the self-dual embedding. */
    SHORT_STEP,
    /** Primal Newton barrier path following, on a big-M problem. */
    PRIMAL_BARRIER,
    /** Reduction of the Tanabe-Todd-Ye potential with a line search, on the self-dual embedding. */
    POTENTIAL,
    /** Long-step primal affine scaling. It is meant for a tolerance of 1e-6. */
    AFFINE,
    /** Primal affine scaling with steps inside Dikin's ellipsoid. It is meant for a tolerance of 1e-6. */
    AFFINE_SHORT,
    /** Affine scaling on the dual of a big-M problem. */
    DUAL_AFFINE,
    /** Karmarkar's projective method, on a big-M problem. It is meant for a tolerance of 1e-6. */
    KARMARKAR,
    /** Khachiyan's ellipsoid method with deep cuts. It refuses models with more than 50 degrees of freedom. */
    ELLIPSOID,
    /**
     * Restarted primal-dual hybrid gradient, in pure Java. It factors nothing, so it suits linear models whose factor is too
     * large or too dear. It is at its best at a tolerance of 1e-4 to 1e-6.
     */
    PDLP;

    /** {@return the name used in JSON and on the command line, such as {@code self-dual}} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
