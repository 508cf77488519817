package dev.fairway.cli;

import dev.fairway.AbstractResult;
import dev.fairway.Backend;
import dev.fairway.Method;
import dev.fairway.Options;
import dev.fairway.Program;
import dev.fairway.Status;
import dev.fairway.check.Checker;
import dev.fairway.io.WholeFile;
import dev.fairway.report.Figures;
import dev.fairway.report.RecordedSolve;
import dev.fairway.report.ReportPage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** {@code fairway compare}: several methods and back ends on one model, one after another. */
final class CompareCommand extends Command {
    private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(10);

    private static final Option METHODS =
            Option.valued("--methods", "A,B", "The methods to run (default: all but auto).");
    private static final Option BACKENDS =
            Option.valued("--backends", "A,B", "The back ends to run each on, such as java,native (default auto).");
    private static final Option TIME_LIMIT =
            Option.valued(SolveOptions.TIME_LIMIT.name(), "SECONDS", "Stop each run after this long (default 10).");
    private static final Option JSON = Option.flag("--json", "Print one JSON object for each run, as solve does.");

    CompareCommand() {
        super(
                "compare",
                "FILE",
                "Run several methods and back ends on one model.",
                """
                The runs share one JVM, so the first ones also pay for its warming up.

                Exit status: 0 if some run has a definite answer and all such runs agree; 1 if not; 2 for bad
                input or usage.
                """,
                List.of(
                        METHODS,
                        BACKENDS,
                        TIME_LIMIT,
                        SolveOptions.ITERATION_LIMIT,
                        SolveOptions.MEMORY_LIMIT,
                        ModelInput.READ_LIMIT,
                        SolveOptions.THREADS,
                        SolveOptions.TOLERANCE,
                        SolveOptions.PRESOLVE,
                        ModelInput.RELAX,
                        ModelInput.SENSE,
                        SolveCommand.REPORT,
                        JSON));
    }

    @Override
    int run(Invocation given, Terminal terminal) throws IOException {
        String file = given.operands(1, 1).get(0);
        List<Method> methods = given.has(METHODS)
                ? list(given, METHODS, Method.values())
                : Arrays.stream(Method.values())
                        .filter(method -> method != Method.AUTO)
                        .toList();
        List<Backend> backends = given.has(BACKENDS) ? list(given, BACKENDS, Backend.values()) : List.of(Backend.AUTO);
        Options asked = SolveOptions.of(given, 1).withStopSignal(terminal.stop);
        Options options = asked.withTimeLimit(asked.timeLimit().orElse(DEFAULT_LIMIT));
        Path page = given.path(SolveCommand.REPORT);
        if (page != null) {
            new Outputs(List.of(file)).claim(SolveCommand.REPORT.name(), page);
        }
        Program program = read(file, given, terminal);
        if (!given.has(JSON)) {
            terminal.print(file + (program.isRelaxation() ? " (continuous relaxation)" : ""));
            line(terminal, "method", "back end", "status", "objective", "iterations", "time");
        }
        List<RecordedSolve> trials = new ArrayList<>();
        for (Method method : methods) {
            for (Backend backend : backends) {
                String label = backends.size() > 1 ? method + " on " + backend : method.toString();
                RecordedSolve trial = RecordedSolve.run(
                        label, program, options.withMethod(method).withBackend(backend), page != null);
                trials.add(trial);
                print(method, trial, given.has(JSON), terminal);
            }
        }
        List<RecordedSolve> definite = trials.stream()
                .filter(trial -> trial.result().status().isDefinite())
                .toList();
        boolean agreed = !definite.isEmpty() && definite.stream().allMatch(trial -> agree(trial, definite.get(0)));
        String summary = definite.size() + " of " + Figures.count(trials.size(), "run") + " gave a definite answer"
                + (definite.size() < 2 ? "" : agreed ? ", and they agree" : ", but they differ");
        if (!given.has(JSON)) {
            printNotes(summary, trials, terminal);
        }
        if (page != null) {
            String html = ReportPage.ofComparison(ModelInput.title(file), summary, trials, terminal.stop);
            WholeFile.writeText(page, out -> out.append(html));
        }
        return agreed ? Exit.SUCCESS : Exit.UNPROVED;
    }

    /** The time limit is for the runs, and not for reading. */
    private static Program read(String file, Invocation given, Terminal terminal) throws IOException {
        Options reading = SolveOptions.ofSizes(given).withRelaxation(given.has(ModelInput.RELAX));
        return ModelInput.withSense(file, new ModelInput(file, reading, terminal).readAny(), given);
    }

    private static <T> List<T> list(Invocation given, Option option, T[] all) {
        List<String> names = Arrays.stream(all).map(Object::toString).toList();
        List<T> chosen = new ArrayList<>();
        for (String name : given.text(option).split(",", -1)) {
            if (!names.contains(name.strip())) {
                throw given.refusal(option, "a list of " + String.join(", ", names));
            }
            chosen.add(all[names.indexOf(name.strip())]);
        }
        return chosen;
    }

    /** Two checked optima may each be off by the gap that the check allows. */
    private static boolean agree(RecordedSolve one, RecordedSolve other) {
        Status status = one.result().status();
        double allowed = 2 * Checker.limitAt(one.result().tolerance()) * (1 + Math.abs(one.objective()));
        return status == other.result().status()
                && (status != Status.OPTIMAL || Math.abs(one.objective() - other.objective()) <= allowed);
    }

    private static void print(Method method, RecordedSolve trial, boolean asJson, Terminal terminal)
            throws IOException {
        AbstractResult result = trial.result();
        terminal.warn(result.warnings());
        if (asJson) {
            SolutionFile.writeJson(result, false, terminal.out);
        } else {
            line(
                    terminal,
                    method.toString(),
                    result.backend().toString(),
                    result.status().toString(),
                    Figures.objective(trial.objective()),
                    Long.toString(result.iterations()),
                    Figures.seconds(result.timings().total()));
        }
        terminal.out.flush();
    }

    private static void printNotes(String summary, List<RecordedSolve> trials, Terminal terminal) throws IOException {
        terminal.print("");
        for (RecordedSolve trial : trials) {
            if (!trial.result().status().isDefinite()) {
                terminal.print("  " + trial.label() + ": " + trial.result().message());
            }
        }
        terminal.print(summary + ".");
    }

    private static void line(Terminal terminal, String... cells) throws IOException {
        terminal.print("  " + Figures.left(cells[0], 16) + Figures.left(cells[1], 10) + Figures.left(cells[2], 17)
                + Figures.right(cells[3], 18) + Figures.right(cells[4], 12) + Figures.right(cells[5], 11));
    }
}
