package dev.fairway.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One problem of a set. Without a reference, Fairway's checked answer serves as one. */
record Instance(String name, Path file, @Nullable Reference reference) {
    private static final Pattern FILE_NAME = Pattern.compile("(.+)(\\.mps|\\.qps|\\.lp|\\.dat-s)(\\.gz)?");

    /** The problem files of a folder, with the answers in its reference.tsv if it has one. */
    static List<Instance> allIn(Path folder) throws IOException {
        Path table = folder.resolve("reference.tsv");
        Map<String, Reference> references = Files.exists(table) ? Reference.read(table) : Map.of();
        return Places.filesIn(folder).stream()
                .filter(file -> !suffixOf(file).isEmpty())
                .map(file -> new Instance(nameOf(file), file, references.get(nameOf(file))))
                .toList();
    }

    static String nameOf(Path file) {
        return FILE_NAME.matcher(String.valueOf(file.getFileName())).replaceFirst("$1");
    }

    /** The suffix that names the format, or an empty string. */
    static String suffixOf(Path file) {
        Matcher parts = FILE_NAME.matcher(String.valueOf(file.getFileName()));
        return parts.matches() ? parts.group(2) : "";
    }
}
