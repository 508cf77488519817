package dev.fairway;

import dev.fairway.check.Checker;
import dev.fairway.run.Control;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The values behind {@link Options}, each with its default. They are written only on a fresh copy. */
final class Settings implements Cloneable, BooleanSupplier {
    Method method = Method.AUTO;
    Backend backend = Backend.AUTO;
    Factoriser factoriser = Factoriser.AUTO;
    int threads = 1;
    double tolerance = Checker.DEFAULT_TOLERANCE;
    boolean presolve = true;
    boolean relaxation;
    boolean crossover;
    boolean ranging;
    Pricing pricing = Pricing.STEEPEST_EDGE;
    boolean simplexScaling = true;
    boolean perturbation = true;
    boolean twoPhase;
    double stepFraction = Double.NaN;
    long iterationLimit = Long.MAX_VALUE;
    long memoryLimit = Long.MAX_VALUE;

    @Nullable
    Duration timeLimit;

    @Nullable
    Basis startBasis;

    @Nullable
    Map<String, Double> startPoint;

    @Nullable
    Future<?> stop;

    /** The future of an asynchronous solve: once it is done, nobody waits for the answer. */
    @Nullable
    Future<?> awaited;

    @Nullable
    Consumer<? super Progress> listener;

    Settings copy() {
        try {
            return (Settings) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** Whether the user has set where a classic method starts or how far it steps, which refer to the whole model. */
    boolean isSteered() {
        return startPoint != null || !Double.isNaN(stepFraction);
    }

    /** Whether the user has asked to stop. */
    @Override
    public boolean getAsBoolean() {
        return (stop != null && stop.isDone()) || (awaited != null && awaited.isDone());
    }

    /** Starts the clock for work on the calling thread. */
    Control start() {
        boolean limited = timeLimit != null && timeLimit.compareTo(Duration.ofNanos(Long.MAX_VALUE)) < 0;
        long nanos = timeLimit != null && limited ? timeLimit.toNanos() : Long.MAX_VALUE;
        return new Control(threads, nanos, memoryLimit, this);
    }
}
