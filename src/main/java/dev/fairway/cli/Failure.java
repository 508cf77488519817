package dev.fairway.cli;

import dev.fairway.Status;
import dev.fairway.TooLargeException;
import dev.fairway.json.JsonWriter;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import org.jspecify.annotations.Nullable;

/** Work that ended without a result, in words for the user. */
record Failure(Status status, String message) {

    /** What something thrown means. {@link Terminal.OutputLost} is thrown on, since nothing more can be printed. */
    static Failure of(Throwable thrown) {
        if (thrown instanceof Terminal.OutputLost lost) {
            throw lost;
        }
        if (thrown instanceof ModelInput.Interrupted stopped) {
            return new Failure(stopped.status, String.valueOf(stopped.getMessage()));
        }
        if (thrown instanceof TooLargeException large && large.isMemoryLimit()) {
            return new Failure(Status.MEMORY_LIMIT, String.valueOf(large.getMessage()));
        }
        if (thrown instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return new Failure(
                    Status.MEMORY_LIMIT,
                    "out of memory with a Java heap of " + megabytes + " MB; raise it with -Xmx in FAIRWAY_OPTS");
        }
        String message;
        if (thrown instanceof IOException || thrown instanceof UsageException) {
            message = String.valueOf(thrown.getMessage());
        } else if (thrown instanceof InvalidPathException path) {
            message = path.getInput() + ": not a file name in this locale: " + path.getReason();
        } else if (thrown instanceof NoClassDefFoundError) {
            message = "a library is missing from the class path (" + thrown.getMessage() + "); start with bin/fairway";
        } else {
            System.getLogger("dev.fairway").log(System.Logger.Level.DEBUG, "internal error", thrown);
            StackTraceElement[] frames = thrown.getStackTrace();
            message = "internal error: " + thrown + (frames.length == 0 ? "" : " in " + frames[0]);
        }
        return new Failure(Status.ERROR, message);
    }

    /** Says it on standard error and, if asked, as a JSON object on standard output. Returns the exit status. */
    int report(Terminal terminal, @Nullable String file, boolean asJson) throws IOException {
        terminal.log(status + ": " + message);
        if (asJson) {
            JsonWriter json = new JsonWriter(terminal.out).beginObject();
            if (file != null) {
                json.name("file").value(file);
            }
            json.name("status").value(status.toString()).name("message").value(message);
            json.name("objective").value(Double.NaN).name("iterations").value(0).endLine();
        }
        return Exit.of(status);
    }
}
