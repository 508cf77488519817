package dev.fairway.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fairway's command line in a new JVM for each problem. */
final class Launcher implements Contestant {
    /** The seconds past its limit that the process gets for starting, reading and stopping by itself. */
    private static final double GRACE = 5;

    private static final double BUILD_ALLOWANCE = 1800;

    /** A warm solve is the last of so many, or the first to take so long that a cold start hardly matters. */
    private static final int WARM_SOLVES = 4;

    private static final double LONG_SOLVE = 2;

    /** What is timed. */
    enum Clock {
        WHOLE_PROCESS,
        FIRST_SOLVE,
        WARM_SOLVE
    }

    private final Clock clock;
    private final int threads;
    private boolean built;

    Launcher(Clock clock, int threads) {
        this.clock = clock;
        this.threads = threads;
    }

    static Optional<Contestant> named(String name, int threads) {
        Map<String, Clock> clocks =
                Map.of("cold", Clock.WHOLE_PROCESS, "cli", Clock.FIRST_SOLVE, "cli-warm", Clock.WARM_SOLVE);
        return Optional.ofNullable(clocks.get(name)).map(clock -> new Launcher(clock, threads));
    }

    /** Lets the launcher build whatever is stale, so that no measurement includes that. */
    static void build(String launcher) throws IOException, InterruptedException {
        try (Child child = new Child(List.of(launcher, "--version"), Map.of())) {
            child.rest(child.started() + BUILD_ALLOWANCE);
        }
    }

    /** Reads a line that {@code solve --json} printed. */
    static Measurement parse(String json) throws IOException {
        JsonNode answer = new ObjectMapper().readTree(json);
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
            build(Places.launcher());
            built = true;
        }
        int solves = clock == Clock.WARM_SOLVE ? WARM_SOLVES : 1;
        List<String> command = new ArrayList<>(List.of(Places.launcher(), "solve", "--json", "--quiet", "--relax"));
        command.addAll(List.of("--threads", "" + threads, "--time-limit", "" + limit, "--crossover", "off"));
        command.addAll(Collections.nCopies(solves, file.toString()));
        try (Child child = new Child(command, Map.of())) {
            Measurement answer = nextAnswer(child, limit);
            for (int k = 1; k < solves && answer.isDefinite() && answer.seconds() < LONG_SOLVE; k++) {
                answer = nextAnswer(child, limit);
            }
            if (clock != Clock.WHOLE_PROCESS || !answer.isDefinite()) {
                return answer;
            }
            child.rest(Child.now() + GRACE);
            return answer.with("seconds", Child.now() - child.started());
        }
    }

    private static Measurement nextAnswer(Child child, double limit) throws IOException, InterruptedException {
        double deadline = Child.now() + limit + GRACE;
        String chatter = "no output";
        for (Child.Line line = child.next(deadline); line != null; line = child.next(deadline)) {
            if (line.text().startsWith("{")) {
                return parse(line.text());
            }
            chatter = line.text();
        }
        return child.hasEnded() ? Measurement.failure("error", Double.NaN, chatter) : Measurement.killed(limit);
    }
}
