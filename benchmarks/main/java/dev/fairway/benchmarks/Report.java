package dev.fairway.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Tables and plots from the ledgers of earlier comparisons. */
@Command(name = "report", description = "Writes report.md and a performance profile for each set.")
final class Report implements Callable<Integer> {
    private static final List<String> PHASES =
            List.of("presolve", "ordering", "assembly", "factorisation", "solves", "other");

    @Parameters(
            arity = "1..*",
            paramLabel = "FOLDER",
            description = "Folders of compare; a later one overrules an earlier one.")
    List<Path> folders = new ArrayList<>();

    @Option(names = "--solvers", split = ",", description = "Only these, in this order. Ratios are against the first.")
    List<String> solvers = new ArrayList<>();

    @Option(names = "--out", description = "Where to write; by default the first folder.")
    @Nullable
    Path out;

    @Override
    public Integer call() throws IOException {
        List<Measurement> rows = new ArrayList<>();
        for (Path folder : folders) {
            List<Measurement> found = new Ledger(folder).rows();
            if (found.isEmpty()) {
                throw new IOException(folder + " holds no results");
            }
            rows.addAll(found);
        }
        if (!solvers.isEmpty()) {
            rows.removeIf(row -> !solvers.contains(row.text("solver")));
            rows.sort(Comparator.comparingInt(row -> solvers.indexOf(row.text("solver"))));
        }
        if (rows.isEmpty()) {
            throw new IOException("there are no results of " + String.join(", ", solvers));
        }
        write(rows, Files.createDirectories(out == null ? folders.get(0) : out))
                .values()
                .forEach(System.out::print);
        return 0;
    }

    /** Writes the report and the plots, and returns the summary table of each set. */
    static Map<String, String> write(List<Measurement> rows, Path folder) throws IOException {
        Map<String, String> summaries = new LinkedHashMap<>();
        StringBuilder report = new StringBuilder("# Comparison\n");
        for (String set : rows.stream().map(row -> row.text("set")).distinct().toList()) {
            Map<String, Map<String, Measurement>> bySolver = new LinkedHashMap<>();
            rows.stream()
                    .filter(row -> row.text("set").equals(set))
                    .forEach(row -> bySolver.computeIfAbsent(row.text("solver"), solver -> new TreeMap<>())
                            .put(row.text("problem"), row));
            String summary = summary(set, bySolver);
            String plot = "profile-" + set.replaceAll("[^\\w.-]", "_") + ".svg";
            Places.writeWhole(folder.resolve(plot), profile(set, bySolver));
            summaries.put(set, summary);
            report.append(summary)
                    .append("\n![Performance profile](" + plot + ")\n")
                    .append(phases(bySolver))
                    .append(details(bySolver));
        }
        Places.writeWhole(folder.resolve("report.md"), report.toString());
        return summaries;
    }

    /** Each solver against the first, on the problems that both have run. */
    private static String summary(String set, Map<String, Map<String, Measurement>> bySolver) {
        double shift = set.equals("netlib") ? 0.1 : 1;
        String first = bySolver.keySet().iterator().next();
        Map<String, Measurement> baseline = bySolver.values().iterator().next();
        StringBuilder text = new StringBuilder("\n## " + Table.escape(set)
                + "\n\nSeconds. The mean is geometric, shifted by " + shift
                + " s; a miss counts as the limit. Ratios are of such means, to that of " + first + ".\n\n");
        text.append(Table.header(
                "solver",
                "solved",
                "limit",
                "mean",
                "ratio where both solve",
                "ratio with misses",
                "total",
                "mean iterations",
                "missed"));
        bySolver.forEach((solver, rows) -> {
            List<String> shared =
                    rows.keySet().stream().filter(baseline::containsKey).toList();
            double[] all = counted(rows, rows.keySet());
            List<String> bothSolve = shared.stream()
                    .filter(problem -> isSolved(rows.get(problem)) && isSolved(baseline.get(problem)))
                    .toList();
            List<Measurement> solved =
                    rows.values().stream().filter(Measurement::isSolved).toList();
            long unchecked = solved.stream()
                    .filter(row -> row.text("verdict").equals("unchecked"))
                    .count();
            text.append(Table.row(
                    solver,
                    solved.size() + " of " + rows.size() + (unchecked > 0 ? " (" + unchecked + " unchecked)" : ""),
                    rows.values().stream()
                            .map(row -> Table.figure(row.number("limit")))
                            .distinct()
                            .collect(Collectors.joining(", ")),
                    Statistics.shiftedGeometricMean(all, shift),
                    ratio(rows, baseline, bothSolve, shift),
                    ratio(rows, baseline, shared, shift),
                    Arrays.stream(all).sum(),
                    solved.stream()
                            .mapToDouble(row -> row.number("iterations"))
                            .filter(Double::isFinite)
                            .average()
                            .orElse(Double.NaN),
                    rows.values().stream()
                            .filter(row -> !row.isSolved())
                            .map(row -> row.text("problem"))
                            .collect(Collectors.joining(" "))));
        });
        return text.toString();
    }

    private static boolean isSolved(@Nullable Measurement row) {
        return row != null && row.isSolved();
    }

    private static double ratio(
            Map<String, Measurement> rows, Map<String, Measurement> baseline, List<String> problems, double shift) {
        return Statistics.shiftedGeometricMean(counted(rows, problems), shift)
                / Statistics.shiftedGeometricMean(counted(baseline, problems), shift);
    }

    private static double[] counted(Map<String, Measurement> rows, Collection<String> problems) {
        return problems.stream()
                .map(rows::get)
                .mapToDouble(Measurement::countedSeconds)
                .toArray();
    }

    private static String phases(Map<String, Map<String, Measurement>> bySolver) {
        StringBuilder text = new StringBuilder();
        bySolver.forEach((solver, rows) -> {
            List<Measurement> timed = rows.values().stream()
                    .filter(row -> Double.isFinite(row.number("other")))
                    .toList();
            if (!timed.isEmpty()) {
                text.append(Table.row(labelled(
                        solver,
                        PHASES.stream()
                                .map(phase -> timed.stream()
                                        .mapToDouble(row -> row.number(phase))
                                        .sum()))));
            }
        });
        return text.isEmpty() ? "" : "\n" + Table.header(labelled("total seconds", PHASES.stream())) + text;
    }

    private static String details(Map<String, Map<String, Measurement>> bySolver) {
        StringBuilder text = new StringBuilder("\n" + Table.header(labelled("problem", bySolver.keySet().stream())));
        for (String problem : problems(bySolver)) {
            text.append(Table.row(labelled(problem, bySolver.values().stream().map(rows -> cell(rows.get(problem))))));
        }
        return text.toString();
    }

    private static String cell(@Nullable Measurement row) {
        if (row == null) {
            return "not run";
        }
        return row.isSolved() ? Table.figure(row.seconds()) : row.text("verdict");
    }

    /** The profile over the problems that every solver has run. */
    private static String profile(String set, Map<String, Map<String, Measurement>> bySolver) {
        List<String> shared = problems(bySolver).stream()
                .filter(problem -> bySolver.values().stream().allMatch(rows -> rows.containsKey(problem)))
                .toList();
        double[][] times = bySolver.values().stream()
                .map(rows -> shared.stream()
                        .map(rows::get)
                        .mapToDouble(row -> row.isSolved() ? row.seconds() : Double.POSITIVE_INFINITY)
                        .toArray())
                .toArray(double[][]::new);
        return ProfilePlot.svg(
                set + ", " + shared.size() + " problems",
                List.copyOf(bySolver.keySet()),
                Statistics.performanceRatios(times));
    }

    private static List<String> problems(Map<String, Map<String, Measurement>> bySolver) {
        return bySolver.values().stream()
                .flatMap(rows -> rows.keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    private static Object[] labelled(String label, Stream<?> cells) {
        return Stream.concat(Stream.of(label), cells).toArray();
    }
}
