package dev.fairway.classic;

import dev.fairway.ipm.Termination;
import dev.fairway.newton.Engine;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Primal affine scaling. With {@code D = X^2}, the prices {@code y = (ADA')^-1 ADc} give {@code z = c - A'y}, and
 * {@code dx = -Dz} lowers c'x fastest within an ellipsoid about x. A short step ends on that ellipsoid,
 * {@code norm(X^-1 dx) = fraction} (Dikin, 1967). A long one goes that fraction of the way to the boundary (Vanderbei,
 * Meketon and Freedman, 1986).
 *
 * <p>A start that misses the rows by {@code r = b - Ax} gets the artificial column r, with the value 1 and the cost M. That
 * column is dense, so it stays out of ADA' and costs a second solve instead. In phase one of two, it alone has a cost.
 */
final class AffineScaling extends Iteration {
    private static final double STEP_FRACTION = 0.95;

    /** The start, as a multiple of the expected size of the solution. From far inside, the boundary is met late. */
    private static final double START_SIZE = 10;

    /** M starts at this multiple of the start's objective, taken without signs. */
    private static final double FIRST_M = 1e3;

    /** M is raised whenever it is less than this multiple of the price r'y that the rows put on the artificial column. */
    private static final double LEAST_M = 2;

    /** The artificial column is dropped once it moves no row by more than this. */
    private static final double NEGLIGIBLE = 1e-11;

    /** A big M drives y far along rows that leave no interior. A firmer proximal term than usual keeps it accurate. */
    private static final double DELTA = 1e-11;

    private final Projector projector;
    private final double @Nullable [] given;
    private final boolean shortSteps;
    private final double fraction;
    private final double[] z;
    private final double[] work;
    private final double[] residual;
    private final double[] noResidual;
    private final double[] correction;
    private final double[] priceChange;
    private boolean phaseOne;

    /** The term {@code M t} of the artificial variable t in the objective; zero once it is dropped. */
    private double penalty;

    /** The artificial variable's direction is {@code -fall t}. */
    private double fall;

    AffineScaling(StandardForm form, Engine engine, double @Nullable [] start, Choices choices, boolean shortSteps) {
        super(form);
        this.shortSteps = shortSteps;
        fraction = choices.stepFractionOr(STEP_FRACTION);
        given = start;
        phaseOne = choices.twoPhase() && start == null;
        z = new double[x.length];
        work = new double[x.length];
        correction = new double[x.length];
        residual = new double[y.length];
        noResidual = new double[y.length];
        priceChange = new double[y.length];
        projector = new Projector(form, engine, Projector.RHO, DELTA);
    }

    @Override
    int stepsPerDigit() {
        return shortSteps ? (int) (LONG_STEPS * Math.sqrt(x.length + 1.0) / fraction) : LONG_STEPS;
    }

    @Override
    void start() {
        Vectors.copy(given != null ? given : Starts.uniform(form, START_SIZE * Starts.primalSize(form, projector)), x);
        double objective = 1;
        for (int j = 0; j < x.length; j++) {
            objective += Math.abs(form.c()[j]) * x[j];
        }
        penalty = given != null ? 0 : FIRST_M * objective;
        mu = objective / Math.max(1, x.length);
        aim();
    }

    @Override
    void step() {
        double norm = fall * fall;
        for (int j = 0; j < x.length; j++) {
            norm += (dx[j] / x[j]) * (dx[j] / x[j]);
        }
        double length = shortSteps ? fraction / Math.sqrt(norm) : fraction * Steps.toBoundary(x, dx);
        double toFeasible = fall > 0 ? 1 / fall : Double.POSITIVE_INFINITY;
        // The artificial variable alone may reach zero.
        primalStep = Math.min(toFeasible, length);
        if (!Double.isFinite(primalStep)) {
            throw Termination.failure("no variable blocks the direction, but it does not pass the check as a ray");
        }
        Vectors.addScaled(primalStep, dx, x);
        penalty *= primalStep == toFeasible ? 0 : 1 - primalStep * fall;
        dropArtificial();
        aim();
    }

    private void dropArtificial() {
        form.rowResidual(1, x, residual);
        if (penalty > 0 && Vectors.maxNorm(residual) < NEGLIGIBLE) {
            penalty = 0;
        }
        if (penalty == 0 && phaseOne) {
            phaseOne = false;
            phase++;
            Arrays.fill(y, 0);
        }
    }

    /** Finds y and dx at the present x. Dividing D by mu changes only the length of dx, and keeps its weights near 1. */
    private void aim() {
        for (int j = 0; j < x.length; j++) {
            work[j] = mu / (x[j] * x[j]);
        }
        projector.factor(work);
        form.rowResidual(1, x, residual);
        Arrays.fill(work, 0);
        // The shortest move that would remove r. Its prices are where y heads as M grows.
        projector.solve(work, residual, correction, dy);
        // Solving for the change of y keeps rounding small.
        form.reducedCosts(phaseOne ? 0 : 1, y, z);
        projector.solve(z, noResidual, dx, priceChange);
        Vectors.addScaled(1, priceChange, y);
        fall = 0;
        if (penalty > 0) {
            // The artificial column adds rr' to ADA', which the Sherman-Morrison formula makes up for.
            double price = Vectors.dot(residual, y);
            penalty = Math.max(penalty, LEAST_M * price);
            fall = (penalty - price) / (mu + Vectors.dot(residual, dy));
            Vectors.addScaled(fall, correction, dx);
            Vectors.addScaled(fall, dy, y);
        } else {
            // All that is left of r is rounding, which is projected away before it builds up.
            Vectors.addScaled(Math.min(1, Steps.toBoundary(x, correction) / 2), correction, x);
        }
        form.reducedCosts(phaseOne ? 0 : 1, y, z);
        double products = fall * mu;
        for (int j = 0; j < x.length; j++) {
            products += Math.abs(x[j] * z[j]);
        }
        mu = Math.max(Double.MIN_NORMAL, products / (x.length + 1));
    }

    @Override
    public void close() {
        projector.close();
    }
}
