package dev.fairway.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fairway's command line in a new JVM. It is timed as a whole process, or by the solve time that it reports. */
final class Launcher implements Contestant {
    /** The seconds past its limit that the process gets for starting, reading and stopping by itself. */
    private static final double GRACE = 5;

    private static final double BUILD_ALLOWANCE = 1800;

    private final boolean wholeProcess;
    private final int threads;
    private boolean built;

    Launcher(boolean wholeProcess, int threads) {
        this.wholeProcess = wholeProcess;
        this.threads = threads;
    }

    /** Lets the launcher build whatever is stale, so that no measurement includes that. */
    static void build() throws IOException, InterruptedException {
        try (Child child = new Child(List.of(Places.launcher(), "--version"), Map.of())) {
            child.rest(child.started() + BUILD_ALLOWANCE);
        }
    }

    /** Reads the JSON object among the lines that {@code solve --json} printed. */
    static Measurement parse(List<String> output) throws IOException {
        Optional<String> json =
                output.stream().filter(line -> line.startsWith("{")).findFirst();
        if (json.isEmpty()) {
            return Measurement.failure("error", Double.NaN, String.join(" ", output));
        }
        JsonNode answer = new ObjectMapper().readTree(json.get());
        JsonNode seconds = answer.path("seconds");
        Measurement measurement = Measurement.of(
                answer.path("status").asText(),
                answer.path("objective").asDouble(Double.NaN),
                seconds.path("solve").asDouble(Double.NaN));
        for (String column : List.of("iterations", "method", "backend", "factoriser", "system", "message")) {
            measurement = measurement.with(column, answer.path(column).asText("-"));
        }
        for (String column : List.of("read", "presolve", "ordering", "assembly", "factorisation", "solves", "other")) {
            measurement = measurement.with(column, seconds.path(column).asText("-"));
        }
        return measurement;
    }

    @Override
    public Optional<String> missing() {
        return Files.isExecutable(Path.of(Places.launcher()))
                ? Optional.empty()
                : Optional.of("there is no " + Places.launcher());
    }

    @Override
    public boolean isFairway() {
        return true;
    }

    @Override
    public Measurement solve(Path file, double limit) throws IOException, InterruptedException {
        if (!built) {
            build();
            built = true;
        }
        List<String> command = List.of(
                Places.launcher(),
                "solve",
                file.toString(),
                "--json",
                "--quiet",
                "--relax",
                "--threads",
                "" + threads,
                "--time-limit",
                "" + limit);
        try (Child child = new Child(command, Map.of())) {
            List<String> output = child.rest(child.started() + limit + GRACE);
            double wall = Child.now() - child.started();
            if (!child.hasEnded()) {
                return Measurement.failure("time_limit", limit, "killed");
            }
            return wholeProcess ? parse(output).with("seconds", wall) : parse(output);
        }
    }
}
