package dev.fairway;

import dev.fairway.io.FormatException;
import java.io.IOException;

/** A file that could be opened but not understood, or that holds what Fairway does not solve. */
public final class ModelFileException extends IOException {
    private static final long serialVersionUID = 1;

    /** The file's name. */
    private final String file;

    /** The line, or 0. */
    private final long line;

    /** The cause alone. */
    private final String reason;

    ModelFileException(FormatException cause) {
        super(cause.getMessage());
        file = cause.source();
        line = cause.line();
        reason = cause.reason();
    }

    /** {@return the name that the file was read under} */
    public String file() {
        return file;
    }

    /** {@return the line at fault, counted from 1, or 0 for the file as a whole} */
    public long line() {
        return line;
    }

    /** {@return the cause, without the file and line that the message starts with} */
    public String reason() {
        return reason;
    }
}
