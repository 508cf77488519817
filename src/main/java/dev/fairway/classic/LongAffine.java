package dev.fairway.classic;

import dev.fairway.newton.Engine;
import org.jspecify.annotations.Nullable;

/** Long-step affine scaling: each step goes a fixed fraction of the way to the boundary. */
final class LongAffine extends AffineScaling {
    private static final double STEP_FRACTION = 0.95;

    private final double fraction;

    LongAffine(StandardForm form, Engine engine, double @Nullable [] start, double fraction, boolean twoPhase) {
        super(form, engine, start, twoPhase);
        this.fraction = Double.isNaN(fraction) ? STEP_FRACTION : fraction;
    }

    @Override
    double length(double toBoundary, double norm) {
        return fraction * toBoundary;
    }
}
