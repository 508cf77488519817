package dev.fairway.cli;

import dev.fairway.AbstractResult;
import dev.fairway.Basis;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Program;
import dev.fairway.Progress;
import dev.fairway.Result;
import dev.fairway.SemidefiniteResult;
import dev.fairway.Status;
import dev.fairway.io.WholeFile;
import dev.fairway.report.History;
import dev.fairway.report.RecordedSolve;
import dev.fairway.report.ReportPage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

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
        program = ModelInput.withSense(file, program, given);
        Path start = given.path(SolveCommand.READ_BASIS);
        Basis basis = null;
        if (!(program instanceof Model model)) {
            refuseWhatIsForLinearModels(file);
        } else if (start != null) {
            basis = input.readBasis(start, model);
        }
        Options chosen = basis == null ? input.remaining() : input.remaining().withStartBasis(basis);
        // An output that fails does not cost the user the answer, nor the other outputs.
        List<String> unwritten = new ArrayList<>();
        Path trace = given.path(SolveCommand.TRACE);
        History history = new History(program);
        boolean recorded = given.has(SolveCommand.REPORT);
        Consumer<Progress> listener = recorded ? history.andThen(log) : log;
        AbstractResult result = trace == null
                ? RecordedSolve.solve(program, logged || recorded ? chosen.withListener(listener) : chosen)
                : new Trace(program, listener).solve(chosen, trace, unwritten);
        log.finish();
        terminal.warn(result.warnings());
        for (Option output : List.of(SolveCommand.SOLUTION, SolveCommand.WRITE_BASIS, SolveCommand.REPORT)) {
            try {
                write(output, file, new RecordedSolve(result.method().toString(), result, history), terminal);
            } catch (IOException e) {
                unwritten.add(e.getMessage());
            }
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

    private void refuseWhatIsForLinearModels(String file) throws IOException {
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

    private void write(Option output, String file, RecordedSolve solve, Terminal terminal) throws IOException {
        Path path = given.path(output);
        if (path == null) {
            return;
        }
        if (output.name().equals(SolveCommand.SOLUTION.name())) {
            WholeFile.writeText(path, out -> SolutionFile.formatOf(path).write(solve.result(), out));
        } else if (output.name().equals(SolveCommand.REPORT.name())) {
            String page = ReportPage.ofSolve(ModelInput.title(file), solve, terminal.stop);
            WholeFile.writeText(path, out -> out.append(page));
        } else if (solve.result() instanceof Result result && result.basis().isPresent()) {
            result.basis().get().write(path);
        } else {
            terminal.warn(List.of(path + " was not written, because the solve ended without a basis"));
        }
    }

    private void print(String file, AbstractResult result, Terminal terminal) throws IOException {
        boolean values = given.has(SolveCommand.VALUES) || given.has(SolveOptions.RANGING);
        if (given.has(SolveCommand.JSON)) {
            SolutionFile.writeJson(result, values, terminal.out);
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
