package dev.fairway.cli;

import dev.fairway.json.JsonWriter;
import dev.fairway.model.Names;
import dev.fairway.report.Figures;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;

/** The standard streams, in UTF-8 whatever the locale, and the user's signal to stop. */
final class Terminal {
    private static final int LABEL_WIDTH = 14;

    final InputStream in;

    /** Standard output, which is buffered. */
    final Writer out;

    final CompletableFuture<Boolean> stop;

    /** Whether a person watches standard error. */
    final boolean interactive;

    private final OutputStream rawOut;
    private final OutputStream err;

    /** Standard output can take no more. It is unchecked so as to pass every handler for one file's troubles. */
    static final class OutputLost extends RuntimeException {
        private static final long serialVersionUID = 1;

        OutputLost(IOException cause) {
            super(cause.getMessage(), cause);
        }

        /** Whether the reader has just had enough, as {@code head} does. */
        boolean isClosedPipe() {
            return "Broken pipe".equals(getMessage());
        }
    }

    Terminal(InputStream in, OutputStream out, OutputStream err, CompletableFuture<Boolean> stop, boolean interactive) {
        this.in = in;
        this.rawOut = out;
        this.out = new BufferedWriter(new OutputStreamWriter(new Guarded(), StandardCharsets.UTF_8));
        this.err = err;
        this.stop = stop;
        this.interactive = interactive;
    }

    /** A terminal with the same input and signal, whose output goes elsewhere. */
    Terminal redirected(OutputStream newOut, OutputStream newErr) {
        return new Terminal(in, newOut, newErr, stop, false);
    }

    void print(String line) throws IOException {
        out.append(Names.withoutControls(line, '?')).append('\n');
    }

    /** One line of a two-column summary. */
    void print(String label, String text) throws IOException {
        print(Figures.left("  " + label + " ", LABEL_WIDTH) + text);
    }

    /** Starts the JSON object about a file. */
    JsonWriter beginJson(String file) throws IOException {
        return new JsonWriter(out).beginObject().name("file").value(file);
    }

    void log(String line) {
        logVerbatim(Names.withoutControls(line, '?') + "\n");
    }

    void warn(Iterable<String> warnings) {
        for (String warning : warnings) {
            log("warning: " + warning);
        }
    }

    void complain(String message) {
        log("error: " + message);
    }

    void logVerbatim(String text) {
        try {
            err.write(text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException ignored) {
            // There is nowhere left to report it, and the answer matters more than the log.
        }
    }

    private final class Guarded extends OutputStream {
        @Override
        public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int from, int length) {
            try {
                rawOut.write(bytes, from, length);
            } catch (IOException e) {
                throw new OutputLost(e);
            }
        }
    }
}
