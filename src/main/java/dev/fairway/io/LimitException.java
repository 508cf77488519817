package dev.fairway.io;

import java.io.IOException;

/** A file that is over a limit on its text. Unlike a {@link FormatException}, it ends every way of reading that file. */
public final class LimitException extends IOException {
    private static final long serialVersionUID = 1;

    LimitException(String source, String reason) {
        super(FormatException.located(source, 0, reason));
    }
}
