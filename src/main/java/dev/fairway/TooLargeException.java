package dev.fairway;

import java.io.IOException;

/** A file whose reading passed a limit on size or on memory. The message names the limit, and how to raise it. */
public final class TooLargeException extends IOException {
    private static final long serialVersionUID = 1;

    /** Whether the limit was that of the options on memory. */
    private final boolean memory;

    TooLargeException(String message, boolean memory, Throwable cause) {
        super(message, cause);
        this.memory = memory;
    }

    /**
     * {@return true if the model is over {@link Options#withMemoryLimit}, and false if it is over a
     * {@linkplain Options#withReadLimit read limit} or does not fit the heap}
     */
    public boolean isMemoryLimit() {
        return memory;
    }
}
