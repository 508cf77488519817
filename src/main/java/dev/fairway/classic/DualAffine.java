package dev.fairway.classic;

import dev.fairway.ipm.Termination;
import dev.fairway.newton.Engine;
import dev.fairway.sparse.Vectors;

/**
 * Affine scaling on the dual (Adler, Resende, Veiga and Karmarkar, 1989). With {@code D = S^-2}, the direction
 * {@code dy = (ADA')^-1 b}, {@code ds = -A'dy} raises b'y fastest within an ellipsoid about s. The step goes most of
 * the way to the boundary, and {@code x = -D ds} estimates the primal solution.
 */
final class DualAffine extends BigM {
    private static final double STEP_FRACTION = 0.9;

    private final double fraction;
    private final double[] weight = new double[primal.length];
    private final double[] work = new double[primal.length];
    private final double[] slackChange = new double[primal.length];
    private final double[] residual = new double[dual.length];
    private final double[] dualChange = new double[dual.length];

    DualAffine(StandardForm form, Engine engine, Choices choices) {
        super(form, engine);
        this.fraction = choices.stepFractionOr(STEP_FRACTION);
    }

    @Override
    void begin() {}

    @Override
    void advance() {
        // Dividing D by mu changes only the direction's length. Solving for the change of x keeps rounding small.
        for (int j = 0; j < primal.length; j++) {
            weight[j] = slack[j] * slack[j] / mu;
            work[j] = weight[j] * primal[j];
        }
        projector().factor(weight);
        big.rowResidual(1, primal, residual);
        projector().solve(work, residual, slackChange, dualChange);
        Vectors.addScaled(1, slackChange, primal);
        big.reducedCosts(0, dualChange, slackChange);
        dualStep = fraction * Steps.toBoundary(slack, slackChange);
        if (Double.isInfinite(dualStep)) {
            throw Termination.failure("the dual objective can rise no further");
        }
        Vectors.addScaled(dualStep, dualChange, dual);
        Vectors.addScaled(dualStep, slackChange, slack);
        mu = 0;
        for (int j = 0; j < primal.length; j++) {
            mu += Math.abs(primal[j]) * slack[j] / primal.length;
        }
    }
}
