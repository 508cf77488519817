package dev.fairway.cli;

import dev.fairway.Options;
import dev.fairway.Progress;
import dev.fairway.io.WholeFile;
import dev.fairway.json.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A solve that streams one JSON object for each iteration to a file. */
final class Trace<R> {
    /** The most columns for which each line holds the iterate. */
    private static final int MAX_COLUMNS = 50;

    private final List<String> names;
    private final Function<Options, R> solver;
    private final Consumer<Progress> log;
    private @Nullable R result;
    private @Nullable IOException failure;

    Trace(int columns, IntFunction<String> name, Function<Options, R> solver, Consumer<Progress> log) {
        this.names = IntStream.range(0, columns <= MAX_COLUMNS ? columns : 0)
                .mapToObj(name)
                .toList();
        this.solver = solver;
        this.log = log;
    }

    /** If writing fails on the way, the solve goes on, and the reason is added to {@code unwritten}. */
    R solve(Options options, Path path, List<String> unwritten) {
        try {
            WholeFile.writeText(path, out -> {
                result = solver.apply(options.withListener(step -> record(step, out)));
                if (failure != null) {
                    throw failure;
                }
            });
        } catch (IOException e) {
            unwritten.add(e.getMessage());
        }
        return result != null ? result : solver.apply(options.withListener(log));
    }

    private void record(Progress step, Writer out) {
        log.accept(step);
        if (failure == null) {
            try {
                write(step, out);
            } catch (IOException e) {
                failure = e;
            }
        }
    }

    private void write(Progress step, Writer out) throws IOException {
        JsonWriter json = new JsonWriter(out).beginObject();
        json.name("iteration").value(step.iteration());
        json.name("method").value(step.method().toString());
        json.name("primal_objective").value(step.primalObjective());
        json.name("dual_objective").value(step.dualObjective());
        json.name("mu").value(step.mu());
        json.name("primal_residual").value(step.primalResidual());
        json.name("dual_residual").value(step.dualResidual());
        json.name("primal_step").value(step.primalStep());
        json.name("dual_step").value(step.dualStep());
        double[] x = names.isEmpty() ? null : step.values().orElse(null);
        if (x != null) {
            json.name("x").beginObject();
            for (int j = 0; j < names.size(); j++) {
                json.name(names.get(j)).value(x[j]);
            }
            json.endObject();
        }
        json.endObject();
        out.append('\n');
    }
}
