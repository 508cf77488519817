package dev.fairway.benchmarks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs {@link SolveBenchmark}, and sets the native times against the pure-Java ones. */
@Command(name = "jmh", description = "JMH: native against pure Java, by problem size.")
final class Jmh implements Callable<Integer> {
    private static final List<String> PARTS = List.of("assembly", "factorisation", "solve");
    private static final List<String> NATIVE = List.of("cholmod", "own");

    @Option(names = "--sides", split = ",", description = "Sides of the grid, in place of the benchmark's own six.")
    List<Integer> sides = new ArrayList<>();

    @Option(names = "--threads", description = "Threads for each solve.")
    int threads = 1;

    @Option(names = "--seconds", description = "The length of each of the five warm-up and three measured iterations.")
    double seconds = 1;

    @Option(names = "--forks", description = "JVMs for each size and configuration.")
    int forks = 1;

    @Override
    public Integer call() throws RunnerException {
        TimeValue length = TimeValue.milliseconds((long) (1e3 * seconds));
        ChainedOptionsBuilder settings = new OptionsBuilder()
                .include(SolveBenchmark.class.getName())
                .param("threads", "" + threads)
                .forks(forks)
                .warmupIterations(5)
                .warmupTime(length)
                .measurementIterations(3)
                .measurementTime(length)
                .shouldFailOnError(true);
        if (!sides.isEmpty()) {
            settings.param("side", sides.stream().map(String::valueOf).toArray(String[]::new));
        }
        Map<Integer, Map<String, RunResult>> bySide = new TreeMap<>();
        for (RunResult run : new Runner(settings.build()).run()) {
            bySide.computeIfAbsent(Integer.valueOf(run.getParams().getParam("side")), side -> new HashMap<>())
                    .put(run.getParams().getParam("configuration"), run);
        }
        PARTS.forEach(part -> summarise(part, bySide));
        return 0;
    }

    /** The first position from which every ratio is above 1; the size of the list if the last one is not. */
    static int winsFrom(List<Double> ratios) {
        int from = ratios.size();
        while (from > 0 && ratios.get(from - 1) > 1) {
            from--;
        }
        return from;
    }

    private static void summarise(String part, Map<Integer, Map<String, RunResult>> bySide) {
        System.out.print("\nMilliseconds for one " + part + "\n\n"
                + Table.header(
                        "rows", "flops per factorisation", "java", "cholmod", "own", "java / cholmod", "java / own"));
        List<Integer> rows = new ArrayList<>();
        bySide.forEach((side, runs) -> {
            RunResult any = runs.values().iterator().next();
            double java = millis(runs, "java", part);
            double cholmod = millis(runs, "cholmod", part);
            double own = millis(runs, "own", part);
            rows.add(SolveBenchmark.model(side).constraints().size());
            System.out.print(Table.row(
                    rows.get(rows.size() - 1),
                    perFactorisation(any, "flops"),
                    java,
                    cholmod,
                    own,
                    java / cholmod,
                    java / own));
        });
        System.out.println();
        for (String configuration : NATIVE) {
            int from = winsFrom(bySide.values().stream()
                    .map(runs -> millis(runs, "java", part) / millis(runs, configuration, part))
                    .toList());
            System.out.println("Native (" + configuration + ") "
                    + (from == rows.size()
                            ? "does not win at the largest size."
                            : "wins from " + rows.get(from) + " rows up."));
        }
    }

    private static double millis(Map<String, RunResult> runs, String configuration, String part) {
        RunResult run = Objects.requireNonNull(runs.get(configuration));
        return part.equals("solve") ? run.getPrimaryResult().getScore() : perFactorisation(run, part + "Millis");
    }

    private static double perFactorisation(RunResult run, String counter) {
        return sum(run, counter) / sum(run, "factorisations");
    }

    private static double sum(RunResult run, String counter) {
        return Objects.requireNonNull(run.getSecondaryResults().get(counter)).getScore();
    }
}
