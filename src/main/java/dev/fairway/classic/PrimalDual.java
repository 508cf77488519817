package dev.fairway.classic;

import dev.fairway.newton.Engine;
import dev.fairway.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The infeasible primal-dual barrier method (Kojima, Megiddo and Mizuno, 1993). For each mu it takes one Newton step
 * towards {@code Ax = b}, {@code A'y + s = c}, {@code x s = sigma mu}, and goes most of the way to the boundary, in x
 * and in s apart.
 */
final class PrimalDual extends Iteration {
    private static final double STEP_FRACTION = 0.99;

    /** Sigma is the least after a full step, and nears the most as steps get short. */
    private static final double LEAST_SIGMA = 0.05;

    private static final double MOST_SIGMA = 0.5;

    /** Both halves of a split variable would grow for ever, so the lesser is held to this multiple of their difference. */
    private static final double LARGEST_OVERLAP = 100;

    private final Projector projector;
    private final PrimalDualNewton newton;
    private final double @Nullable [] given;
    private final double fraction;
    private final double[] s;
    private final double[] ds;
    private double sigma = MOST_SIGMA;

    PrimalDual(StandardForm form, Engine engine, double @Nullable [] start, Choices choices) {
        super(form);
        this.given = start;
        this.fraction = choices.stepFractionOr(STEP_FRACTION);
        s = new double[x.length];
        ds = new double[x.length];
        projector = new Projector(form, engine);
        newton = new PrimalDualNewton(form, projector, x, y, s);
    }

    @Override
    void start() {
        double size = given != null ? Vectors.maxNorm(given) : Starts.primalSize(form, projector);
        Vectors.copy(given != null ? given : Starts.uniform(form, size), x);
        mu = size * Starts.dualSize(form);
        Starts.centre(x, mu, s);
    }

    @Override
    void step() {
        newton.factor(1);
        newton.solve(1, sigma * mu, 1, dx, dy, ds);
        primalStep = Math.min(1, fraction * Steps.toBoundary(x, dx));
        dualStep = Math.min(1, fraction * Steps.toBoundary(s, ds));
        Vectors.addScaled(primalStep, dx, x);
        Vectors.addScaled(dualStep, dy, y);
        Vectors.addScaled(dualStep, ds, s);
        trimHalves();
        mu = newton.mu();
        double shortfall = 1 - Math.min(primalStep, dualStep);
        sigma = LEAST_SIGMA + (MOST_SIGMA - LEAST_SIGMA) * shortfall * shortfall;
    }

    private void trimHalves() {
        for (int j = 0; j < form.halves(); j += 2) {
            double excess = Math.min(x[j], x[j + 1]) - LARGEST_OVERLAP * (1 + Math.abs(x[j] - x[j + 1]));
            for (int half = j; half < j + 2 && excess > 0; half++) {
                s[half] *= x[half] / (x[half] - excess);
                x[half] -= excess;
            }
        }
    }

    @Override
    public void close() {
        projector.close();
    }
}
