package dev.fairway.solve;

import dev.fairway.check.Checker;
import dev.fairway.factor.nativelib.NativeBackEnd;
import dev.fairway.io.ReadMeter;
import dev.fairway.model.NamedBasis;
import dev.fairway.run.Control;
import dev.fairway.run.Step;
import dev.fairway.run.Stopped;
import dev.fairway.simplex.PricingRule;
import dev.fairway.simplex.SimplexSettings;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What a solve is asked for, each choice with its default. The fields are written only on a fresh copy. */
public final class Request implements Cloneable, BooleanSupplier {
    public static final int MAX_THREADS = 1024;

    /** Null for the automatic choice. */
    public @Nullable Algorithm algorithm;

    public BackEnd backEnd = BackEnd.AUTO;
    public NativeBackEnd.Choice factoriser = NativeBackEnd.Choice.AUTO;
    public int threads = 1;
    public double tolerance = Checker.DEFAULT_TOLERANCE;
    public boolean presolve = true;
    public boolean relaxation;
    public Finish crossover = Finish.AUTO;
    public boolean ranging;
    public boolean exact;
    public PricingRule pricing = PricingRule.STEEPEST_EDGE;
    public boolean simplexScaling = true;
    public boolean perturbation = true;
    public boolean twoPhase;
    public double stepFraction = Double.NaN;
    public long iterationLimit = Long.MAX_VALUE;
    public long memoryLimit = Long.MAX_VALUE;
    public long readLimit = ReadMeter.DEFAULT_LIMITS;
    public @Nullable Duration timeLimit;
    public long nanosSpent;
    public @Nullable NamedBasis startBasis;
    public @Nullable Map<String, Double> startPoint;
    public @Nullable Future<?> stop;

    /** The future of an asynchronous solve: once it is done, nobody waits for the answer. */
    public @Nullable Future<?> awaited;

    public @Nullable Listener listener;

    /** Where the linear algebra is to run. */
    public enum BackEnd {
        AUTO,
        NATIVE,
        JAVA
    }

    /** Whether an interior optimum is finished to a vertex, or for a QP to its active set. */
    public enum Finish {
        /** Under the automatic choice of method, where it costs no more than the solve did. */
        AUTO,
        ON,
        OFF
    }

    /** Hears of the start of each attempt and of every iteration, in the terms of the user's model. */
    public interface Listener {
        void hear(Algorithm algorithm, long iteration, long nanos, Step step);
    }

    public Request copy() {
        try {
            return (Request) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** Whether the user has asked to stop. */
    @Override
    public boolean getAsBoolean() {
        return (stop != null && stop.isDone()) || (awaited != null && awaited.isDone());
    }

    /** Starts the clock for work on the calling thread. */
    public Control start() {
        return timeLimit == null
                ? new Control(threads, Long.MAX_VALUE, memoryLimit, this)
                : new Control(threads, TimeUnit.NANOSECONDS.convert(timeLimit), nanosSpent, memoryLimit, this);
    }

    String methodLabel() {
        return algorithm == null ? "auto" : algorithm.label();
    }

    SimplexSettings simplex() {
        return new SimplexSettings(pricing, simplexScaling, perturbation, tolerance);
    }

    /** Whether the user has set where a textbook method starts or how far it steps, which refer to the whole model. */
    boolean isSteered() {
        return startPoint != null || !Double.isNaN(stepFraction);
    }

    boolean isAboutBases() {
        return crossover == Finish.ON || ranging || startBasis != null;
    }

    void requireQuadraticMethod(String kind) {
        if (algorithm != null && !algorithm.takesQuadratic()) {
            throw Stopped.refusal(algorithm.label() + " cannot take " + kind + ": use mehrotra or self-dual");
        }
    }

    /** Throws {@link Stopped} if this asks for what only a linear model has: a basis, or a textbook method's start. */
    void refuseLinearOptions(String kind) {
        refuseExact(kind);
        if (isAboutBases()) {
            throw Stopped.refusal("crossover, ranging and bases are for linear models, not for " + kind);
        }
        if (isSteered() || twoPhase) {
            throw Stopped.refusal("a start, a step and two phases are for linear models, not for " + kind);
        }
    }

    void refuseExact(String kind) {
        if (exact) {
            throw Stopped.refusal("exact arithmetic is for solving linear models, not for " + kind);
        }
    }
}
