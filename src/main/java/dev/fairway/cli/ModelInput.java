package dev.fairway.cli;

import dev.fairway.Basis;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Program;
import dev.fairway.Sense;
import dev.fairway.Status;
import dev.fairway.run.Control;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Reads the file that an operand names, within a time limit that starts here and goes on to cover the solve. */
final class ModelInput {
    static final String STANDARD_INPUT = "-";
    static final Option RELAX = Option.flag("--relax", "Treat integer variables as continuous, instead of refusing.");
    static final Option SENSE =
            Option.among("--sense", new String[] {"min", "max"}, "Minimise or maximise, whatever the file says.");

    static final Option READ_LIMIT = Option.valued(
            "--read-limit", "SIZE", "Read up to this much unpacked text, such as 20G, in place of the default limits.");

    private static final long POLL_MILLIS = 20;

    private final long startNanos = System.nanoTime();
    private final String file;
    private final Options options;
    private final Terminal terminal;

    /** Reading was cancelled, or ran out of time or memory. */
    static final class Interrupted extends IOException {
        private static final long serialVersionUID = 1;
        final Status status;

        Interrupted(Status status, String message) {
            super(message);
            this.status = status;
        }
    }

    ModelInput(String file, Options options, Terminal terminal) {
        this.file = file;
        this.options = options.withStopSignal(terminal.stop);
        this.terminal = terminal;
    }

    /** The model in the sense that the user asks for. */
    static Model withSense(Model model, Invocation given) {
        return given.has(SENSE) ? model.withSense(sense(given.text(SENSE))) : model;
    }

    /** The same for a program of any kind, although SDPA's form has no other sense than minimising. */
    static Program withSense(String file, Program program, Invocation given) throws IOException {
        if (program instanceof Model model) {
            return withSense(model, given);
        }
        if (given.has(SENSE) && sense(given.text(SENSE)) == Sense.MAXIMISE) {
            throw new IOException(file + ": a semidefinite program is always minimised; negate its costs instead");
        }
        return program;
    }

    /** A page is sent to others, so its title leaves out the folders. */
    static String title(String file) {
        return file.equals(STANDARD_INPUT) ? "standard input" : new File(file).getName();
    }

    static Sense sense(String choice) {
        return choice.equals("max") ? Sense.MAXIMISE : Sense.MINIMISE;
    }

    /** Reads a linear or quadratic model, and prints its warnings. */
    Model read() throws IOException {
        if (readAny() instanceof Model model) {
            return model;
        }
        throw new IOException(
                file + ": this is a semidefinite program, which only solve, check, info and compare take");
    }

    /** Reads a program of any kind, and prints its warnings. */
    Program readAny() throws IOException {
        try {
            Program program = isRegularFile() ? readProgram() : patiently(this::readProgram);
            if (program instanceof Model model) {
                terminal.warn(model.warnings());
            }
            return program;
        } catch (InterruptedIOException e) {
            throw interrupted();
        }
    }

    Basis readBasis(Path path, Model model) throws IOException {
        try {
            return patiently(() -> Basis.read(path, model, remaining()));
        } catch (InterruptedIOException e) {
            throw interrupted();
        }
    }

    /** The options for the solve, with the time that is left. */
    Options remaining() {
        return options.withTimeSpent(elapsed());
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }

    /** Reads on a thread that can be left behind: a read from a silent pipe heeds neither the clock nor the signal. */
    <T> T patiently(Callable<T> reading) throws IOException {
        FutureTask<T> task = new FutureTask<>(reading);
        Thread reader = new Thread(task, "fairway-reader");
        reader.setDaemon(true);
        reader.start();
        while (!terminal.stop.isDone() && !isOutOfTime()) {
            try {
                return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillReading) {
                // Look at the clock and the signal again.
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                break;
            } catch (ExecutionException e) {
                if (e.getCause() instanceof IOException failure) {
                    throw failure;
                }
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
            }
        }
        throw interrupted();
    }

    private boolean isRegularFile() {
        return !file.equals(STANDARD_INPUT) && Files.isRegularFile(Path.of(file));
    }

    private Program readProgram() throws IOException {
        return file.equals(STANDARD_INPUT)
                ? Fairway.readAny(terminal.in, file, options)
                : Fairway.readAny(Path.of(file), options);
    }

    private boolean isOutOfTime() {
        return options.timeLimit().isPresent()
                && elapsed().compareTo(options.timeLimit().get()) >= 0;
    }

    private Interrupted interrupted() {
        if (!isOutOfTime()) {
            return new Interrupted(Status.CANCELLED, file + ": cancelled before it was read");
        }
        String reached =
                Control.timeLimitReached(options.timeLimit().orElseThrow().toNanos());
        return new Interrupted(Status.TIME_LIMIT, file + ": " + reached + " while reading");
    }
}
