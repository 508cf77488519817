package dev.fairway.run;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state of a method after an iteration, in the terms of the minimisation it was given. A figure that the method
 * does not have is NaN.
 *
 * @param point makes the column values on demand; valid only while the step is being reported
 */
public record Step(
        double primalObjective,
        double dualObjective,
        double mu,
        double primalResidual,
        double dualResidual,
        double primalStep,
        double dualStep,
        @Nullable Supplier<double[]> point) {}
