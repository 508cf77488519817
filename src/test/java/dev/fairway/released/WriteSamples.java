package dev.fairway.released;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fairway.Backend;
import dev.fairway.ComplementarityModel;
import dev.fairway.Expression;
import dev.fairway.Factoriser;
import dev.fairway.Fairway;
import dev.fairway.Matrix;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.SemidefiniteModel;
import dev.fairway.Variable;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Writes the samples of a release, run on that release's jars in the samples' folder. See the README there. */
final class WriteSamples {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final Options JAVA = Options.defaults().withThreads(1).withBackend(Backend.JAVA);
    private static final Options INTERIOR = JAVA.withMethod(Method.MEHROTRA).withPresolve(false);

    /** The lines of each record, by its file's name. */
    private final Map<String, List<String>> records = new LinkedHashMap<>();

    private WriteSamples() {}

    public static void main(String[] arguments) throws Exception {
        for (String folder : List.of("stored", "written", "answers")) {
            Files.createDirectories(Path.of(folder));
        }
        WriteSamples samples = new WriteSamples();
        samples.models();
        samples.optima();
        samples.otherEndings();
        samples.otherProblems();
        samples.commands();
        for (Map.Entry<String, List<String>> record : samples.records.entrySet()) {
            Files.write(Path.of(record.getKey()), record.getValue());
        }
    }

    private void models() throws IOException {
        ModelBuilder builder = Model.builder().name("built");
        Variable x = builder.variable("x", -1.0 / 3, 4);
        Variable y = builder.variable("größe", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        builder.between("band", 1, x.plus(0.1, y), 2.5);
        builder.exactly("tie", x.times(1e-7).minus(y), 1e9);
        builder.atMost("empty", Expression.zero(), 1);
        builder.maximise(x.plus(0.5))
                .addToObjective(-1, x, x)
                .addToObjective(-1, x, y)
                .addToObjective(-1, y, y);
        model("built", builder.build());
        model("empty", Model.builder().build());
        for (String file : List.of(
                "ranges.mps",
                "bound_types.mps",
                "non_ascii_names.mps",
                "fixed_spaces_in_names.mps",
                "objective_constant.mps",
                "integer_markers.mps",
                "negative_upper_bound.mps",
                "no_rows.mps",
                "no_columns.mps",
                "quadobj.qps",
                "workshop.lp")) {
            model(file.substring(0, file.indexOf('.')), read(file));
        }
        for (String file : List.of("workshop.mps.gz", "workshop.lp.bz2")) {
            write(read("workshop.lp"), file);
        }
    }

    private void optima() throws IOException {
        Model workshop = read("workshop.lp");
        result("default", workshop, JAVA);
        result("reused", workshop, JAVA);
        result("loose", workshop, INTERIOR.withTolerance(1e-4));
        result("cholmod", workshop, INTERIOR.withBackend(Backend.NATIVE).withFactoriser(Factoriser.CHOLMOD));
        result("ranging", workshop, JAVA.withRanging(true));
        result("ranged-rows", read("ranges.mps"), JAVA.withRanging(true));
        result("crossover", read("bound_types.mps"), INTERIOR.withCrossover(true));
        result("non-ascii", read("non_ascii_names.mps"), JAVA.withCrossover(true));
        result("quadratic", read("quadobj.qps"), JAVA);
        result("augmented", read("coupled.lp"), INTERIOR);
        result("relaxed", read("integer_markers.mps"), JAVA);
        result("dense-column", read("dense_column.mps"), INTERIOR);
        ModelBuilder idle = workshop.toBuilder();
        idle.variable("idle", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        result("free-nonbasic", idle.build(), JAVA.withMethod(Method.PRIMAL_SIMPLEX));
        for (Method method : Method.values()) {
            result("by-" + method, read("polygon.lp"), JAVA.withMethod(method).withPresolve(false));
        }
    }

    private void otherEndings() throws IOException {
        Model workshop = read("workshop.lp");
        Options simplex = INTERIOR.withMethod(Method.DUAL_SIMPLEX);
        result("infeasible", read("overbooked.lp"), JAVA);
        result("infeasible-interior", read("overbooked.lp"), INTERIOR);
        result("infeasible-simplex", read("overbooked.lp"), simplex);
        result("crossed-bounds", read("lower_above_upper.mps"), JAVA);
        result("unbounded", read("unbounded.mps"), JAVA);
        result("unbounded-simplex", read("unbounded.mps"), simplex);
        result("time-limit", workshop, INTERIOR.withTimeLimit(Duration.ofNanos(1)));
        result("iteration-limit", workshop, INTERIOR.withIterationLimit(2));
        result("memory-limit", workshop, INTERIOR.withMemoryLimit(1));
        result("cancelled", workshop, INTERIOR.withStopSignal(CompletableFuture.completedFuture(true)));
        result("numerical-failure", workshop, INTERIOR.withTolerance(1e-30));
        result("error", read("nonconvex.qps"), JAVA);
    }

    /** These have JSON, and no other stored form. */
    private void otherProblems() throws IOException {
        for (String name : List.of("pentagon", "infeasible", "unbounded")) {
            SemidefiniteModel model = SemidefiniteModel.read(Path.of("models", name + ".dat-s"));
            Files.writeString(
                    Path.of("answers", name + ".json"),
                    Fairway.solve(model, JAVA).toJson() + "\n");
        }
        for (double[][] rows : new double[][][] {{{2, 1}, {1, 2}}, {{1, -1}, {-1, 1}}}) {
            double[] offset = {-5, -6};
            String json = Fairway.solve(ComplementarityModel.of(Matrix.ofRows(rows), offset), JAVA)
                    .toJson();
            record("complementarity.jsonl", "matrix", rows, "offset", offset, "json", MAPPER.readTree(json));
        }
    }

    private void commands() throws IOException, InterruptedException {
        Path out = Files.createDirectory(Path.of("out"));
        for (String line : Files.readAllLines(Path.of("commands.txt"))) {
            List<String> command = new ArrayList<>(
                    List.of("java", "-cp", System.getProperty("java.class.path"), "dev.fairway.cli.Main"));
            command.addAll(List.of(line.split(" ")));
            Process process = new ProcessBuilder(command)
                    .redirectInput(Path.of("models/workshop.lp").toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            String printed = new String(process.getInputStream().readAllBytes());
            int exit = process.waitFor();
            Map<String, String> files = new LinkedHashMap<>();
            for (String name : out.toFile().list()) {
                files.put(name, name.endsWith(".html") ? "" : Files.readString(out.resolve(name)));
                Files.delete(out.resolve(name));
            }
            record("commands.jsonl", "line", line, "exit", exit, "out", printed, "files", files);
        }
        Files.delete(out);
    }

    private static Model read(String file) throws IOException {
        return Fairway.read(Path.of("models", file), JAVA.withRelaxation(true));
    }

    private void model(String name, Model model) throws IOException {
        store(name + ".model", model.toBytes(), model);
        record("models.jsonl", "name", name, "contents", Contents.of(model));
        write(model, name + (model.quadratic().nonzeros() > 0 ? ".qps" : ".mps"));
        write(model, name + ".lp");
    }

    /** A format may change names and split rows, so the record is of what the release itself reads back. */
    private void write(Model model, String name) throws IOException {
        Path file = Path.of("written", name);
        Fairway.write(model, file);
        record("written.jsonl", "name", name, "contents", Contents.of(Fairway.read(file)));
    }

    private void result(String name, Model model, Options options) throws IOException {
        Result result = Fairway.solve(model, options);
        store(name + ".result", result.toBytes(), result);
        record(
                "results.jsonl",
                "name",
                name,
                "contents",
                Contents.of(result),
                "json",
                MAPPER.readTree(result.toJson()));
        if (result.basis().isPresent()) {
            result.basis().get().write(Path.of("written", name + ".bas"));
        }
        System.out.printf(Locale.ROOT, "%-20s %s %s%n", name, result.status(), result.attempts());
    }

    private static void store(String name, byte[] bytes, Object object) throws IOException {
        Files.write(Path.of("stored", name), bytes);
        try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(Path.of("stored", name + ".ser")))) {
            out.writeObject(object);
        }
    }

    private void record(String file, Object... namesAndValues) throws IOException {
        Map<Object, Object> fields = new LinkedHashMap<>();
        for (int k = 0; k < namesAndValues.length; k += 2) {
            fields.put(namesAndValues[k], namesAndValues[k + 1]);
        }
        records.computeIfAbsent(file, name -> new ArrayList<>()).add(MAPPER.writeValueAsString(fields));
    }
}
