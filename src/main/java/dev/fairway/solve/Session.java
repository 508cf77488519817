package dev.fairway.solve;

import dev.fairway.factor.nativelib.NativeBackEnd;
import dev.fairway.model.Ending;
import dev.fairway.newton.BackEnds;
import dev.fairway.newton.Engine;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.run.Step;
import dev.fairway.run.Stopped;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The bookkeeping of one solve: its limits, its back ends, its listener and the record of its attempts. */
final class Session {
    final Request request;
    final Control control;
    final List<String> warnings = new ArrayList<>();

    /** What earlier solves have left, if this is one of a sequence. */
    @Nullable
    Sequel sequel;

    private final List<AttemptRecord> attempts = new ArrayList<>();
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

    Session(Request request) {
        this.request = request;
        this.control = request.start();
    }

    /** Throws {@link Stopped} if the request is for a back end that cannot be had. */
    BackEnds backEnds() {
        if (backEnds == null) {
            boolean cholmod = request.factoriser == NativeBackEnd.Choice.CHOLMOD;
            if (cholmod && request.backEnd == Request.BackEnd.JAVA) {
                throw Stopped.refusal("the factoriser cholmod needs the native back end, not java");
            }
            backEnds = switch (cholmod ? Request.BackEnd.NATIVE : request.backEnd) {
                case JAVA -> BackEnds.javaOnly();
                case NATIVE -> BackEnds.nativeOnly(request.factoriser);
                case AUTO -> BackEnds.preferNative(request.factoriser);
            };
        }
        return backEnds;
    }

    /**
     * A journal for the next attempt, with the iterations that are left.
     *
     * @param sense -1 if the method's objectives must be negated for the user
     * @param toUser maps the method's point to the user's values
     */
    Journal journal(Algorithm algorithm, double sense, UnaryOperator<double[]> toUser) {
        Request.Listener listener = request.listener;
        if (listener == null) {
            return silentJournal();
        }
        return new Journal(iterationsLeft(), (step, iteration) -> {
            Step forUser = step.mapped(sense, toUser);
            try {
                listener.hear(algorithm, iteration, control.elapsedNanos(), forUser);
            } catch (RuntimeException e) {
                throw new ListenerFailure(e);
            }
        });
    }

    Journal silentJournal() {
        return new Journal(iterationsLeft(), null);
    }

    private long iterationsLeft() {
        long limit = request.iterationLimit;
        return limit == Long.MAX_VALUE ? limit : Math.max(0, limit - iterations);
    }

    void record(
            Algorithm algorithm,
            boolean presolved,
            Ending ending,
            String message,
            long steps,
            Engine.@Nullable Use use) {
        boolean isNative = use != null
                ? use.nativeBackEnd()
                : !(algorithm instanceof SimplexAlgorithm || algorithm instanceof FirstOrderAlgorithm)
                        && backEnds().isNativeOnly();
        attempts.add(new AttemptRecord(algorithm, isNative, presolved, ending, message, steps, use));
        iterations += steps;
        if (ending == Ending.NUMERICAL_FAILURE) {
            log("an attempt with " + algorithm.label() + " failed: " + message, null);
        }
    }

    AttemptRecord latestAttempt() {
        return attempts.get(attempts.size() - 1);
    }

    /** Stops the clock. */
    Summary summary() {
        String fallback = backEnds == null ? null : backEnds.fallback();
        if (fallback != null) {
            log(fallback, null);
            warnings.add(fallback);
        }
        return new Summary(
                request.algorithm,
                request.backEnd,
                request.tolerance,
                List.copyOf(attempts),
                List.copyOf(warnings),
                new Summary.Nanos(control));
    }

    /** The stop that stands for something thrown inside a solve. A bug also leaves a warning, whatever follows it. */
    Stopped asStop(Throwable thrown) {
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
        StackTraceElement[] frames = thrown.getStackTrace();
        String reason = "internal error: " + thrown + (frames.length == 0 ? "" : " in " + frames[0]);
        log(reason, thrown);
        warnings.add(reason);
        return new Stopped(Ending.INTERNAL_ERROR, reason);
    }

    /** At debug level, because the JDK's default handler prints anything above that. */
    private static void log(String message, @Nullable Throwable cause) {
        System.getLogger("dev.fairway").log(Level.DEBUG, message, cause);
    }

    static String joined(String first, String second) {
        return first.isEmpty() || second.isEmpty() ? first + second : first + ": " + second;
    }
}
