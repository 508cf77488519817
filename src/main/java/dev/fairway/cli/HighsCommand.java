package dev.fairway.cli;

import dev.fairway.Constraint;
import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.Variable;
import dev.fairway.io.ModelReader;
import dev.fairway.io.WholeFile;
import dev.fairway.report.Figures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** {@code fairway highs}: takes the arguments of the highs program and writes its files, as far as PuLP uses them. */
final class HighsCommand extends Command {
    HighsCommand() {
        super("highs", "MODEL ...", "Stand in for the highs program under PuLP.", """
                Give PuLP the path of bin/fairway-highs, which runs this command:

                    problem.solve(pulp.HiGHS_CMD(path="/path/to/fairway/bin/fairway-highs"))

                Settings come as --key=value, or as key=value lines in the file that --options_file names. The keys
                are solution_file, log_file, log_to_console, time_limit, threads, presolve, solver, run_crossover,
                solve_relaxation, memory_limit and read_limit; others get a warning. A model with integer variables
                is refused unless the relaxation is asked for, as PuLP's mip=False does.
                """, List.of());
    }

    @Override
    Invocation parse(List<String> words) {
        boolean help = words.contains(Option.HELP.name());
        return help ? super.parse(List.of(Option.HELP.name())) : Invocation.verbatim(this, words);
    }

    @Override
    int run(Invocation given, Terminal terminal) throws IOException {
        HighsSettings settings = new HighsSettings(given.operands(1, Integer.MAX_VALUE));
        Transcript transcript = new Transcript(terminal, settings.logsToConsole());
        Terminal logged = terminal.redirected(transcript, transcript);
        Status status;
        try {
            status = solve(settings, logged);
        } catch (IOException | RuntimeException | Error e) {
            Failure failure = Failure.of(e);
            status = failure.status();
            failure.report(logged, null, false);
            if (status == Status.ERROR && !settings.logsToConsole()) {
                terminal.complain(failure.message());
            }
        }
        Path log = settings.path("log_file");
        if (log != null) {
            // PuLP takes the first such line, so nothing from the model may come before it.
            String text = "Model status : " + wording(status) + "\n" + transcript.text();
            WholeFile.writeText(log, out -> out.append(text));
        }
        return Exit.of(status);
    }

    private static Status solve(HighsSettings settings, Terminal terminal) throws IOException {
        terminal.log("Fairway " + Main.version());
        terminal.warn(settings.warnings());
        Invocation given = Invocation.parse(new SolveCommand(), settings.asSolveWords());
        String file = given.operands(1, 1).get(0);
        Options options = SolveOptions.of(given, 1);
        Path solution = settings.path("solution_file");
        if (solution != null) {
            new Outputs(List.of(file)).claim("solution_file", solution);
        }
        ModelInput input = new ModelInput(file, options.withRelaxation(true), terminal);
        Model model = withLowerBoundsKept(input.read(), terminal);
        if (model.isRelaxation()) {
            String reason = settings.reasonToRelax();
            if (reason == null) {
                throw new IOException(file + ": the model has integer variables, and Fairway solves continuous models"
                        + " only; for the relaxation, pass mip=False to HiGHS_CMD, or set solve_relaxation=true");
            }
            terminal.warn(List.of("the integer variables are relaxed, because " + reason));
        }
        IterationLog log = new IterationLog(terminal, true);
        log.start(file, model, input.elapsed());
        Options chosen = input.remaining().withListener(log);
        boolean simplex = settings.asksForSimplex() && model.quadratic().nonzeros() == 0;
        Result result = Fairway.solve(model, simplex ? chosen.withMethod(Method.DUAL_SIMPLEX) : chosen);
        log.finish();
        terminal.warn(result.warnings());
        ResultText.summary(file, result, terminal);
        terminal.out.flush();
        if (solution != null) {
            WholeFile.writeText(solution, out -> writeSolution(result, out));
        }
        return result.status();
    }

    /**
     * PuLP writes the bounds (0, -1) as a lone negative UP. By the custom of MPS that frees the column below, but highs
     * keeps the zero. The reader warns of the first few such columns, and one is enough to make the model infeasible.
     */
    private static Model withLowerBoundsKept(Model model, Terminal terminal) {
        Model kept = model;
        for (Variable x : model.variables()) {
            double upper = model.bounds(x).upper();
            if (upper < 0
                    && model.warnings().stream().anyMatch(w -> ModelReader.tellsOfDroppedLowerBound(w, x.name()))) {
                terminal.warn(
                        List.of("highs reads that otherwise, so the lower bound of '" + x.name() + "' is 0 here"));
                kept = kept.withBounds(x, 0, upper);
            }
        }
        return kept;
    }

    private static String wording(Status status) {
        return switch (status) {
            case OPTIMAL -> "Optimal";
            case INFEASIBLE -> "Infeasible";
            case UNBOUNDED -> "Unbounded";
            case TIME_LIMIT -> "Time limit reached";
            case ITERATION_LIMIT -> "Iteration limit reached";
            case MEMORY_LIMIT -> "Memory limit reached";
            case CANCELLED -> "Interrupted by user";
            case NUMERICAL_FAILURE -> "Solve error";
            case ERROR -> "Model error";
        };
    }

    private static void writeSolution(Result result, Writer out) throws IOException {
        out.append("Model status\n" + wording(result.status()) + "\n\n# Primal solution values\n");
        if (result.status() == Status.OPTIMAL) {
            out.append("Feasible\nObjective " + Figures.exact(result.objective()) + "\n");
            writeBlock(result.model(), result.values(), result.activities(), out);
            out.append("\n# Dual solution values\nFeasible\n");
            writeBlock(result.model(), result.reducedCosts(), result.duals(), out);
        } else {
            out.append("None\n\n# Dual solution values\nNone\n");
        }
    }

    private static void writeBlock(Model model, double[] columns, double[] rows, Writer out) throws IOException {
        out.append("# Columns " + columns.length + "\n");
        SolutionFile.writeColumns(model, columns, out);
        out.append("# Rows " + rows.length + "\n");
        for (Constraint row : model.constraints()) {
            out.append(row.name() + " " + Figures.exact(rows[row.index()]) + "\n");
        }
    }

    /** Keeps the log for its file, and echoes it if asked. */
    private static final class Transcript extends OutputStream {
        private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
        private final Terminal console;
        private final boolean echoed;

        Transcript(Terminal console, boolean echoed) {
            this.console = console;
            this.echoed = echoed;
        }

        @Override
        public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int from, int length) {
            kept.write(bytes, from, length);
            if (echoed) {
                console.logVerbatim(new String(bytes, from, length, StandardCharsets.UTF_8));
            }
        }

        String text() {
            return kept.toString(StandardCharsets.UTF_8);
        }
    }
}
