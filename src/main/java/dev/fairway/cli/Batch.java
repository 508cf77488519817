package dev.fairway.cli;

import dev.fairway.report.Figures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/** Works on several files at once, and prints in their order. A terminal also gets a progress bar. */
final class Batch {
    private static final int BAR_WIDTH = 30;

    private final Terminal terminal;
    private final boolean barShown;

    /** The work on one file, which returns its exit status. */
    interface Job {
        int run(String file, Terminal terminal) throws IOException;
    }

    /** A file's output, kept as text until its turn so that the model can go. */
    private record Printed(int status, String out, String err) {}

    Batch(Terminal terminal, boolean progress) {
        this.terminal = terminal;
        this.barShown = progress && terminal.interactive;
    }

    int run(List<String> files, int threads, Job job) throws IOException {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        Semaphore completions = new Semaphore(0);
        Queue<CompletableFuture<Printed>> waiting = new ArrayDeque<>();
        try {
            for (String file : files) {
                CompletableFuture<Printed> printed = new CompletableFuture<>();
                waiting.add(printed);
                pool.execute(() -> {
                    printed.complete(capture(job, file));
                    completions.release();
                });
            }
            int status = Exit.SUCCESS;
            for (int done = 0; !waiting.isEmpty(); done++) {
                String bar = bar(done, files.size());
                terminal.logVerbatim(bar);
                completions.acquireUninterruptibly();
                terminal.logVerbatim(barShown ? "\r" + " ".repeat(bar.length()) + "\r" : "");
                while (!waiting.isEmpty() && waiting.element().isDone()) {
                    Printed printed = waiting.remove().join();
                    terminal.logVerbatim(printed.err());
                    terminal.out.append(printed.out()).flush();
                    status = Math.max(status, printed.status());
                }
            }
            return status;
        } finally {
            pool.shutdownNow();
        }
    }

    private Printed capture(Job job, String file) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try {
            int status = job.run(file, terminal.redirected(out, err));
            return new Printed(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
        } catch (IOException | RuntimeException | Error e) {
            Failure failure = Failure.of(e);
            return new Printed(Exit.BAD_INPUT, "", "error: " + file + ": " + failure.message() + "\n");
        }
    }

    private String bar(int done, int total) {
        int filled = (int) ((long) BAR_WIDTH * done / total);
        return barShown ? "[" + Figures.left("#".repeat(filled), BAR_WIDTH) + "] " + done + " of " + total : "";
    }
}
