package dev.fairway.classic;

import dev.fairway.ipm.Termination;
import dev.fairway.newton.Engine;
import dev.fairway.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A method that moves in the homogeneous self-dual embedding of Ye, Todd and Mizuno (1994)
 *
 * <pre>
 * Ax - b tau = theta r_b      A'y + s - c tau = theta r_c      b'y - c'x - kappa = theta r_g
 * </pre>
 *
 * The residuals r are those of the start and {@code theta = mu / mu_0}, so the start is feasible and exactly centred.
 * With tau and kappa as one more pair, every Newton direction has {@code dx'ds = 0}, and the theory of feasible methods
 * holds. At the end (x, y) / tau is optimal, or tau vanishes and x or y is a certificate.
 */
abstract class SelfDual extends Iteration {
    /** Below this fraction of its first value, mu is only rounding. */
    private static final double LEAST_THETA = 1e-40;

    /** The number of pairs. */
    final int pairs;

    /** (x, tau) and (s, kappa), and their directions. */
    final double[] primal;

    final double[] slack;
    final double[] primalDirection;
    final double[] slackDirection;

    private final Projector projector;
    private final PrimalDualNewton newton;
    private final double @Nullable [] given;
    private final double[] dual;
    private final double[] dualDirection;
    private final double[] primalPerTau;
    private final double[] slackPerTau;
    private final double[] dualPerTau;
    private double firstMu;

    SelfDual(StandardForm form, Engine engine, double @Nullable [] start) {
        super(form);
        given = start;
        pairs = x.length + 1;
        primal = new double[pairs];
        slack = new double[pairs];
        primalDirection = new double[pairs];
        slackDirection = new double[pairs];
        primalPerTau = new double[pairs];
        slackPerTau = new double[pairs];
        dual = new double[y.length];
        dualDirection = new double[y.length];
        dualPerTau = new double[y.length];
        projector = new Projector(form, engine);
        newton = new PrimalDualNewton(form, projector, primal, dual, slack);
    }

    @Override
    final void start() {
        double size = given != null ? 1 : Starts.primalSize(form, projector);
        Vectors.copy(given != null ? given : Starts.uniform(form, size), primal);
        primal[x.length] = 1;
        firstMu = size * Starts.dualSize(form);
        Starts.centre(primal, firstMu, slack);
        publish();
    }

    /** The mean product of the embedding's pairs. */
    final double meanProduct() {
        return newton.mu();
    }

    /** Finds the Newton direction towards the point of the central path with products {@code sigma mu}. */
    final void aim(double sigma) {
        int last = x.length;
        double tau = primal[last];
        double kappa = slack[last];
        double target = sigma * meanProduct();
        if (!(meanProduct() > LEAST_THETA * firstMu)) {
            throw Termination.failure("the embedding was solved, but its solution does not pass the check");
        }
        newton.factor(tau);
        // The direction is u + t (v + the iterate), with t = dtau / tau. Leaving the iterate out of v keeps v small.
        newton.solve(1 - sigma, target, 1, primalDirection, dualDirection, slackDirection);
        newton.solve(1, 0, 2, primalPerTau, dualPerTau, slackPerTau);
        double surplus = surplus(primal, dual);
        double t = ((1 - sigma) * (kappa - surplus) - surplus(primalDirection, dualDirection) + target / tau - kappa)
                / (surplus(primalPerTau, dualPerTau) + surplus + kappa);
        for (int j = 0; j < last; j++) {
            primalDirection[j] += t * (primalPerTau[j] + primal[j]);
            slackDirection[j] += t * (slackPerTau[j] + slack[j]);
        }
        for (int i = 0; i < dual.length; i++) {
            dualDirection[i] += t * (dualPerTau[i] + dual[i]);
        }
        primalDirection[last] = t * tau;
        slackDirection[last] = target / tau - kappa - t * kappa;
    }

    final void move(double step) {
        Vectors.addScaled(step, primalDirection, primal);
        Vectors.addScaled(step, dualDirection, dual);
        Vectors.addScaled(step, slackDirection, slack);
        primalStep = step;
        dualStep = step;
        publish();
    }

    /** The longest step that keeps every pair nonnegative. */
    final double toBoundary() {
        return Math.min(Steps.toBoundary(primal, primalDirection), Steps.toBoundary(slack, slackDirection));
    }

    @Override
    public final void close() {
        projector.close();
    }

    /** Returns b'y - c'x. */
    private double surplus(double[] ofX, double[] ofY) {
        return Vectors.dot(form.b(), ofY) - Vectors.dot(form.c(), ofX);
    }

    private void publish() {
        double tau = primal[x.length];
        for (int j = 0; j < x.length; j++) {
            x[j] = primal[j] / tau;
        }
        for (int i = 0; i < y.length; i++) {
            y[i] = dual[i] / tau;
        }
        mu = meanProduct();
    }
}
