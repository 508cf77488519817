package dev.fairway.benchmarks;

import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Status;
import dev.fairway.Timings;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How long after a cancellation, or after the time limit, the caller has its thread back. */
@Command(name = "cancel", description = "The latency of cancellation and of the time limit, in every phase.")
final class Cancel implements Callable<Integer> {
    @Parameters(paramLabel = "PROBLEM", description = "Files, or SET/NAME under FAIRWAY_DATA.")
    List<String> problems = new ArrayList<>(List.of("large/nug08-3rd", "large/pds-100"));

    @Option(names = "--solver", description = "A Fairway configuration.")
    String solver = "native";

    @Option(names = "--threads", description = "Threads for each solve.")
    int threads = 2;

    @Option(names = "--trials", description = "Moments in each phase for each way of stopping.")
    int trials = 1;

    @Option(names = "--horizon", description = "The seconds of iterating within which the last phase's moments fall.")
    double horizon = 6;

    @Option(names = "--seed", description = "Chooses the moments.")
    long seed = Shape.DEFAULT_SEED;

    private enum Way {
        SIGNAL,
        INTERRUPT,
        TIME_LIMIT
    }

    /** Reads or solves, to the end or until stopped. */
    private interface Work {
        void run(Options options) throws IOException;
    }

    /** A phase, as seconds from the start of the work that {@code prepare} makes ready. */
    private record Window(String phase, double from, double to, Supplier<Work> prepare) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        Options options = Models.options(solver).withThreads(threads).withRelaxation(true);
        Random random = new Random(seed);
        System.out.print(Table.header(
                "problem",
                "phase",
                "from, s",
                "to, s",
                "trials in time",
                "median latency, s",
                "worst, s",
                "worst case"));
        for (String problem : problems) {
            for (Window window : windows(Places.problem(problem), options)) {
                TreeMap<Double, String> latencies = new TreeMap<>();
                int stops = Way.values().length * trials;
                for (int k = 0; k < stops; k++) {
                    // One moment in each equal part of the window, so that a few trials cover all of it.
                    double moment = window.from() + (window.to() - window.from()) * (k + random.nextDouble()) / stops;
                    Way way = Way.values()[Math.floorMod(k + seed, Way.values().length)];
                    double latency = latency(window.prepare().get(), options, way, moment);
                    if (!Double.isNaN(latency)) {
                        latencies.put(
                                latency, way.name().toLowerCase(Locale.ROOT) + " at " + Table.figure(moment) + " s");
                    }
                }
                Map.Entry<Double, String> worst =
                        latencies.isEmpty() ? Map.entry(Double.NaN, "-") : latencies.lastEntry();
                System.out.print(Table.row(
                        problem,
                        window.phase(),
                        window.from(),
                        window.to(),
                        latencies.size() + " of " + stops,
                        Statistics.median(latencies.keySet()),
                        worst.getKey(),
                        worst.getValue()));
            }
        }
        return 0;
    }

    /** Finds the phases from a solve that goes as far as its starting point. */
    private List<Window> windows(Path file, Options options) throws IOException {
        Models.read(file);
        double start = Child.now();
        Model model = Models.read(file);
        double read = Child.now() - start;
        Timings probe = Models.expect(Fairway.solve(model, options.withIterationLimit(0)), Status.ITERATION_LIMIT)
                .timings();
        double presolved = Models.seconds(probe.presolve());
        double ordering = Models.seconds(probe.ordering());
        double step = Models.seconds(probe.total()) - presolved - ordering;
        return List.of(
                new Window("reading", 0, read, () -> limited -> read(file, limited)),
                new Window("presolve", 0, presolved, () -> solving(model)),
                // The model has kept its ordering, so its iterations follow presolve at once.
                new Window(
                        "factorisation and iterations",
                        presolved,
                        presolved + Math.min(horizon, 4 * step),
                        () -> solving(model)),
                // Last, because an abandoned ordering may run on in the background for a while.
                new Window("ordering", presolved, presolved + ordering, () -> solving(model.withoutAnalysis())));
    }

    private static Work solving(Model model) {
        return options ->
                Models.expect(Fairway.solve(model, options), Status.CANCELLED, Status.TIME_LIMIT, Status.OPTIMAL);
    }

    private static void read(Path file, Options options) throws IOException {
        try {
            Fairway.read(file, options);
        } catch (InterruptedIOException stopped) {
            // This is how a read reports the stop that was asked for.
        }
    }

    /** The seconds from the stop to the return, or NaN if the work was done before the moment came. */
    private static double latency(Work work, Options options, Way way, double moment)
            throws IOException, InterruptedException {
        CompletableFuture<Void> signal = new CompletableFuture<>();
        Options armed =
                way == Way.TIME_LIMIT ? options.withTimeLimit(Models.duration(moment)) : options.withStopSignal(signal);
        FutureTask<Double> returned = new FutureTask<>(() -> {
            work.run(armed);
            return Child.now();
        });
        Thread solving = new Thread(returned, "solving");
        double asked = Child.now() + moment;
        solving.start();
        if (way != Way.TIME_LIMIT) {
            TimeUnit.NANOSECONDS.sleep((long) (1e9 * moment));
            asked = Child.now();
            if (way == Way.SIGNAL) {
                signal.complete(null);
            } else {
                solving.interrupt();
            }
        }
        try {
            double latency = returned.get() - asked;
            return latency < 0 ? Double.NaN : latency;
        } catch (ExecutionException e) {
            throw new IOException(e.getCause());
        }
    }
}
