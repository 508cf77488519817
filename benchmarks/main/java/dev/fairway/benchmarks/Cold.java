package dev.fairway.benchmarks;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What a user of the command line pays: start-up, resident memory and reading. */
@Command(name = "cold", description = "Cold solves and reading against HiGHS, and peak resident memory.")
final class Cold implements Callable<Integer> {
    private static final int STARTS = 15;
    private static final int READS = 3;
    private static final double LIMIT = 300;
    private static final String GNU_TIME = "/usr/bin/time";
    private static final String PEAK = "peak-kibibytes ";

    @Option(names = "--start", description = "The problem for the cold start: a file, or SET/NAME.")
    String start = "netlib/afiro";

    @Option(names = "--memory", split = ",", description = "The problems for peak memory.")
    List<String> memory = new ArrayList<>(List.of("kennington/ken-18", "large/dbic1", "energy/genx-1"));

    @Option(names = "--whole", split = ",", description = "The problems whose whole process is held against HiGHS's.")
    List<String> whole = new ArrayList<>(List.of("netlib/25fv47", "energy/genx-7"));

    @Option(names = "--read", description = "The problem to read.")
    String read = "large/pds-100";

    @Override
    public Integer call() throws IOException, InterruptedException, URISyntaxException {
        try (Scratch scratch = new Scratch()) {
            Launcher.build(Places.launcher());
            System.out.print(Table.header("figure", "Fairway", "against", "its figure", "ratio"));
            startUp(scratch.plain(Places.problem(start)));
            reading(scratch.plain(Places.problem(read)), Peer.highs("ipx", 2, scratch));
            for (String problem : whole) {
                wholeProcess(problem, scratch);
            }
            for (String problem : memory) {
                Path file = scratch.plain(Places.problem(problem));
                List<Double> released = Release.missing().isEmpty()
                        ? List.of(peakMegabytes(Release.launcher(), file, "off"))
                        : List.of();
                for (String crossover : List.of("off", "auto")) {
                    printMedians(
                            "peak resident MB with crossover " + crossover + ", " + problem,
                            List.of(peakMegabytes(Places.launcher(), file, crossover)),
                            Release.missing().orElse(Release.VERSION),
                            released);
                }
            }
        }
        return 0;
    }

    private void startUp(Path file) throws IOException, InterruptedException, URISyntaxException {
        String classes = Path.of(Empty.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        List<Double> solve = new ArrayList<>();
        List<Double> empty = new ArrayList<>();
        for (int k = 0; k < STARTS; k++) {
            solve.add(run(List.of(Places.launcher(), "solve", file.toString()), "optimal")
                    .seconds());
            empty.add(run(List.of(Places.java(), "-cp", classes, Empty.class.getName()), "")
                    .seconds());
        }
        printMedians("seconds to start and solve, " + start, solve, "an empty Java program", empty);
    }

    private static void wholeProcess(String problem, Scratch scratch) throws IOException, InterruptedException {
        String file = scratch.plain(Places.problem(problem)).toString();
        Path settings = Files.writeString(
                scratch.file("whole.options"), "solve_relaxation=true\nlog_file=" + scratch.file("highs.log") + "\n");
        List<Double> ours = new ArrayList<>();
        List<Double> theirs = new ArrayList<>();
        for (int k = 0; k < STARTS; k++) {
            ours.add(run(List.of(Places.launcher(), "solve", file, "--relax"), "optimal")
                    .seconds());
            if (Places.isOnPath("highs")) {
                theirs.add(run(List.of("highs", file, "--options_file", settings.toString()), "optimal")
                        .seconds());
            }
        }
        printMedians("seconds for the whole process, " + problem, ours, "HiGHS", theirs);
    }

    /** Each read is the first in its process. A limit of no time at all ends the solve that would follow. */
    private void reading(Path file, Peer highs) throws IOException, InterruptedException {
        List<Double> ours = new ArrayList<>();
        List<Double> theirs = new ArrayList<>();
        for (int k = 0; k < READS; k++) {
            try (WarmJvm fairway = new WarmJvm("java", 2, List.of(), 0)) {
                ours.add(fairway.solve(file, 0).number("read"));
            }
            if (highs.missing().isEmpty()) {
                theirs.add(highs.solve(file, 0).number("read"));
            }
        }
        printMedians("seconds to read, " + read, ours, highs.missing().orElse("HiGHS"), theirs);
    }

    private static void printMedians(String figure, List<Double> ours, String rival, List<Double> theirs) {
        System.out.print(Table.row(
                figure,
                Statistics.median(ours),
                rival,
                Statistics.median(theirs),
                Statistics.median(ours) / Statistics.median(theirs)));
    }

    private static double peakMegabytes(String launcher, Path file, String crossover)
            throws IOException, InterruptedException {
        if (!Files.isExecutable(Path.of(GNU_TIME))) {
            throw new IOException("peak memory needs GNU time at " + GNU_TIME);
        }
        List<String> output = run(
                        List.of(
                                GNU_TIME,
                                "-f",
                                PEAK + "%M",
                                launcher,
                                "solve",
                                file.toString(),
                                "--relax",
                                "--crossover",
                                crossover,
                                "--threads",
                                "2",
                                "--quiet"),
                        "optimal")
                .output();
        return Double.parseDouble(output.get(output.size() - 1).replace(PEAK, "")) * 1024 / 1e6;
    }

    private record Run(double seconds, List<String> output) {}

    private static Run run(List<String> command, String expected) throws IOException, InterruptedException {
        try (Child child = new Child(command, Map.of())) {
            List<String> output = child.rest(child.started() + LIMIT);
            double seconds = Child.now() - child.started();
            String text = String.join("\n", output);
            if (!child.hasEnded()
                    || !(expected.isEmpty()
                            ? text.isEmpty()
                            : text.toLowerCase(Locale.ROOT).contains(expected))) {
                throw new IOException(String.join(" ", command) + " failed:\n" + text);
            }
            return new Run(seconds, output);
        }
    }
}
