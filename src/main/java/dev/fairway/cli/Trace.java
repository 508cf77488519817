package dev.fairway.cli;

import dev.fairway.AbstractResult;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Program;
import dev.fairway.Progress;
import dev.fairway.SemidefiniteModel;
import dev.fairway.io.WholeFile;
import dev.fairway.json.JsonWriter;
import dev.fairway.report.Figures;
import dev.fairway.report.RecordedSolve;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A solve that streams one JSON object for each iteration to a file. */
final class Trace {
    /** The most columns for which each line holds the iterate. */
    private static final int MAX_COLUMNS = 50;

    private final List<String> names;
    private final Program program;
    private final Consumer<Progress> log;
    private @Nullable AbstractResult result;
    private @Nullable IOException failure;

    Trace(Program program, Consumer<Progress> log) {
        int columns =
                program instanceof Model model ? model.variables().size() : ((SemidefiniteModel) program).variables();
        this.names = IntStream.range(0, columns <= MAX_COLUMNS ? columns : 0)
                .mapToObj(j -> program instanceof Model model
                        ? model.variables().get(j).name()
                        : Figures.variable(j))
                .toList();
        this.program = program;
        this.log = log;
    }

    /** If writing fails on the way, the solve goes on, and the reason is added to {@code unwritten}. */
    AbstractResult solve(Options options, Path path, List<String> unwritten) {
        try {
            WholeFile.writeText(path, out -> {
                result = RecordedSolve.solve(program, options.withListener(step -> record(step, out)));
                if (failure != null) {
                    throw failure;
                }
            });
        } catch (IOException e) {
            unwritten.add(e.getMessage());
        }
        return result != null ? result : RecordedSolve.solve(program, options.withListener(log));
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
        json.endLine();
    }
}
