package dev.fairway.classic;

import dev.fairway.ipm.Termination;
import dev.fairway.newton.Engine;
import dev.fairway.sparse.Vectors;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Primal-dual potential reduction (Kojima, Mizuno and Yoshise, 1991). The Tanabe-Todd-Ye potential
 * {@code rho log(x's) - sum log(x_j s_j)} is minimised along the Newton direction for {@code sigma = n / rho}. For any
 * {@code rho >= n + sqrt(n)} it falls by at least 0.15 a step, and it can fall for ever only if the gap x's vanishes.
 */
final class PotentialReduction extends SelfDual implements DoubleUnaryOperator {
    /** The weight rho of the gap, over n. The least that the theory allows would take steps as short as short-step's. */
    static final double RHO_PER_PAIR = 5;

    /** The gap along the direction is its present value times {@code 1 + slope step + bend step^2}. */
    private double slope;

    private double bend;

    PotentialReduction(StandardForm form, Engine engine, double @Nullable [] start) {
        super(form, engine, start);
    }

    @Override
    void step() {
        aim(1 / RHO_PER_PAIR);
        double gap = Vectors.dot(primal, slack);
        slope = (Vectors.dot(primal, slackDirection) + Vectors.dot(slack, primalDirection)) / gap;
        bend = Vectors.dot(primalDirection, slackDirection) / gap;
        double step = Steps.minimise(this, Math.min(toBoundary(), 1 / (1 - 1 / RHO_PER_PAIR)));
        if (!(applyAsDouble(step) < 0)) {
            throw Termination.failure("rounding left no step that lowers the potential");
        }
        move(step);
    }

    /** The change of the potential after a step. */
    @Override
    public double applyAsDouble(double step) {
        return RHO_PER_PAIR * pairs * Math.log1p(step * (slope + step * bend))
                - Steps.logarithmicGain(primal, primalDirection, step)
                - Steps.logarithmicGain(slack, slackDirection, step);
    }
}
