package dev.fairway.benchmarks;

import java.util.HashMap;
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

/** Runs {@link AgainBenchmark}, and sets Fairway's times against the better of Glop's two. */
@Command(name = "again", description = "JMH: tiny solves, bound changes and whole loops, against OR-Tools' Glop.")
final class Again implements Callable<Integer> {
    @Option(names = "--rows", description = "Rows of the model that is solved cold and after a bound change.")
    int rows = 10;

    @Option(names = "--seconds", description = "The length of each of the ten warm-up and five measured iterations.")
    double seconds = 1;

    @Option(names = "--forks", description = "JVMs for each benchmark and solver.")
    int forks = 1;

    @Override
    public Integer call() throws RunnerException {
        TimeValue length = TimeValue.milliseconds((long) (1e3 * seconds));
        ChainedOptionsBuilder settings = new OptionsBuilder()
                .include(AgainBenchmark.class.getName())
                .param("rows", "" + rows)
                .forks(forks)
                // A heap that is still growing would charge its page faults to whoever allocates.
                .jvmArgsAppend("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch")
                .warmupIterations(10)
                .warmupTime(length)
                .measurementIterations(5)
                .measurementTime(length)
                .shouldFailOnError(true);
        Map<String, Map<String, Double>> byBenchmark = new TreeMap<>();
        for (RunResult run : new Runner(settings.build()).run()) {
            byBenchmark
                    .computeIfAbsent(run.getPrimaryResult().getLabel(), name -> new HashMap<>())
                    .put(
                            run.getParams().getParam("solver"),
                            run.getPrimaryResult().getScore());
        }
        System.out.print(
                "\nMicroseconds\n\n" + Table.header("benchmark", "fairway", "glop", "glop-warm", "fairway / best"));
        byBenchmark.forEach((name, times) -> {
            double ours = Objects.requireNonNull(times.get("fairway"));
            double glop = Objects.requireNonNull(times.get("glop"));
            double warm = Objects.requireNonNull(times.get("glop-warm"));
            System.out.print(Table.row(name, ours, glop, warm, ours / Math.min(glop, warm)));
        });
        return 0;
    }
}
