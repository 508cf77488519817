package dev.fairway.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A process whose lines of output are stamped as they arrive, and which is killed on {@link #close}. */
final class Child implements AutoCloseable {
    /** A line, and the {@link #now} at which it came. */
    record Line(String text, double time) {}

    private final Process process;
    private final BlockingQueue<Optional<Line>> lines = new LinkedBlockingQueue<>();
    private final double started;
    private boolean ended;

    Child(List<String> command, Map<String, String> environment) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().keySet().removeAll(Set.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
        builder.environment().putAll(environment);
        started = now();
        process = builder.start();
        Thread reader = new Thread(this::readOutput, "child-output");
        reader.setDaemon(true);
        reader.start();
    }

    /** Seconds on the monotonic clock. */
    static double now() {
        return System.nanoTime() / 1e9;
    }

    static void killDescendants(ProcessHandle parent) {
        parent.descendants().forEach(ProcessHandle::destroyForcibly);
    }

    double started() {
        return started;
    }

    /** Whether all its output has been taken. */
    boolean hasEnded() {
        return ended;
    }

    void send(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
    }

    /** The next line, or null if the output ends or the deadline passes first. */
    @Nullable
    Line next(double deadline) throws InterruptedException {
        long nanos = (long) ((deadline - now()) * 1e9);
        Optional<Line> next = ended || nanos <= 0 ? null : lines.poll(nanos, TimeUnit.NANOSECONDS);
        if (next == null) {
            return null;
        }
        ended = next.isEmpty();
        return next.orElse(null);
    }

    /** The lines up to the end of the output or the deadline. */
    List<String> rest(double deadline) throws InterruptedException {
        List<String> rest = new ArrayList<>();
        for (Line line = next(deadline); line != null; line = next(deadline)) {
            rest.add(line.text());
        }
        return rest;
    }

    @Override
    public void close() {
        if (!ended) {
            killDescendants(process.toHandle());
        }
        process.destroyForcibly().onExit().join();
    }

    private void readOutput() {
        try (BufferedReader output = process.inputReader(UTF_8)) {
            for (String text = output.readLine(); text != null; text = output.readLine()) {
                lines.add(Optional.of(new Line(text, now())));
            }
        } catch (IOException e) {
            // Killing the process closes the stream, which ends the output like any other end.
        } finally {
            lines.add(Optional.empty());
        }
    }
}
