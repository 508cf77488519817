package dev.fairway.cli;

import dev.fairway.Backend;
import dev.fairway.Factoriser;
import dev.fairway.Method;
import dev.fairway.Options;
import dev.fairway.Pricing;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The options that say how to solve, and their translation into the library's. */
final class SolveOptions {
    static final int MAX_THREADS = 1024;

    static final Option METHOD = Option.among("--method", Method.values(), "The algorithm (default auto).");
    static final Option BACKEND =
            Option.among("--backend", Backend.values(), "Where the linear algebra runs (default auto).");
    static final Option FACTORISER =
            Option.among("--factoriser", Factoriser.values(), "Whose sparse factorisation runs (default auto).");
    static final Option THREADS = Option.valued("--threads", "N", "Threads for each solve (default: all cores).");
    static final Option TOLERANCE =
            Option.valued("--tolerance", "T", "The relative gap and residuals to stop at (default 1e-8).");
    static final Option TIME_LIMIT =
            Option.valued("--time-limit", "SECONDS", "Stop after this long on one file, reading included.");
    static final Option ITERATION_LIMIT =
            Option.valued("--iteration-limit", "N", "Stop after this many iterations, over all attempts.");
    static final Option MEMORY_LIMIT = Option.valued(
            "--memory-limit",
            "SIZE",
            "Stop if reading or a factorisation would need more than this, such as 512M or 4G.");
    static final Option PRESOLVE = Option.onOff("--presolve", "Simplify the model first (default on).");
    static final Option CROSSOVER = Option.among(
            "--crossover",
            new String[] {"auto", "on", "off"},
            "Go on from an interior optimum to a vertex (default auto: where it is cheap, under --method auto).");
    static final Option RANGING =
            Option.flag("--ranging", "Give the ranges of costs and bounds over which the basis stays optimal.");
    static final Option EXACT =
            Option.flag("--exact", "Take each number as written, and prove the answer in rational arithmetic.");
    static final Option PRICING =
            Option.among("--pricing", Pricing.values(), "How simplex chooses its pivots (default steepest-edge).");
    static final Option SCALING = Option.onOff("--simplex-scaling", "Scale the model for simplex (default on).");
    static final Option PERTURBATION =
            Option.onOff("--perturbation", "Let simplex perturb its way out of degeneracy (default on).");

    static final Option START =
            Option.valued("--start", "X1=V1,X2=V2", "An interior point to start from, for methods that take one.");
    static final Option STEP =
            Option.valued("--step", "RHO", "The fraction of the way to the boundary, for methods that take one.");
    static final Option TWO_PHASE =
            Option.flag("--two-phase", "Start affine scaling by seeking a feasible point, not with a big M.");

    static final List<Option> ALL = List.of(
            METHOD,
            BACKEND,
            FACTORISER,
            THREADS,
            TOLERANCE,
            TIME_LIMIT,
            ITERATION_LIMIT,
            MEMORY_LIMIT,
            ModelInput.READ_LIMIT,
            PRESOLVE,
            START,
            STEP,
            TWO_PHASE,
            ModelInput.RELAX,
            ModelInput.SENSE,
            CROSSOVER,
            RANGING,
            EXACT,
            PRICING,
            SCALING,
            PERTURBATION);

    private SolveOptions() {}

    /** The options given, for a solve that shares the machine with {@code jobs - 1} others. */
    static Options of(Invocation given, int jobs) {
        int cores = Math.min(MAX_THREADS, Math.max(1, Runtime.getRuntime().availableProcessors() / jobs));
        Options options = ofSizes(given)
                .withThreads(given.has(THREADS) ? (int) given.count(THREADS, 1, MAX_THREADS) : cores)
                .withRelaxation(given.has(ModelInput.RELAX))
                .withExact(given.has(EXACT));
        if (given.has(METHOD)) {
            options = options.withMethod(given.choice(METHOD, Method.values()));
        }
        if (given.has(BACKEND)) {
            options = options.withBackend(given.choice(BACKEND, Backend.values()));
        }
        if (given.has(FACTORISER)) {
            options = options.withFactoriser(given.choice(FACTORISER, Factoriser.values()));
        }
        if (given.has(TOLERANCE)) {
            options = with(options, TOLERANCE, given.number(TOLERANCE), Options::withTolerance);
        }
        if (given.has(TIME_LIMIT)) {
            Duration limit = Duration.ofNanos(Math.round(given.number(TIME_LIMIT) * 1e9));
            options = with(options, TIME_LIMIT, limit, Options::withTimeLimit);
        }
        if (given.has(ITERATION_LIMIT)) {
            options = options.withIterationLimit(given.count(ITERATION_LIMIT, 0, Long.MAX_VALUE));
        }
        if (given.has(START)) {
            options = with(options, START, start(given), Options::withStart);
        }
        if (given.has(STEP)) {
            options = with(options, STEP, given.number(STEP), Options::withStepFraction);
        }
        if (given.has(TWO_PHASE)) {
            options = options.withTwoPhase(true);
        }
        if (given.has(PRESOLVE)) {
            options = options.withPresolve(given.isOn(PRESOLVE));
        }
        return withSimplex(options, given);
    }

    /** The default options, with the limits on memory and on text that were given. */
    static Options ofSizes(Invocation given) {
        Options options = Options.defaults();
        if (given.has(MEMORY_LIMIT)) {
            options = with(options, MEMORY_LIMIT, given.bytes(MEMORY_LIMIT), Options::withMemoryLimit);
        }
        if (given.has(ModelInput.READ_LIMIT)) {
            options = with(options, ModelInput.READ_LIMIT, given.bytes(ModelInput.READ_LIMIT), Options::withReadLimit);
        }
        return options;
    }

    private static Options withSimplex(Options base, Invocation given) {
        Options options = base.withRanging(given.has(RANGING));
        if (given.has(CROSSOVER) && !given.text(CROSSOVER).equals("auto")) {
            options = options.withCrossover(given.isOn(CROSSOVER));
        } else if (given.has(SolveCommand.WRITE_BASIS)) {
            options = options.withCrossover(true);
        }
        if (given.has(PRICING)) {
            options = options.withPricing(given.choice(PRICING, Pricing.values()));
        }
        if (given.has(SCALING)) {
            options = options.withSimplexScaling(given.isOn(SCALING));
        }
        if (given.has(PERTURBATION)) {
            options = options.withPerturbation(given.isOn(PERTURBATION));
        }
        return options;
    }

    /** A name runs to the first "=" that a number follows, so it may hold commas, as x[1,2] does. */
    private static Map<String, Double> start(Invocation given) {
        String text = given.text(START);
        Matcher pair = Pattern.compile("\\G *(.+?) *= *([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?) *(?:,|$)")
                .matcher(text);
        Map<String, Double> values = new LinkedHashMap<>();
        int end = 0;
        for (; pair.find(); end = pair.end()) {
            if (values.put(pair.group(1), Double.valueOf(pair.group(2))) != null) {
                throw new UsageException(START.name() + " gives '" + pair.group(1) + "' twice");
            }
        }
        if (end < text.length()) {
            throw given.refusal(START, "a list such as x1=0.5,x2=0.5");
        }
        return values;
    }

    /** Sets a value that the library may refuse, and then blames the option. */
    private static <T> Options with(Options options, Option option, T value, BiFunction<Options, T, Options> setter) {
        try {
            return setter.apply(options, value);
        } catch (IllegalArgumentException e) {
            throw new UsageException(option.name() + ": " + e.getMessage());
        }
    }
}
