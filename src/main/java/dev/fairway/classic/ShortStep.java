package dev.fairway.classic;

import dev.fairway.ipm.Termination;
import dev.fairway.newton.Engine;
import org.jspecify.annotations.Nullable;

/**
 * Short-step path following (Monteiro and Adler, 1989). With {@code sigma = 1 - 0.4 / sqrt(n)}, a full Newton step
 * never leaves the neighbourhood {@code norm(XSe - mu e) <= 0.4 mu}, and multiplies mu by sigma.
 */
final class ShortStep extends SelfDual {
    static final double RADIUS = 0.4;

    ShortStep(StandardForm form, Engine engine, double @Nullable [] start) {
        super(form, engine, start);
    }

    @Override
    void step() {
        aim(1 - RADIUS / Math.sqrt(pairs));
        if (!(toBoundary() > 1)) {
            throw Termination.failure("rounding drove the iterates out of their neighbourhood");
        }
        move(1);
    }

    @Override
    int stepsPerDigit() {
        return (int) (LONG_STEPS * Math.sqrt(pairs));
    }
}
