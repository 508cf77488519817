package dev.fairway.io;

import java.io.IOException;

/** A file that could be opened but not understood. The message is "file:line: reason". */
public final class FormatException extends IOException {
    private static final long serialVersionUID = 1;

    private final String source;
    private final long line;
    private final String reason;

    /** Lines count from 1; zero stands for the file as a whole. */
    public FormatException(String source, long line, String reason) {
        super(located(source, line, reason));
        this.source = source;
        this.line = line;
        this.reason = reason;
    }

    public String source() {
        return source;
    }

    public long line() {
        return line;
    }

    public String reason() {
        return reason;
    }

    static String located(String source, long line, String text) {
        return source + (line > 0 ? ":" + line : "") + ": " + text;
    }
}
