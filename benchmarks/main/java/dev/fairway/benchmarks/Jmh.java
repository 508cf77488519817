package dev.fairway.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs {@link SolveBenchmark}, and sets the native times against the pure-Java ones. */
@Command(name = "jmh", description = "JMH: native against pure Java, on public problems.")
final class Jmh implements Callable<Integer> {
    private static final List<String> PARTS =
            List.of("assembly", "factorisation", "iteration's triangular solves", "solve");

    @Parameters(
            paramLabel = "PROBLEM",
            description = "Files, or SET/NAME under FAIRWAY_DATA. By default some of each set.")
    List<String> problems = new ArrayList<>(List.of(
            "netlib/adlittle",
            "netlib/scfxm3",
            "netlib/25fv47",
            "netlib/dfl001",
            "kennington/cre-b",
            "kennington/ken-13",
            "large/lpl1",
            "large/world",
            "energy/genx-7",
            "energy/uc-rts",
            "meszaros/routing"));

    @Option(names = "--threads", description = "Threads for each solve.")
    int threads = 1;

    @Option(names = "--seconds", description = "The length of each of the three warm-up and three measured iterations.")
    double seconds = 1;

    @Option(names = "--forks", description = "JVMs for each problem and configuration.")
    int forks = 1;

    @Override
    public Integer call() throws IOException, RunnerException {
        List<String> files = new ArrayList<>();
        for (String problem : problems) {
            Path file = Places.problem(problem);
            if (!Files.isRegularFile(file)) {
                throw new IOException(problem + ": there is no such problem");
            }
            files.add(file.toString());
        }
        TimeValue length = TimeValue.milliseconds((long) (1e3 * seconds));
        ChainedOptionsBuilder settings = new OptionsBuilder()
                .include(SolveBenchmark.class.getName())
                .param("file", files.toArray(String[]::new))
                .param("threads", "" + threads)
                .forks(forks)
                .warmupIterations(3)
                .warmupTime(length)
                .measurementIterations(3)
                .measurementTime(length)
                .shouldFailOnError(true);
        Map<String, Map<String, RunResult>> byFile = new HashMap<>();
        for (RunResult run : new Runner(settings.build()).run()) {
            byFile.computeIfAbsent(run.getParams().getParam("file"), file -> new HashMap<>())
                    .put(run.getParams().getParam("configuration"), run);
        }
        for (String part : PARTS) {
            System.out.print("\nMilliseconds for one " + part + "\n\n"
                    + Table.header(
                            "problem",
                            "flops per factorisation",
                            "java",
                            "cholmod",
                            "own",
                            "java / cholmod",
                            "java / own"));
            for (int k = 0; k < files.size(); k++) {
                System.out.print(row(problems.get(k), part, Objects.requireNonNull(byFile.get(files.get(k)))));
            }
        }
        return 0;
    }

    /** CHOLMOD gets no figure where it did not run, as on a system with negative pivots. */
    private static String row(String problem, String part, Map<String, RunResult> runs) {
        RunResult forced = Objects.requireNonNull(runs.get("cholmod"));
        boolean ran = sum(forced, "cholmodFactorisations") == sum(forced, "factorisations");
        double java = millis(runs, "java", part);
        double cholmod = millis(runs, "cholmod", part);
        double own = millis(runs, "own", part);
        return Table.row(
                problem,
                perFactorisation(forced, "flops"),
                java,
                ran ? cholmod : "",
                own,
                ran ? java / cholmod : "",
                java / own);
    }

    private static double millis(Map<String, RunResult> runs, String configuration, String part) {
        RunResult run = Objects.requireNonNull(runs.get(configuration));
        return switch (part) {
            case "solve" -> run.getPrimaryResult().getScore();
            case "iteration's triangular solves" -> perFactorisation(run, "solvesMillis");
            default -> perFactorisation(run, part + "Millis");
        };
    }

    private static double perFactorisation(RunResult run, String counter) {
        return sum(run, counter) / sum(run, "factorisations");
    }

    private static double sum(RunResult run, String counter) {
        return Objects.requireNonNull(run.getSecondaryResults().get(counter)).getScore();
    }
}
