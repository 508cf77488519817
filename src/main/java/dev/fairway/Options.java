package dev.fairway;

import dev.fairway.solve.Request;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * How to solve. Options are immutable: start from {@link #defaults}, and each {@code with} method returns a changed copy.
 * The same model, options and machine give the same answer, bit for bit, unless a time limit or a cancellation cuts in.
 *
 * <p>Options are serialisable, start basis included, in a versioned form that later releases can read. A listener or a stop
 * signal belongs to one JVM, so options that have one throw {@link NotSerializableException}: add it after they arrive.
 *
 * @serial exclude
 */
@SuppressWarnings({"serial", "InvalidBlockTag"}) // SerialProxy is written in its place.
public final class Options implements Serializable {
    private static final long serialVersionUID = 1;

    private static final Options DEFAULTS = new Options(new Request());

    private final Request request;

    Options(Request request) {
        this.request = request;
    }

    /** {@return every choice automatic, one thread, a tolerance of 1e-8, presolve on, and no limit on a solve} */
    public static Options defaults() {
        return DEFAULTS;
    }

    /**
     * {@return these options with another method}
     *
     * @param method the algorithm
     */
    public Options withMethod(Method method) {
        Request changed = request.copy();
        changed.algorithm = Translation.algorithm(method);
        return new Options(changed);
    }

    /**
     * {@return these options with another back end}
     *
     * @param backend where the linear algebra runs
     */
    public Options withBackend(Backend backend) {
        Request changed = request.copy();
        changed.backEnd = Translation.backEnd(backend);
        return new Options(changed);
    }

    /**
     * {@return these options with another factoriser}
     *
     * @param factoriser whose sparse factorisation runs
     */
    public Options withFactoriser(Factoriser factoriser) {
        Request changed = request.copy();
        changed.factoriser = Translation.choice(factoriser);
        return new Options(changed);
    }

    /**
     * {@return these options with another number of threads} The others start when there is work for them, and end with the solve.
     *
     * @param threads from 1 to 1024, the calling thread included
     */
    public Options withThreads(int threads) {
        Arguments.require(
                threads >= 1 && threads <= Request.MAX_THREADS, "threads must be from 1 to " + Request.MAX_THREADS);
        Request changed = request.copy();
        changed.threads = threads;
        return new Options(changed);
    }

    /**
     * {@return these options with another stopping tolerance} It is also what {@link Accuracy#TOLERANCE} promises.
     *
     * @param tolerance the relative gap and residuals to aim at, above 0 and below 1
     */
    public Options withTolerance(double tolerance) {
        Arguments.require(tolerance > 0 && tolerance < 1, "the tolerance must be above 0 and below 1");
        Request changed = request.copy();
        changed.tolerance = tolerance;
        return new Options(changed);
    }

    /**
     * {@return these options with presolve on or off}
     *
     * @param on whether to simplify the model first
     */
    public Options withPresolve(boolean on) {
        Request changed = request.copy();
        changed.presolve = on;
        return new Options(changed);
    }

    /**
     * {@return these options with integer variables relaxed or refused}
     *
     * @param on whether reading a file with integer variables gives its continuous relaxation
     */
    public Options withRelaxation(boolean on) {
        Request changed = request.copy();
        changed.relaxation = on;
        return new Options(changed);
    }

    /**
     * {@return these options with a limit on the wall time of each read and each solve}
     *
     * @param timeLimit not negative
     */
    public Options withTimeLimit(Duration timeLimit) {
        Arguments.require(!timeLimit.isNegative(), "the time limit must not be negative");
        Request changed = request.copy();
        changed.timeLimit = timeLimit;
        return new Options(changed);
    }

    /**
     * {@return these options with part of the time limit used up} So a read and a solve can share one limit, which a message
     * then quotes whole.
     *
     * @param spent not negative; it replaces any given before
     */
    public Options withTimeSpent(Duration spent) {
        Arguments.require(!spent.isNegative(), "the time spent must not be negative");
        Request changed = request.copy();
        changed.nanosSpent = TimeUnit.NANOSECONDS.convert(spent);
        return new Options(changed);
    }

    /**
     * {@return these options with a limit on iterations, counted over all attempts}
     *
     * @param iterationLimit not negative
     */
    public Options withIterationLimit(long iterationLimit) {
        Arguments.require(iterationLimit >= 0, "the iteration limit must not be negative");
        Request changed = request.copy();
        changed.iterationLimit = iterationLimit;
        return new Options(changed);
    }

    /**
     * {@return these options with a limit on the memory of a read, and of a factorisation} A read counts what it holds as it goes,
     * and throws {@link TooLargeException}. A factor's size is predicted before it is allocated.
     *
     * @param memoryLimit bytes, on the Java heap and off it together
     */
    public Options withMemoryLimit(long memoryLimit) {
        Arguments.require(memoryLimit > 0, "the memory limit must be positive");
        Request changed = request.copy();
        changed.memoryLimit = memoryLimit;
        return new Options(changed);
    }

    /**
     * {@return these options with another limit on the text of a file} By default that may be 8 GB, may unpack to 10,000
     * times the file's size, and may run on for 64 MB with blanks, comments or repeats that add nothing to the model. This one
     * limit replaces all three. Past a limit, a read throws {@link TooLargeException}.
     *
     * @param readLimit bytes, after unpacking
     */
    public Options withReadLimit(long readLimit) {
        Arguments.require(readLimit > 0, "the read limit must be positive");
        Request changed = request.copy();
        changed.readLimit = readLimit;
        return new Options(changed);
    }

    /**
     * {@return these options with a signal that cancels} Interrupting the solving thread cancels too, and leaves its interrupt status set.
     *
     * @param stop usually a {@link java.util.concurrent.CompletableFuture}; the work stops once it is done, in whatever way
     */
    public Options withStopSignal(Future<?> stop) {
        Request changed = request.copy();
        changed.stop = Objects.requireNonNull(stop);
        return new Options(changed);
    }

    /**
     * {@return these options with a progress listener} It hears of the start of each attempt, and of every iteration.
     *
     * @param listener called on the solving thread; what it throws ends the solve and reaches the caller
     */
    public Options withListener(Consumer<? super Progress> listener) {
        Request changed = request.copy();
        changed.listener = Progress.relayTo(Objects.requireNonNull(listener));
        return new Options(changed);
    }

    /**
     * {@return these options with crossover on or off, whatever it costs} The default is {@link #withAutomaticCrossover}.
     *
     * @param on whether to go on from an interior optimum to a vertex with its {@link Basis}
     */
    public Options withCrossover(boolean on) {
        Request changed = request.copy();
        changed.crossover = on ? Request.Finish.ON : Request.Finish.OFF;
        return new Options(changed);
    }

    /**
     * {@return these options with crossover as it is by default} Under {@link Method#AUTO}, an interior optimum is finished
     * to {@link Accuracy#ROUNDING} unless that would take more work than the solve did: a linear model's by crossover, a
     * quadratic one's by solving on the active set. A named interior method keeps its interior point.
     */
    public Options withAutomaticCrossover() {
        Request changed = request.copy();
        changed.crossover = Request.Finish.AUTO;
        return new Options(changed);
    }

    /**
     * {@return these options with sensitivity analysis on or off} It asks for a basis by itself.
     *
     * @param on whether an optimum gets its cost and bound ranges
     */
    public Options withRanging(boolean on) {
        Request changed = request.copy();
        changed.ranging = on;
        return new Options(changed);
    }

    /**
     * {@return these options with exact arithmetic on or off} Reading then keeps each number as it is written, so that 0.1 is
     * one tenth. A solve of a linear model goes on from a floating-point basis to {@link Accuracy#EXACT}, forgives nothing, and
     * gives {@link Result#exact}. It ends as {@link Status#ERROR} for any other kind of problem, and for a model that was read
     * without this option, since its numbers have been rounded.
     *
     * @param on whether to read and solve in rational arithmetic
     */
    public Options withExact(boolean on) {
        Request changed = request.copy();
        changed.exact = on;
        return new Options(changed);
    }

    /**
     * {@return these options with a warm start} Simplex then starts on the model as it is, without presolve.
     *
     * @param basis from an earlier result or a file; a singular one is repaired
     */
    public Options withStartBasis(Basis basis) {
        Request changed = request.copy();
        changed.startBasis = basis.named();
        return new Options(changed);
    }

    /**
     * {@return these options with another pricing rule for simplex}
     *
     * @param pricing the rule
     */
    public Options withPricing(Pricing pricing) {
        Request changed = request.copy();
        changed.pricing = Translation.rule(pricing);
        return new Options(changed);
    }

    /**
     * {@return these options with scaling in simplex on or off}
     *
     * @param on true by default; false follows the textbook pivots
     */
    public Options withSimplexScaling(boolean on) {
        Request changed = request.copy();
        changed.simplexScaling = on;
        return new Options(changed);
    }

    /**
     * {@return these options with perturbation in simplex on or off}
     *
     * @param on true by default; without it, Bland's rule ends a run of degenerate pivots
     */
    public Options withPerturbation(boolean on) {
        Request changed = request.copy();
        changed.perturbation = on;
        return new Options(changed);
    }

    /**
     * {@return these options with a starting point} It turns presolve and scaling off. The primal affine-scaling methods,
     * {@link Method#PRIMAL_DUAL}, {@link Method#LONG_STEP}, {@link Method#SHORT_STEP} and {@link Method#POTENTIAL} take
     * one. With another method, or a point that is not interior, a solve ends as {@link Status#ERROR}.
     *
     * @param values a finite number for the name of each variable that is not fixed. The point must satisfy the
     *     equations, and lie strictly inside every other bound
     */
    public Options withStart(Map<String, Double> values) {
        Map<String, Double> copy = new LinkedHashMap<>(values);
        copy.forEach((name, value) -> Arguments.finite(value, "the start of '" + Objects.requireNonNull(name) + "'"));
        Request changed = request.copy();
        changed.startPoint = copy;
        return new Options(changed);
    }

    /**
     * {@return these options with a step fraction} It turns presolve off. The three affine-scaling methods and {@link
     * Method#PRIMAL_DUAL} take one; with another method, a solve ends as {@link Status#ERROR}.
     *
     * @param fraction how much of the way to the boundary a step goes, or for {@link Method#AFFINE_SHORT} the radius of
     *     its ellipsoid; above 0 and below 1
     */
    public Options withStepFraction(double fraction) {
        Arguments.require(fraction > 0 && fraction < 1, "the step fraction must be above 0 and below 1");
        Request changed = request.copy();
        changed.stepFraction = fraction;
        return new Options(changed);
    }

    /**
     * {@return these options with the two-phase start on or off} Only {@link Method#AFFINE} and {@link
     * Method#AFFINE_SHORT} have one; with another method, a solve ends as {@link Status#ERROR}.
     *
     * @param on whether to seek a feasible point first, instead of pricing infeasibility with a big M
     */
    public Options withTwoPhase(boolean on) {
        Request changed = request.copy();
        changed.twoPhase = on;
        return new Options(changed);
    }

    /** {@return the algorithm asked for} */
    public Method method() {
        return Translation.method(request.algorithm);
    }

    /** {@return the back end asked for} */
    public Backend backend() {
        return Translation.backend(request.backEnd);
    }

    /** {@return the factoriser asked for} */
    public Factoriser factoriser() {
        return Translation.factoriser(request.factoriser);
    }

    /** {@return the most threads that a solve uses} */
    public int threads() {
        return request.threads;
    }

    /** {@return the stopping tolerance} */
    public double tolerance() {
        return request.tolerance;
    }

    /** {@return whether presolve is on} */
    public boolean presolve() {
        return request.presolve;
    }

    /** {@return the time limit, if there is one} */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(request.timeLimit);
    }

    Request request() {
        return request;
    }

    private Object writeReplace() throws NotSerializableException {
        if (request.listener != null || request.stop != null) {
            String part = request.listener != null ? "a listener" : "a stop signal";
            throw new NotSerializableException(
                    "options with " + part + " cannot be serialised: add it after they arrive");
        }
        return new SerialProxy.OfOptions(this);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("options are read only from their stored form");
    }
}
