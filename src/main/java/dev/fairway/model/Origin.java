package dev.fairway.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a model came from.
 *
 * @param file the name it was read under, or null if it was built
 * @param relaxed whether it had integer variables, now continuous
 */
public record Origin(@Nullable String file, long readNanos, List<String> warnings, boolean relaxed) {
    public static final Origin BUILT = new Origin(null, 0, List.of(), false);
}
