package dev.fairway.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The results.tsv of a folder: a row for each solver and problem, appended as it is measured. The last one counts. */
final class Ledger {
    private static final List<String> COLUMNS = List.of(
            "set",
            "problem",
            "solver",
            "verdict",
            "seconds",
            "limit",
            "threads",
            "repeats",
            "status",
            "objective",
            "error",
            "iterations",
            "read",
            "presolve",
            "ordering",
            "assembly",
            "factorisation",
            "solves",
            "other",
            "method",
            "backend",
            "factoriser",
            "system",
            "flops",
            "message");

    private final Path file;
    private final Map<List<String>, Measurement> rows = new LinkedHashMap<>();

    Ledger(Path folder) throws IOException {
        file = folder.resolve("results.tsv");
        if (Files.exists(file)) {
            for (Map<String, String> row : Table.readTsv(file, COLUMNS.toArray(String[]::new))) {
                remember(new Measurement(row));
            }
        }
    }

    boolean has(String set, String problem, String solver) {
        return rows.containsKey(List.of(set, problem, solver));
    }

    List<Measurement> rows() {
        return List.copyOf(rows.values());
    }

    void append(Measurement row) throws IOException {
        if (!Files.exists(file)) {
            Places.writeWhole(file, String.join("\t", COLUMNS) + "\n");
        }
        Files.writeString(
                file,
                COLUMNS.stream().map(row::text).collect(Collectors.joining("\t", "", "\n")),
                StandardOpenOption.APPEND);
        remember(row);
    }

    private void remember(Measurement row) {
        rows.put(List.of(row.text("set"), row.text("problem"), row.text("solver")), row);
    }
}
