package dev.fairway.cli;

import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.io.WholeFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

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
        Model model = ModelInput.withSense(input.read(), given);
        IterationLog log = new IterationLog(terminal, logged);
        log.start(file, model, input.elapsed());

        // An output that fails does not cost the user the answer, nor the other outputs.
        List<String> unwritten = new ArrayList<>();
        Path tracePath = given.path(SolveCommand.TRACE);
        Result result;
        if (tracePath == null) {
            result = Fairway.solve(model, logged ? input.remaining().withListener(log) : input.remaining());
        } else {
            result = new Trace(model, log).solve(input.remaining(), tracePath, unwritten);
        }
        log.finish();
        terminal.warn(result.warnings());
        writeFiles(result, unwritten);

        if (result.status() == Status.ERROR) {
            terminal.complain(file + ": " + result.message());
        }
        for (String message : unwritten) {
            terminal.complain(message);
        }
        print(file, result, terminal);
        return unwritten.isEmpty() ? Exit.of(result.status()) : Exit.BAD_INPUT;
    }

    private void writeFiles(Result result, List<String> unwritten) {
        Path solution = given.path(SolveCommand.SOLUTION);
        if (solution != null) {
            try {
                WholeFile.writeText(
                        solution, out -> SolutionFile.formatOf(solution).write(result, out));
            } catch (IOException e) {
                unwritten.add(e.getMessage());
            }
        }
    }

    private void print(String file, Result result, Terminal terminal) throws IOException {
        boolean values = given.has(SolveCommand.VALUES);
        if (given.has(SolveCommand.JSON)) {
            result.writeJson(terminal.out, values);
            terminal.out.append('\n');
        } else if (result.status() != Status.ERROR) {
            ResultText.summary(file, result, terminal);
            if (values) {
                ResultText.tables(result, terminal);
            }
        }
    }
}
