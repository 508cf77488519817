package dev.fairway.classic;

import dev.fairway.ipm.Termination;
import dev.fairway.newton.Engine;
import dev.fairway.sparse.Vectors;

/**
 * The primal barrier method with short steps (Gonzaga, 1989). It shrinks mu by a fixed factor, then takes one full
 * Newton step d on {@code c'x - mu sum log x} within {@code Ax = b}:
 *
 * <pre>
 * mu X^-2 d - A'y = mu X^-1 e - c      A d = 0      s = c - A'y
 * </pre>
 *
 * The factor is such that {@code norm(XSe / mu - e) <= beta} holds at every iterate.
 */
final class PrimalBarrier extends BigM {
    /** This beta allows the fastest fall of mu. */
    static final double BETA = 0.25;

    private final double[] work = new double[primal.length];
    private final double[] drift = new double[dual.length];
    private final double[] direction = new double[primal.length];
    private final double[] dualChange = new double[dual.length];

    PrimalBarrier(StandardForm form, Engine engine) {
        super(form, engine);
    }

    @Override
    void begin() {}

    @Override
    void advance() {
        mu *= 1 - (Math.sqrt(BETA) - BETA) / (Math.sqrt(BETA) + Math.sqrt(primal.length));
        for (int j = 0; j < primal.length; j++) {
            work[j] = mu / (primal[j] * primal[j]);
        }
        projector().factor(work);
        // Solving for the change of y, and for A d = b - Ax, keeps rounding from building up.
        for (int j = 0; j < primal.length; j++) {
            work[j] = slack[j] - mu / primal[j];
        }
        big.rowResidual(1, primal, drift);
        projector().solve(work, drift, direction, dualChange);
        if (!(Steps.toBoundary(primal, direction) > 1)) {
            throw Termination.failure("rounding drove the iterates off the central path");
        }
        Vectors.addScaled(1, direction, primal);
        Vectors.addScaled(1, dualChange, dual);
        big.reducedCosts(1, dual, slack);
        primalStep = 1;
        dualStep = 1;
    }

    @Override
    int stepsPerDigit() {
        return (int) (2 * LONG_STEPS * Math.sqrt(primal.length));
    }
}
