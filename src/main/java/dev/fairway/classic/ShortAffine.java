package dev.fairway.classic;

import dev.fairway.newton.Engine;
import org.jspecify.annotations.Nullable;

/** Dikin's short-step affine scaling: each step ends on the ellipsoid {@code norm(X^-1 dx) = radius}, inside x > 0. */
final class ShortAffine extends AffineScaling {
    private static final double RADIUS = 0.95;

    private final double radius;

    ShortAffine(StandardForm form, Engine engine, double @Nullable [] start, double radius, boolean twoPhase) {
        super(form, engine, start, twoPhase);
        this.radius = Double.isNaN(radius) ? RADIUS : radius;
    }

    @Override
    double length(double toBoundary, double norm) {
        return radius / norm;
    }

    @Override
    int pace() {
        return (int) (LONG_STEPS * Math.sqrt(x.length + 1.0) / radius);
    }
}
