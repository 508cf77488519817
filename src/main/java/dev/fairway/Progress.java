package dev.fairway;

import dev.fairway.run.Step;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state of a solve after an iteration. Objectives are in the user's sense. Residuals are relative, and measured on
 * the method's own scaled problem. A figure that the method does not have is NaN.
 */
public final class Progress {
    private final Method method;
    private final long iteration;
    private final long nanos;
    private final double primalObjective;
    private final double dualObjective;
    private final double mu;
    private final double primalResidual;
    private final double dualResidual;
    private final double primalStep;
    private final double dualStep;
    private volatile @Nullable Supplier<double[]> point;

    Progress(Method method, long iteration, long nanos, Step step, double sense, @Nullable Supplier<double[]> point) {
        this.method = method;
        this.iteration = iteration;
        this.nanos = nanos;
        this.point = point;
        primalObjective = sense * step.primalObjective() + 0.0;
        dualObjective = sense * step.dualObjective() + 0.0;
        mu = step.mu();
        primalResidual = step.primalResidual();
        dualResidual = step.dualResidual();
        primalStep = step.primalStep();
        dualStep = step.dualStep();
    }

    /** {@return the method that is running} */
    public Method method() {
        return method;
    }

    /** {@return the iterations of this attempt so far; 0 marks the start of one} */
    public long iteration() {
        return iteration;
    }

    /** {@return the time since the solve began} */
    public Duration elapsed() {
        return Duration.ofNanos(nanos);
    }

    /** {@return the objective at the iterate} */
    public double primalObjective() {
        return primalObjective;
    }

    /** {@return the dual objective at the iterate} */
    public double dualObjective() {
        return dualObjective;
    }

    /** {@return the mean complementarity product, or the barrier parameter} */
    public double mu() {
        return mu;
    }

    /** {@return the primal infeasibility} */
    public double primalResidual() {
        return primalResidual;
    }

    /** {@return the dual infeasibility} */
    public double dualResidual() {
        return dualResidual;
    }

    /** {@return the length of the primal step that led here} */
    public double primalStep() {
        return primalStep;
    }

    /** {@return the length of the dual step that led here} */
    public double dualStep() {
        return dualStep;
    }

    /**
     * {@return the variables' values at the iterate, by index} They are worked out on demand, and only inside the call
     * of the listener; afterwards, or if the method has no point, the result is empty.
     */
    public Optional<double[]> values() {
        Supplier<double[]> source = point;
        return source == null ? Optional.empty() : Optional.of(source.get());
    }

    void expire() {
        point = null;
    }
}
