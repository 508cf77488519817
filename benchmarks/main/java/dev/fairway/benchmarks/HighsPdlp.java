package dev.fairway.benchmarks;

import dev.fairway.Check;
import dev.fairway.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * HiGHS's first-order solver, judged by Fairway's check. Its own test is by norms and so looser. It therefore runs at ever
 * tighter tolerances until an answer passes, and only that last run is timed.
 */
final class HighsPdlp implements Contestant {
    /** The tolerance of the check, which the first run gets too. */
    static final double TOLERANCE = 1e-6;

    private static final List<Double> LADDER = List.of(TOLERANCE, 1e-7, 1e-8, 1e-9, 1e-10);

    private final int threads;
    private final Scratch scratch;

    /** Where on the ladder each file passed, for its repeats. */
    private final Map<Path, Integer> rungs = new HashMap<>();

    HighsPdlp(int threads, Scratch scratch) {
        this.threads = threads;
        this.scratch = scratch;
    }

    @Override
    public Optional<String> missing() {
        return Peer.missing("highs");
    }

    @Override
    public boolean isFairway() {
        return false;
    }

    @Override
    public Measurement solve(Path file, double limit) throws IOException, InterruptedException {
        Model model = Models.read(file);
        Path solution = scratch.file("highs.sol");
        String fault = "";
        for (int rung = rungs.getOrDefault(file, 0); rung < LADDER.size(); rung++) {
            Files.deleteIfExists(solution);
            String tolerance = "kkt_tolerance=" + LADDER.get(rung);
            Measurement run = Peer.highs("pdlp", threads, scratch, tolerance, "solution_file=" + solution)
                    .solve(file, limit);
            if (!run.status().equals("optimal")) {
                return run.with("message", run.text("message") + " at " + tolerance);
            }
            Check check = check(model, Files.readAllLines(solution));
            if (check.holds()) {
                rungs.put(file, rung);
                return run.with("message", tolerance);
            }
            fault = check.reason();
        }
        return Measurement.failure("failed_check", Double.NaN, fault);
    }

    /** Checks the lines of a solution file. */
    static Check check(Model model, List<String> solution) throws IOException {
        double[] values = section(
                solution,
                "# Primal solution values",
                "# Columns ",
                model.variables().size());
        double[] duals = section(
                solution,
                "# Dual solution values",
                "# Rows ",
                model.constraints().size());
        return Check.ofOptimum(model, values, duals, TOLERANCE);
    }

    private static double[] section(List<String> lines, String part, String heading, int count) throws IOException {
        List<String> rest = lines.subList(lines.indexOf(part) + 1, lines.size());
        int first = rest.indexOf(heading + count) + 1;
        if (!lines.contains(part) || first == 0 || first + count > rest.size()) {
            throw new IOException("HiGHS's solution has no '" + heading + count + "' under '" + part + "'");
        }
        return rest.subList(first, first + count).stream()
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .toArray();
    }
}
