package dev.fairway.benchmarks;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The command line of {@code benchmarks/run}. */
@Command(
        name = "benchmarks/run",
        subcommands = {
            Fetch.class,
            Compare.class,
            Report.class,
            Generate.class,
            Jmh.class,
            Rate.class,
            Growth.class,
            Huge.class,
            Cold.class,
            Cancel.class,
            Warm.class,
            Again.class,
            Interop.class,
            Netlib.class
        },
        showDefaultValues = true,
        scope = ScopeType.INHERIT)
public final class Main {
    private static final int BAD_INPUT = 2;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Shows this help.")
    boolean help;

    private Main() {}

    public static void main(String[] arguments) {
        // No child outlives the benchmark, even after Ctrl-C.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> Child.killDescendants(ProcessHandle.current())));
        System.exit(run(arguments));
    }

    /** The messages of these two exceptions are only the file's name. */
    static String describe(Exception error) {
        String cause = error instanceof AccessDeniedException ? "permission denied: " : "";
        return (error instanceof NoSuchFileException ? "no such file: " : cause) + error.getMessage();
    }

    static int run(String... arguments) {
        return new CommandLine(new Main())
                .setExecutionExceptionHandler((error, line, parsed) -> {
                    if (!(error instanceof IOException || error instanceof IllegalArgumentException)) {
                        throw error;
                    }
                    System.err.println(describe(error));
                    return BAD_INPUT;
                })
                .execute(arguments);
    }
}
