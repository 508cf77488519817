package dev.fairway.cli;

import dev.fairway.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code fairway solve}: refuses what can be foreseen to fail, then gives each file to a {@link SolveJob}. */
final class SolveCommand extends Command {
    static final Option JSON = Option.flag("--json", "Print one JSON object for each file, one on a line.");
    static final Option VALUES = Option.flag("--values", "Print the columns, the rows and any certificate too.");
    static final Option SOLUTION =
            Option.valued("--solution", "FILE", "Write the answer with its values, as .json, .csv or .sol.");
    static final Option READ_BASIS = Option.valued("--read-basis", "FILE", "Start simplex from an MPS basis file.");
    static final Option WRITE_BASIS =
            Option.valued("--write-basis", "FILE", "Write the final basis as an MPS basis file. Turns crossover on.");
    static final Option TRACE = Option.valued("--trace", "FILE", "Write one JSON object for each iteration.");
    static final Option REPORT = Option.valued("--report", "FILE", "Write a self-contained HTML page about it.");
    static final Option QUIET = Option.flag("--quiet", "Print no progress log.");
    static final Option JOBS = Option.valued(
            "--jobs", "N", "Solve this many files at once, sharing the cores. Results keep the order of the files.");

    /** The options that name a file to write about one model. */
    private static final List<Option> OUTPUTS = List.of(WRITE_BASIS, SOLUTION, TRACE, REPORT);

    SolveCommand() {
        super("solve", "FILE...", "Solve each model, and check its answer.", """
                FILE is MPS, QPS, CPLEX LP or SDPA, plain or compressed; - is standard input. Results go to
                standard output, and the log to standard error. Ctrl-C stops the solve and prints what there is.

                Exit status: 0 for optimal, infeasible or unbounded; 1 for a stop without such an answer; 2 for bad
                input or usage. With several files it is the highest.
                """, allOptions());
    }

    private static List<Option> allOptions() {
        List<Option> options = new ArrayList<>(SolveOptions.ALL);
        options.add(READ_BASIS);
        options.addAll(OUTPUTS);
        options.addAll(List.of(JSON, VALUES, JOBS, QUIET));
        return options;
    }

    @Override
    int run(Invocation given, Terminal terminal) throws IOException {
        List<String> files = given.operands(1, Integer.MAX_VALUE);
        int asked = given.has(JOBS) ? (int) given.count(JOBS, 1, SolveOptions.MAX_THREADS) : 1;
        int jobs = Math.min(asked, files.size());
        Options options = SolveOptions.of(given, jobs);
        checkOutputs(given, files);
        SolveJob job = new SolveJob(given, options, jobs == 1 && !given.has(QUIET));
        if (jobs > 1) {
            return new Batch(terminal, !given.has(QUIET)).run(files, jobs, job::run);
        }
        int status = Exit.SUCCESS;
        for (String file : files) {
            status = Math.max(status, job.run(file, terminal));
        }
        return status;
    }

    private static void checkOutputs(Invocation given, List<String> files) throws IOException {
        Outputs outputs = new Outputs(files);
        for (Option option : OUTPUTS) {
            Path path = given.path(option);
            if (path != null) {
                if (files.size() > 1) {
                    throw new UsageException(option.name() + " names one file, which " + files.size()
                            + " models cannot share; solve them one at a time, or use --json --values");
                }
                outputs.claim(option.name(), path);
                // A basis may be brought up to date in place, but nothing else may replace it.
                if (given.has(READ_BASIS) && !option.name().equals(WRITE_BASIS.name())) {
                    new Outputs(List.of(given.text(READ_BASIS))).claim(option.name(), path);
                }
            }
        }
        Path solution = given.path(SOLUTION);
        if (solution != null) {
            SolutionFile.formatOf(solution);
        }
    }
}
