package dev.fairway.cli;

import dev.fairway.run.Control;
import dev.fairway.sparse.Capacity;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The settings of a call of highs, from its arguments and its options file, and what they mean to {@code solve}. */
final class HighsSettings {
    /** The keys that pass their value straight to an option. */
    private static final Map<String, Option> PASSED = Map.of(
            "time_limit", SolveOptions.TIME_LIMIT,
            "memory_limit", SolveOptions.MEMORY_LIMIT,
            "read_limit", ModelInput.READ_LIMIT,
            "threads", SolveOptions.THREADS,
            "run_crossover", SolveOptions.CROSSOVER,
            "presolve", SolveOptions.PRESOLVE);

    /** The values that leave the choice to the solver. */
    private static final Set<String> DEFAULTS = Set.of("choose", "inf", "threads=0");

    /** The keys that are read elsewhere, and those that PuLP sends but that change nothing here. */
    private static final Set<String> OTHERS = Set.of(
            "options_file",
            "solution_file",
            "log_file",
            "log_to_console",
            "solver",
            "solve_relaxation",
            "write_solution_to_file",
            "write_solution_style",
            "read_solution_file",
            "parallel",
            "mip_rel_gap",
            "mip_abs_gap");

    /** PuLP's options file is a few hundred bytes. */
    private static final int MAX_FILE_BYTES = 1 << 20;

    /** What PuLP passes for {@code mip=False}. */
    private static final String SIMPLEX = "--solver=simplex";

    private final Map<String, String> values = new LinkedHashMap<>();
    private final List<String> models = new ArrayList<>();
    private final boolean mipIsFalse;

    HighsSettings(List<String> given) throws IOException {
        List<String> words = new ArrayList<>(given);
        int place = placeOfMipFalse(words);
        mipIsFalse = place >= 0;
        if (mipIsFalse) {
            words.remove(place);
        }
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            if (!word.startsWith("-")) {
                models.add(word);
            } else {
                String setting = word.substring(word.startsWith("--") ? 2 : 1);
                boolean known = PASSED.containsKey(setting) || OTHERS.contains(setting);
                add(known && rest.hasNext() ? setting + "=" + rest.next() : setting);
            }
        }
        Path file = path("options_file");
        if (file != null) {
            new String(contents(file), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .forEach(this::add);
        }
    }

    @Nullable
    Path path(String key) {
        String value = values.getOrDefault(key, "");
        return value.isEmpty() ? null : Path.of(value);
    }

    boolean logsToConsole() {
        return !"false".equalsIgnoreCase(values.get("log_to_console"));
    }

    boolean asksForSimplex() {
        return "simplex".equals(values.get("solver"));
    }

    /** What asks for the relaxation of a model with integer variables, or null if nothing does. */
    @Nullable
    String reasonToRelax() {
        if ("true".equalsIgnoreCase(values.get("solve_relaxation"))) {
            return "solve_relaxation is set";
        }
        return mipIsFalse
                ? SIMPLEX + " stands where PuLP puts it for mip=False; to choose the method only, pass"
                        + " options=[\"solver=simplex\"], with no dashes"
                : null;
    }

    List<String> warnings() {
        return values.keySet().stream()
                .filter(key -> !PASSED.containsKey(key) && !OTHERS.contains(key))
                .map(key -> "the setting '" + key + "' is not known here, and is ignored")
                .toList();
    }

    List<String> asSolveWords() {
        // Like highs, end on a vertex unless told otherwise: models of flows and assignments count on it.
        List<String> words = new ArrayList<>(List.of(SolveOptions.CROSSOVER.name() + "=on"));
        values.forEach((key, value) -> {
            Option option = PASSED.get(key);
            if (option != null && !DEFAULTS.contains(value) && !DEFAULTS.contains(key + "=" + value)) {
                words.add(option.name() + "=" + value);
            }
        });
        if ("ipm".equals(values.get("solver"))) {
            words.add(SolveOptions.METHOD.name() + "=mehrotra");
        }
        words.addAll(models);
        return words;
    }

    /**
     * PuLP's command is the model, the options file, perhaps a time limit, and then its word for {@code mip=False}. A
     * user's own settings go in the file, or after all of PuLP's if they start with a dash.
     */
    private static int placeOfMipFalse(List<String> words) {
        if (words.size() < 3 || !words.get(1).startsWith("--options_file=")) {
            return -1;
        }
        int place = words.get(2).startsWith("--time_limit=") ? 3 : 2;
        return place < words.size() && words.get(place).equals(SIMPLEX) ? place : -1;
    }

    private byte[] contents(Path file) throws IOException {
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw new IOException(file + ": the options file cannot be read");
        }
        String word = ModelInput.READ_LIMIT.name() + "=" + values.getOrDefault("read_limit", "0K");
        long most = Invocation.parse(new SolveCommand(), List.of(word)).bytes(ModelInput.READ_LIMIT);
        int limit = (int) Math.min(Math.max(most, MAX_FILE_BYTES), Capacity.MAX_ARRAY_LENGTH);
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(limit);
            if (in.read() >= 0) {
                throw new IOException(file + ": the options file is larger than the limit of " + Control.size(limit)
                        + "; raise it with the argument --read_limit");
            }
            return bytes;
        }
    }

    /** The first of a repeated key counts, so arguments win over the file. */
    private void add(String setting) {
        int equals = setting.indexOf('=');
        String key = equals < 0 ? setting : setting.substring(0, equals);
        values.putIfAbsent(
                key.strip(), equals < 0 ? "" : setting.substring(equals + 1).strip());
    }
}
