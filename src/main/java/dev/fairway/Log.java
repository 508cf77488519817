package dev.fairway;

import java.lang.System.Logger.Level;
import org.jspecify.annotations.Nullable;

/** The library's log. It stays at debug level, because the JDK's default handler prints anything above that. */
final class Log {
    private static final System.Logger LOGGER = System.getLogger("dev.fairway");

    private Log() {}

    static void debug(String message, @Nullable Throwable cause) {
        LOGGER.log(Level.DEBUG, message, cause);
    }
}
