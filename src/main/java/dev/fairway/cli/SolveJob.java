package dev.fairway.cli;

import dev.fairway.AbstractResult;
import dev.fairway.Basis;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Program;
import dev.fairway.Progress;
import dev.fairway.Result;
import dev.fairway.SemidefiniteModel;
import dev.fairway.SemidefiniteResult;
import dev.fairway.Status;
import dev.fairway.io.WholeFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads, solves and reports one file. Whatever goes wrong stays with that file. Several threads may share one job. */
final class SolveJob {
    private final Invocation given;
    private final Options options;
    private final boolean logged;

    SolveJob(Invocation given, Options options, boolean logged) {
        this.given = given;
        this.options = options;
        this.logged = logged;
    }

    /** Returns the file's exit status. */
    int run(String file, Terminal terminal) throws IOException {
        int status;
        try {
            status = solve(file, terminal);
        } catch (IOException | RuntimeException | Error e) {
            status = Failure.of(e).report(terminal, file, given.has(SolveCommand.JSON));
        }
        terminal.out.flush();
        return status;
    }

    private int solve(String file, Terminal terminal) throws IOException {
        ModelInput input = new ModelInput(file, options, terminal);
        Program program = input.readAny();
        IterationLog log = new IterationLog(terminal, logged);
        log.start(file, program, input.elapsed());
        if (program instanceof SemidefiniteModel semidefinite) {
            return solveSemidefinite(file, semidefinite, input.remaining(), log, terminal);
        }
        Model model = ModelInput.withSense((Model) program, given);

        Path start = given.path(SolveCommand.READ_BASIS);
        Basis basis = start == null ? null : input.patiently(() -> Basis.read(start, model));
        Options chosen = basis == null ? input.remaining() : input.remaining().withStartBasis(basis);

        // An output that fails does not cost the user the answer, nor the other outputs.
        List<String> unwritten = new ArrayList<>();
        Path trace = given.path(SolveCommand.TRACE);
        ReportFile page = ReportFile.of(given, model);
        Consumer<Progress> listener = page == null ? log : page.listener(log);
        Result result = trace == null
                ? Fairway.solve(model, logged || page != null ? chosen.withListener(listener) : chosen)
                : new Trace<>(
                                model.variables().size(),
                                j -> model.variables().get(j).name(),
                                with -> Fairway.solve(model, with),
                                listener)
                        .solve(chosen, trace, unwritten);
        log.finish();
        terminal.warn(result.warnings());
        writeFiles(result, unwritten, terminal);
        return report(file, result, page, unwritten, terminal);
    }

    private int solveSemidefinite(
            String file, SemidefiniteModel model, Options chosen, IterationLog log, Terminal terminal)
            throws IOException {
        refuseWhatIsForLinearModels(file);
        List<String> unwritten = new ArrayList<>();
        Path trace = given.path(SolveCommand.TRACE);
        ReportFile page = ReportFile.of(given, model);
        Consumer<Progress> listener = page == null ? log : page.listener(log);
        SemidefiniteResult result = trace == null
                ? Fairway.solve(model, logged || page != null ? chosen.withListener(listener) : chosen)
                : new Trace<>(
                                model.variables(),
                                SemidefiniteText::variable,
                                with -> Fairway.solve(model, with),
                                listener)
                        .solve(chosen, trace, unwritten);
        log.finish();
        terminal.warn(result.warnings());
        Path solution = given.path(SolveCommand.SOLUTION);
        if (solution != null) {
            try {
                WholeFile.writeText(solution, out -> {
                    result.writeJson(out, true);
                    out.append('\n');
                });
            } catch (IOException e) {
                unwritten.add(e.getMessage());
            }
        }
        return report(file, result, page, unwritten, terminal);
    }

    private void refuseWhatIsForLinearModels(String file) throws IOException {
        ModelInput.requireMinimising(file, given);
        for (Option option : List.of(SolveCommand.READ_BASIS, SolveCommand.WRITE_BASIS)) {
            if (given.has(option)) {
                throw new IOException(file + ": " + option.name() + " does not apply to a semidefinite program");
            }
        }
        Path solution = given.path(SolveCommand.SOLUTION);
        if (solution != null && SolutionFile.formatOf(solution) != SolutionFile.JSON) {
            throw new IOException(file + ": the --solution of a semidefinite program must be a .json file");
        }
    }

    private int report(
            String file, AbstractResult result, @Nullable ReportFile page, List<String> unwritten, Terminal terminal)
            throws IOException {
        if (page != null) {
            page.write(file, result, unwritten, terminal);
        }
        if (result.status() == Status.ERROR) {
            terminal.complain(file + ": " + result.message());
        }
        for (String message : unwritten) {
            terminal.complain(message);
        }
        print(file, result, terminal);
        return unwritten.isEmpty() ? Exit.of(result.status()) : Exit.BAD_INPUT;
    }

    private void writeFiles(Result result, List<String> unwritten, Terminal terminal) {
        for (Option output : List.of(SolveCommand.SOLUTION, SolveCommand.WRITE_BASIS)) {
            Path path = given.path(output);
            if (path != null) {
                try {
                    write(output, result, path, terminal);
                } catch (IOException e) {
                    unwritten.add(e.getMessage());
                }
            }
        }
    }

    private static void write(Option output, Result result, Path path, Terminal terminal) throws IOException {
        if (output.name().equals(SolveCommand.SOLUTION.name())) {
            WholeFile.writeText(path, out -> SolutionFile.formatOf(path).write(result, out));
        } else if (result.basis().isPresent()) {
            result.basis().get().write(path);
        } else {
            terminal.warn(List.of(path + " was not written, because the solve ended without a basis"));
        }
    }

    private void print(String file, AbstractResult result, Terminal terminal) throws IOException {
        boolean values = given.has(SolveCommand.VALUES) || given.has(SolveOptions.RANGING);
        if (given.has(SolveCommand.JSON)) {
            result.writeJson(terminal.out, values);
            terminal.out.append('\n');
        } else if (result.status() != Status.ERROR && result instanceof Result linear) {
            ResultText.summary(file, linear, terminal);
            if (values) {
                ResultText.tables(linear, terminal);
            }
        } else if (result.status() != Status.ERROR && result instanceof SemidefiniteResult semidefinite) {
            SemidefiniteText.summary(file, semidefinite, terminal);
            if (values) {
                SemidefiniteText.tables(semidefinite, terminal);
            }
        }
    }
}
