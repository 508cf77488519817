package dev.fairway.run;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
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
        @Nullable Supplier<double[]> point) {

    /** The figures alone, which hold on to nothing of the method's. */
    public Step withoutPoint() {
        return new Step(primalObjective, dualObjective, mu, primalResidual, dualResidual, primalStep, dualStep, null);
    }

    /** The same step with its objectives times the sense, and its point mapped. */
    public Step mapped(double sense, UnaryOperator<double[]> map) {
        Supplier<double[]> source = point;
        return new Step(
                sense * primalObjective + 0.0,
                sense * dualObjective + 0.0,
                mu,
                primalResidual,
                dualResidual,
                primalStep,
                dualStep,
                source == null ? null : () -> map.apply(source.get()).clone());
    }
}
