package dev.fairway.classic;

import dev.fairway.newton.Engine;
import dev.fairway.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Long-step path following (Kojima, Mizuno and Yoshise, 1989). Each step aims at {@code sigma mu}, and is the longest,
 * up to 1, that stays in the wide neighbourhood {@code x_j s_j >= gamma mu}.
 */
final class LongStep extends SelfDual {
    static final double GAMMA = 1e-3;

    /** Sigma is the least after a full step, and nears the most as steps get short. */
    private static final double LEAST_SIGMA = 0.1;

    private static final double MOST_SIGMA = 0.6;

    /** Steps end this much inside the edge, so that rounding cannot put them outside. */
    private static final double MARGIN = 1 + 1e-6;

    private double sigma = LEAST_SIGMA;

    LongStep(StandardForm form, Engine engine, double @Nullable [] start) {
        super(form, engine, start);
    }

    @Override
    void step() {
        aim(sigma);
        double step = toEdge();
        move(step);
        sigma = LEAST_SIGMA + (MOST_SIGMA - LEAST_SIGMA) * (1 - step) * (1 - step);
    }

    /** Along the direction, each {@code x_j s_j - gamma mu} is a quadratic. The step ends at the first root of any. */
    private double toEdge() {
        double gammaPerPair = MARGIN * GAMMA / pairs;
        double constant = gammaPerPair * Vectors.dot(primal, slack);
        double linear = gammaPerPair * (Vectors.dot(primal, slackDirection) + Vectors.dot(slack, primalDirection));
        double quadratic = gammaPerPair * Vectors.dot(primalDirection, slackDirection);
        double step = 1;
        for (int j = 0; j < pairs; j++) {
            double a = primalDirection[j] * slackDirection[j] - quadratic;
            double b = primal[j] * slackDirection[j] + slack[j] * primalDirection[j] - linear;
            double c = Math.max(0, primal[j] * slack[j] - constant);
            double discriminant = b * b - 4 * a * c;
            if (b < 0 && discriminant >= 0) {
                step = Math.min(step, 2 * c / (Math.sqrt(discriminant) - b));
            } else if (a < 0) {
                step = Math.min(step, (b + Math.sqrt(discriminant)) / (-2 * a));
            }
        }
        return step;
    }
}
