package dev.fairway.ipm;

import dev.fairway.sparse.Vectors;

/**
 * The proximal terms: rho on the columns' weights and delta on the rows. They are centred on the iterate, so the optimum
 * stays put, but a step leaves {@code rho dx} in the dual residual and {@code delta dy} in the primal one. Too little, and
 * the factors lose their accuracy; too much, and a variable with far to go crawls. So they follow the solve.
 */
final class Regularisation {
    private static final double FIRST_RHO = 1e-12;
    private static final double FIRST_DELTA = 1e-15;
    private static final double LEAST = 1e-22;
    private static final double MOST = 1e-6;
    private static final double RISE = 100;
    private static final double FALL = 0.1;
    private static final int PAUSE = 3;

    /** A term holds the method back when it leaves this share of the residual that the step should remove. */
    private static final double HINDRANCE = 0.3;

    /** A residual this small hinders nothing. */
    private static final double NEGLIGIBLE = 1e-13;

    /** A matrix with pivots of both signs is stable in any order only if neither sign comes near zero. */
    private static final double FIRST_IF_INDEFINITE = 1e-10;

    double rho;
    double delta;

    /** The steps for which rises are ruled out, after one that did not help. */
    private int pause;

    private boolean justRaised;

    Regularisation(boolean indefinite) {
        rho = indefinite ? FIRST_IF_INDEFINITE : FIRST_RHO;
        delta = indefinite ? FIRST_IF_INDEFINITE : FIRST_DELTA;
    }

    boolean mayRise() {
        return pause == 0 && rho < MOST;
    }

    /** After a solve that refinement could not rescue. */
    void raise() {
        rho *= RISE;
        delta = Math.min(MOST, delta * RISE);
        justRaised = true;
    }

    /** A rise that did not halve the error shows that the error has another cause. */
    void judgeRise(double errorBefore, double errorAfter) {
        if (errorAfter > errorBefore / 2 && errorAfter < errorBefore * 2) {
            pause = PAUSE;
        }
    }

    /** Lowers each term that is in the way. */
    void afterStep(Point direction, Residuals residuals, double tau) {
        pause = Math.max(0, pause - 1);
        if (justRaised) {
            justRaised = false;
            return;
        }
        if (rho * Vectors.maxNorm(direction.x) > Math.max(NEGLIGIBLE * tau, HINDRANCE * residuals.columnNorm)) {
            rho = Math.max(LEAST, rho * FALL);
        }
        if (delta * Vectors.maxNorm(direction.y) > Math.max(NEGLIGIBLE * tau, HINDRANCE * residuals.rowNorm)) {
            delta = Math.max(LEAST, delta * FALL);
        }
    }
}
