package dev.fairway;

import dev.fairway.run.Step;
import dev.fairway.solve.Request;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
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
    private final Step step;
    private volatile @Nullable Supplier<double[]> point;

    private Progress(Method method, long iteration, long nanos, Step step) {
        this.method = method;
        this.iteration = iteration;
        this.nanos = nanos;
        this.step = step.withoutPoint();
        point = step.point();
    }

    /** Passes each step to the user's listener, and withdraws its point afterwards. */
    static Request.Listener relayTo(Consumer<? super Progress> listener) {
        return (algorithm, iteration, nanos, step) -> {
            Progress progress = new Progress(Translation.method(algorithm), iteration, nanos, step);
            try {
                listener.accept(progress);
            } finally {
                progress.point = null;
            }
        };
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
        return step.primalObjective();
    }

    /** {@return the dual objective at the iterate} */
    public double dualObjective() {
        return step.dualObjective();
    }

    /** {@return the mean complementarity product, or the barrier parameter} */
    public double mu() {
        return step.mu();
    }

    /** {@return the primal infeasibility} */
    public double primalResidual() {
        return step.primalResidual();
    }

    /** {@return the dual infeasibility} */
    public double dualResidual() {
        return step.dualResidual();
    }

    /** {@return the length of the primal step that led here} */
    public double primalStep() {
        return step.primalStep();
    }

    /** {@return the length of the dual step that led here} */
    public double dualStep() {
        return step.dualStep();
    }

    /**
     * {@return the variables' values at the iterate, by index} They are worked out on demand, and only inside the call
     * of the listener; afterwards, or if the method has no point, the result is empty.
     */
    public Optional<double[]> values() {
        Supplier<double[]> source = point;
        return source == null ? Optional.empty() : Optional.of(source.get());
    }
}
