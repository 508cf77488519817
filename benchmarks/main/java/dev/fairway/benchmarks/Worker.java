package dev.fairway.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fairway.Attempt;
import dev.fairway.Factoriser;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Timings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** The JVM of a {@link WarmJvm}. For each line "limit, tab, file" it reads the file anew and solves it. */
final class Worker {
    static final String BEGIN = "#begin";
    static final String END = "#end ";

    private Worker() {}

    public static void main(String[] arguments) throws IOException {
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String request = requests.readLine(); request != null; request = requests.readLine()) {
            String[] parts = request.split("\t", 2);
            Measurement measurement;
            try {
                measurement = solve(
                        arguments[0],
                        Integer.parseInt(arguments[1]),
                        Path.of(parts[1]),
                        Models.duration(Double.parseDouble(parts[0])));
            } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
                measurement = Measurement.failure("error", Double.NaN, e.toString());
            }
            System.out.println(END + measurement.toLine());
        }
    }

    private static Measurement solve(String solver, int threads, Path file, Duration limit) throws IOException {
        Options chosen = solver.equals(OjAlgo.NAME) ? Options.defaults() : Models.options(solver);
        double start = Child.now();
        Model model = Models.read(file, chosen);
        double read = Child.now() - start;
        if (solver.equals(OjAlgo.NAME)) {
            OjAlgo translated = new OjAlgo(model);
            System.out.println(BEGIN);
            return translated.solve(limit);
        }
        Options options = chosen.withThreads(threads).withTimeLimit(limit);
        System.out.println(BEGIN);
        start = Child.now();
        Result result = Fairway.solve(model, options);
        return describe(result, Child.now() - start).with("read", read);
    }

    private static Measurement describe(Result result, double seconds) {
        if (Models.reusedAnalysis(result)) {
            throw new IllegalStateException("the solve reused an earlier analysis, so its time would flatter it");
        }
        Timings timings = result.timings();
        Optional<Attempt> attempt = result.decidingAttempt();
        return Measurement.of(result.status().toString(), result.objective(), seconds)
                .with("iterations", result.iterations())
                .with("presolve", Models.seconds(timings.presolve()))
                .with("ordering", Models.seconds(timings.ordering()))
                .with("assembly", Models.seconds(timings.assembly()))
                .with("factorisation", Models.seconds(timings.factorisation()))
                .with("solves", Models.seconds(timings.solves()))
                .with("other", Models.seconds(timings.other()))
                .with("method", result.method())
                .with("backend", result.backend())
                .with(
                        "factoriser",
                        attempt.flatMap(Attempt::factoriser)
                                .map(Factoriser::toString)
                                .orElse("-"))
                .with("system", attempt.flatMap(Attempt::system).orElse("-"))
                .with("flops", attempt.map(Attempt::factorFlops).orElse(Double.NaN))
                .with("message", result.message());
    }
}
