package dev.fairway;

import dev.fairway.classic.Choices;
import dev.fairway.factor.nativelib.NativeBackEnd;
import dev.fairway.model.Ending;
import dev.fairway.newton.BackEnds;
import dev.fairway.newton.Engine;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.run.Step;
import dev.fairway.run.Stopped;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The bookkeeping of one call of solve: its limits, its back ends, its listener and the record of its attempts. */
final class Session implements AutoCloseable {
    final Settings settings;
    final Control control;
    final List<String> warnings = new ArrayList<>();

    /** How a classic method is to start and step, if the user has said. */
    @Nullable
    Choices choices;

    private final List<Attempt> attempts = new ArrayList<>();
    private @Nullable BackEnds backEnds;
    private long iterations;

    /** Carries what the user's listener threw past the handlers for the solver's own failures. */
    static final class ListenerFailure extends RuntimeException {
        private static final long serialVersionUID = 1;
        final RuntimeException thrown;

        ListenerFailure(RuntimeException thrown) {
            super(thrown);
            this.thrown = thrown;
        }
    }

    Session(Settings settings) {
        this.settings = settings;
        this.control = settings.start();
    }

    /** Throws {@link Stopped} if the options ask for a back end that cannot be had. */
    BackEnds backEnds() {
        if (backEnds == null) {
            boolean cholmod = settings.factoriser == Factoriser.CHOLMOD;
            if (settings.backend == Backend.JAVA) {
                if (cholmod) {
                    throw new Stopped(Ending.REFUSED, "the factoriser cholmod needs the native back end, not java");
                }
                backEnds = BackEnds.javaOnly();
            } else {
                NativeBackEnd.Choice choice = NativeBackEnd.Choice.valueOf(settings.factoriser.name());
                boolean required = cholmod || settings.backend == Backend.NATIVE;
                backEnds = required ? BackEnds.nativeOnly(choice) : BackEnds.byWork(choice);
            }
        }
        return backEnds;
    }

    /**
     * A journal for the next attempt, with the iterations that are left.
     *
     * @param sense -1 if the method's objectives must be negated for the user
     * @param toUser maps the method's point to the user's values
     */
    Journal journal(Method method, double sense, UnaryOperator<double[]> toUser) {
        Consumer<? super Progress> listener = settings.listener;
        return listener == null
                ? silentJournal()
                : new Relay(method, sense, toUser, listener, iterationsLeft()).journal;
    }

    Journal silentJournal() {
        return new Journal(iterationsLeft(), null);
    }

    private long iterationsLeft() {
        long limit = settings.iterationLimit;
        return limit == Long.MAX_VALUE ? limit : Math.max(0, limit - iterations);
    }

    void record(Method method, boolean presolved, Ending ending, String message, long steps, Engine.@Nullable Use use) {
        // Simplex has no native part, whichever back end is loaded.
        boolean isNative = use != null
                ? use.nativeBackEnd()
                : !method.isSimplex() && backEnds().initial().isNative();
        record(new Attempt(
                method, isNative ? Backend.NATIVE : Backend.JAVA, presolved, Status.of(ending), message, steps, use));
    }

    void record(Attempt attempt) {
        attempts.add(attempt);
        iterations += attempt.iterations();
        if (attempt.status() == Status.NUMERICAL_FAILURE) {
            Log.debug("an attempt failed: " + attempt, null);
        }
    }

    /** Throws {@link Stopped} if the options ask for what only a linear model has: a basis, or a classic method's start. */
    void refuseLinearOptions(String kind) {
        if (settings.crossover || settings.ranging || settings.startBasis != null) {
            throw new Stopped(Ending.REFUSED, "crossover, ranging and bases are for linear models, not for " + kind);
        }
        if (settings.isSteered() || settings.twoPhase) {
            throw new Stopped(Ending.REFUSED, "a start, a step and two phases are for linear models, not for " + kind);
        }
    }

    List<Attempt> attempts() {
        return List.copyOf(attempts);
    }

    List<String> allWarnings() {
        List<String> all = new ArrayList<>(warnings);
        String fallback = backEnds == null ? null : backEnds.fallback();
        if (fallback != null) {
            Log.debug(fallback, null);
            all.add(fallback);
        }
        return List.copyOf(all);
    }

    /** The stop that stands for something thrown inside a solve. */
    static Stopped asStop(Throwable thrown) {
        if (thrown instanceof ListenerFailure failure) {
            throw failure;
        }
        if (thrown instanceof Stopped stop) {
            return stop;
        }
        if (thrown instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return new Stopped(
                    Ending.MEMORY_LIMIT,
                    "out of memory with a Java heap of " + megabytes + " MB, which -Xmx raises (" + thrown.getMessage()
                            + ")");
        }
        Log.debug("an attempt ended in an exception", thrown);
        return new Stopped(Ending.NUMERICAL_FAILURE, "internal error: " + thrown);
    }

    @Override
    public void close() {
        control.close();
    }

    /** Turns a method's steps into the user's progress. */
    private final class Relay implements Consumer<Step> {
        private final Method method;
        private final double sense;
        private final UnaryOperator<double[]> toUser;
        private final Consumer<? super Progress> listener;
        private final Journal journal;

        Relay(
                Method method,
                double sense,
                UnaryOperator<double[]> toUser,
                Consumer<? super Progress> listener,
                long limit) {
            this.method = method;
            this.sense = sense;
            this.toUser = toUser;
            this.listener = listener;
            this.journal = new Journal(limit, this);
        }

        @Override
        public void accept(Step step) {
            Supplier<double[]> point = step.point();
            Supplier<double[]> values =
                    point == null ? null : () -> toUser.apply(point.get()).clone();
            Progress progress = new Progress(method, journal.iterations(), control.elapsedNanos(), step, sense, values);
            try {
                listener.accept(progress);
            } catch (RuntimeException e) {
                throw new ListenerFailure(e);
            } finally {
                progress.expire();
            }
        }
    }
}
