package dev.fairway.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The warnings about one file. Of each kind, the first few are kept and the rest counted. */
final class Warnings {
    private static final int KEPT_OF_A_KIND = 5;

    private final String source;
    private final List<String> kept = new ArrayList<>();
    private final List<String> overflowed = new ArrayList<>();
    private final Map<String, Integer> counts = new HashMap<>();

    Warnings(String source) {
        this.source = source;
    }

    /** Adds a warning. Its kind completes the words "12 more warnings about". */
    void add(String kind, long line, String text) {
        int count = counts.getOrDefault(kind, 0) + 1;
        counts.put(kind, count);
        if (count <= KEPT_OF_A_KIND) {
            kept.add(FormatException.located(source, line, text));
        } else if (count == KEPT_OF_A_KIND + 1) {
            overflowed.add(kind);
        }
    }

    List<String> toList() {
        List<String> all = new ArrayList<>(kept);
        for (String kind : overflowed) {
            int more = counts.getOrDefault(kind, 0) - KEPT_OF_A_KIND;
            all.add(source + ": " + more + (more == 1 ? " more warning about " : " more warnings about ") + kind);
        }
        return List.copyOf(all);
    }
}
