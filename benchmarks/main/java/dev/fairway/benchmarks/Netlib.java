package dev.fairway.benchmarks;

import dev.fairway.Fairway;
import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves the Netlib problems, and checks each against netlib/optima.tsv. */
@Command(
        name = "netlib",
        description = "Solves the Netlib problems from a folder or from netlib.org, and checks the optima.")
final class Netlib implements Callable<Integer> {
    /** How far an objective may be from the optimum, relative to 1 + |optimum|. */
    private static final double TOLERANCE = 1e-7;

    private static final String LINE = "%-10s %6s %7s %8s %20s %8s %6s %9s  %s%n";

    @Parameters(
            arity = "0..1",
            paramLabel = "FOLDER",
            description = "Problem files, as MPS or in Netlib's encoding. Without it they are fetched.")
    @Nullable
    Path folder;

    @Option(names = "--base-url", description = "Where to fetch from.")
    URI baseUrl = URI.create("https://www.netlib.org/lp/data/");

    @Option(names = "--cache", description = "Where fetched files are kept.")
    Path cache = Path.of(
            System.getenv().getOrDefault("XDG_CACHE_HOME", System.getProperty("user.home") + "/.cache"),
            "fairway",
            "netlib");

    @Option(names = "--timeout", description = "Seconds for each download.")
    double timeout = 60;

    @Option(names = "--problems", split = ",", description = "Only the problems of these names.")
    List<String> problems = new ArrayList<>();

    @Option(names = "--solver", description = "native, java, cholmod, own, or a method.")
    String solver = "mehrotra";

    @Option(names = "--threads", description = "Threads for each solve.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--limit", description = "Seconds for each solve.")
    double limit = 600;

    /** What the spellings of a problem's name have in common: pilot.ja, PILOT-JA.mps.gz and pilot_ja.mps are one. */
    static String key(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replaceFirst("(\\.e?mps|\\.sif)?(\\.gz)?$", "")
                .replaceAll("[^a-z0-9]", "");
    }

    /** Returns 0 if every problem that was not skipped is solved, and otherwise 1. */
    @Override
    public Integer call() throws IOException, InterruptedException {
        Options options = Models.options(solver).withThreads(threads).withTimeLimit(Models.duration(limit));
        List<Map<String, String>> optima = chosenOptima();
        Map<String, Path> local = new HashMap<>();
        if (folder != null) {
            Places.filesIn(folder)
                    .forEach(file -> local.putIfAbsent(key(file.getFileName().toString()), file));
        }
        Downloader downloader =
                new Downloader(Models.duration(timeout), "give a folder of problem files, or another --base-url");
        List<String> skipped = new ArrayList<>();
        List<String> failed = new ArrayList<>();
        List<Result> solved = new ArrayList<>();
        System.out.printf(
                LINE, "problem", "rows", "columns", "nonzeros", "objective", "error", "iter", "seconds", "verdict");
        for (Map<String, String> optimum : optima) {
            String name = optimum.getOrDefault("name", "");
            String remote = optimum.getOrDefault("netlib_file", "-");
            Path file = local.get(key(name));
            if (folder == null ? remote.equals("-") : file == null) {
                skipped.add(name);
                continue;
            }
            try {
                Result result = Fairway.solve(file == null ? fetch(remote, downloader) : Fairway.read(file), options);
                if (report(name, result, new Reference("optimal", Table.number(optimum, "objective"), TOLERANCE))) {
                    solved.add(result);
                } else {
                    failed.add(name);
                }
            } catch (Downloader.UnreachableException e) {
                throw e;
            } catch (IOException e) {
                System.out.printf("%-10s %s%n", name, e.getMessage());
                failed.add(name);
            }
        }
        summarise(solved, failed, skipped);
        return failed.isEmpty() && !solved.isEmpty() ? 0 : 1;
    }

    /** A file enters the cache only once it has arrived whole and has been read as a model. */
    private Model fetch(String name, Downloader downloader) throws IOException, InterruptedException {
        Path kept = cache.resolve(name);
        if (Files.exists(kept)) {
            return Fairway.read(kept);
        }
        URI address = Downloader.below(baseUrl, name);
        byte[] bytes = downloader.get(address);
        Model model = Models.read(bytes, address);
        Places.writeWhole(kept, out -> out.write(bytes));
        return model;
    }

    private List<Map<String, String>> chosenOptima() throws IOException {
        Map<String, Map<String, String>> optima = new LinkedHashMap<>();
        Table.readTsv(Places.root().resolve("netlib/optima.tsv"), "name", "objective", "netlib_file")
                .forEach(row -> optima.put(key(row.getOrDefault("name", "")), row));
        for (String problem : problems) {
            if (!optima.containsKey(key(problem))) {
                throw new IllegalArgumentException("Netlib has no problem '" + problem + "'");
            }
        }
        if (!problems.isEmpty()) {
            optima.keySet().retainAll(problems.stream().map(Netlib::key).toList());
        }
        return List.copyOf(optima.values());
    }

    private static boolean report(String name, Result result, Reference reference) {
        double seconds = Models.seconds(result.timings().total());
        boolean right = reference.accepts(Measurement.of(result.status().toString(), result.objective(), seconds));
        String fault = result.status() == Status.OPTIMAL
                ? "WRONG: the optimum is " + reference.objective()
                : result.status() + ": " + result.message();
        Matrix matrix = result.model().matrix();
        System.out.printf(
                LINE,
                name,
                matrix.rows(),
                matrix.columns(),
                matrix.nonzeros(),
                String.format(Locale.ROOT, "%.12e", result.objective()),
                String.format(Locale.ROOT, "%.1e", reference.error(result.objective())),
                result.iterations(),
                String.format(Locale.ROOT, "%.3f", seconds),
                right ? "ok" : fault);
        return right;
    }

    private void summarise(List<Result> solved, List<String> failed, List<String> skipped) {
        System.out.printf(
                Locale.ROOT,
                "%nSolved %d of %d in %.1f s, with %.1f iterations on average.%n",
                solved.size(),
                solved.size() + failed.size(),
                solved.stream()
                        .mapToDouble(result -> Models.seconds(result.timings().total()))
                        .sum(),
                solved.stream().mapToLong(Result::iterations).average().orElse(0));
        if (!failed.isEmpty()) {
            System.out.println("Failed: " + String.join(", ", failed));
        }
        if (!skipped.isEmpty()) {
            System.out.println("Skipped, "
                    + (folder == null ? "as Netlib has only their generators" : "as they are not in " + folder) + ": "
                    + String.join(", ", skipped));
        }
    }
}
