package dev.fairway.io;

import dev.fairway.model.NamedProblem;
import dev.fairway.model.Names;
import dev.fairway.model.Vertex;
import dev.fairway.run.Control;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/**
 * What an MPS basis file holds, and how one is read and written.
 *
 * @param vertex has as many basic members as the model has rows, but may be singular
 */
public record BasisFile(Vertex vertex, List<String> warnings) {

    public static BasisFile read(Source source, NamedProblem model, Control control) throws IOException {
        return Fields.eitherLayout(
                source, control, needsFixed(model), (lines, fields) -> new BasisReader(lines, fields, model).read());
    }

    /**
     * Writes a basis, whole or not at all. Names with spaces are kept if all names fit the fixed fields; otherwise they
     * get the stand-ins of a written MPS file, which {@link #read} also knows.
     */
    public static void write(Path path, NamedProblem model, Vertex vertex) throws IOException {
        if (vertex.columns().length != model.columns().size()
                || vertex.rows().length != model.rows().size()
                || basics(vertex.columns()) + basics(vertex.rows()) != vertex.rows().length) {
            throw new IllegalArgumentException("a basis needs a state for each column and row, and one basic per row");
        }
        boolean fixed = needsFixed(model);
        Names columns = fixed ? model.columns() : Spelling.MPS_COLUMN.apply(model.columns());
        Names rows = fixed ? model.rows() : Spelling.MPS_ROW.apply(model.rows());
        WholeFile.writeText(path, out -> {
            MpsWriter.writeName(out, ModelWriter.title(model.name()));
            writeStates(out, vertex, columns, rows);
            out.write("ENDATA\n");
        });
    }

    private static void writeStates(Writer out, Vertex vertex, Names columns, Names rows) throws IOException {
        int i = 0;
        for (int j = 0; j < columns.size(); j++) {
            if (vertex.columns()[j] == Vertex.BASIC) {
                while (vertex.rows()[i] == Vertex.BASIC) {
                    i++;
                }
                String code = vertex.rows()[i] == Vertex.AT_UPPER ? "XU" : "XL";
                MpsWriter.writeLine(out, code, columns.get(j), rows.get(i++), "");
            } else if (vertex.columns()[j] == Vertex.AT_UPPER) {
                // Clp skips a line that has no second name.
                MpsWriter.writeLine(out, "UL", columns.get(j), "_dummy_", "");
            }
        }
    }

    private static int basics(byte[] states) {
        int count = 0;
        for (byte state : states) {
            count += state == Vertex.BASIC ? 1 : 0;
        }
        return count;
    }

    /** Whether some name holds a space, and the fixed fields can hold them all. */
    private static boolean needsFixed(NamedProblem model) {
        boolean spaced = false;
        for (Names names : List.of(model.columns(), model.rows())) {
            for (int k = 0; k < names.size(); k++) {
                String name = names.get(k);
                if (!fitsField(name)) {
                    return false;
                }
                spaced |= name.indexOf(' ') >= 0;
            }
        }
        return spaced;
    }

    private static boolean fitsField(String name) {
        return !name.isEmpty()
                && name.charAt(0) != '$'
                && name.getBytes(StandardCharsets.UTF_8).length <= MpsWriter.NAME_WIDTH
                && name.equals(ModelWriter.title(name));
    }
}
