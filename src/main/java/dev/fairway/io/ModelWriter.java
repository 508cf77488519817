package dev.fairway.io;

import dev.fairway.model.NamedProblem;
import dev.fairway.model.Names;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes a model so that reading it gives the same numbers, in the same order, under the same names. */
public final class ModelWriter {
    /** How many renamings the notes list. The file's opening comments list them all. */
    private static final int LISTED_RENAMINGS = 20;

    private ModelWriter() {}

    /**
     * Writes MPS (.mps, .qps) or CPLEX LP (.lp), compressed if .gz or .bz2 follows, whole or not at all.
     *
     * @return notes for the user on what could not be kept exactly
     */
    public static List<String> write(NamedProblem model, Path path) throws IOException {
        Format format = Format.ofName(path.toString());
        if (format != Format.MPS && format != Format.LP) {
            throw new IOException(
                    path + ": the name must end in .mps, .qps or .lp to give the format, then .gz or .bz2 if wanted");
        }
        List<String> notes = new ArrayList<>();
        WholeFile.writeText(path, text(model, format, notes));
        return List.copyOf(notes);
    }

    /** As {@link #write(NamedProblem, Path)}, to a stream that is flushed and left open. The name may be just an extension. */
    public static List<String> write(NamedProblem model, OutputStream out, String name) throws IOException {
        Format format = Format.ofName("." + name);
        if (format != Format.MPS && format != Format.LP) {
            throw new IllegalArgumentException(
                    "the format must be mps, qps or lp, then .gz or .bz2 if wanted, not '" + name + "'");
        }
        List<String> notes = new ArrayList<>();
        WholeFile.fill(out, WholeFile.encoded(name, text(model, format, notes)));
        return List.copyOf(notes);
    }

    private static WholeFile.Text text(NamedProblem model, Format format, List<String> notes) {
        List<String> renamings = new ArrayList<>();
        NamedProblem written = respelled(model, format == Format.MPS, renamings);
        notes.addAll(renamings.subList(0, Math.min(renamings.size(), LISTED_RENAMINGS)));
        if (renamings.size() > notes.size()) {
            notes.add("renamed " + (renamings.size() - notes.size()) + " more; the file's opening comments list all");
        }
        return out -> {
            for (String renaming : renamings) {
                out.append(format == Format.MPS ? "* " : "\\ ").append(renaming).append('\n');
            }
            if (format == Format.MPS) {
                new MpsWriter(written, out).write(notes);
            } else {
                new LpWriter(written, out).write(notes);
            }
        };
    }

    /** A title that fits on one line and in one token's limit. */
    static String title(String name) {
        String start = name.substring(0, Math.min(name.length(), LineScanner.MAX_TOKEN_BYTES / 4));
        return Names.withoutControls(start, ' ').trim();
    }

    private static NamedProblem respelled(NamedProblem model, boolean mps, List<String> renamings) {
        Spelling spelling = mps ? Spelling.MPS_ROW : Spelling.LP;
        Names columns = (mps ? Spelling.MPS_COLUMN : Spelling.LP).apply(model.columns());
        Names rows = spelling.apply(model.rows());
        String title = title(model.name());
        String objective = model.objectiveName();
        if (mps || !objective.isEmpty()) {
            objective = spelling.objective(objective, rows);
        }
        noteChange("the model", model.name(), title, renamings);
        if (!model.objectiveName().isEmpty()) {
            noteChange("the objective", model.objectiveName(), objective, renamings);
        }
        for (int j = 0; j < columns.size(); j++) {
            noteChange("column", model.columns().get(j), columns.get(j), renamings);
        }
        for (int i = 0; i < rows.size(); i++) {
            noteChange("row", model.rows().get(i), rows.get(i), renamings);
        }
        return new NamedProblem(title, objective, model.problem(), columns, rows, model.exact());
    }

    private static void noteChange(String kind, String name, String written, List<String> renamings) {
        if (!name.equals(written)) {
            renamings.add("renamed " + kind + " '" + Names.withoutControls(name, ' ') + "' to '" + written + "'");
        }
    }
}
