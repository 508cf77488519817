package dev.fairway.io;

import dev.fairway.model.NamedProblem;
import dev.fairway.model.Place;
import dev.fairway.model.Problem;
import dev.fairway.sparse.SparseMatrix;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes free MPS, aligned to the fixed fields as far as names and numbers fit them. */
final class MpsWriter {
    static final int NAME_WIDTH = 8;

    /** Infinity as most readers know it. */
    private static final double INFINITE = 1e30;

    private final NamedProblem model;
    private final WrittenNumbers numbers;
    private final Problem problem;
    private final Writer out;
    private final String sideSet;
    private final String rangeSet;
    private final String boundSet;

    /** The header of the current section, until its first line is written. */
    private String pendingHeader = "";

    /** A row as MPS states it. The range is zero if it has none. */
    private record Row(String type, double side, double range) {}

    MpsWriter(NamedProblem model, Writer out) {
        this.model = model;
        this.numbers = new WrittenNumbers(model);
        this.problem = numbers.problem;
        this.out = out;
        sideSet = setName("RHS", model);
        rangeSet = setName("RNG", model);
        boundSet = setName("BND", model);
    }

    /** A name that no row or column has. Some readers take a line to have no set if it starts with one of theirs. */
    private static String setName(String stem, NamedProblem model) {
        String name = stem;
        for (int k = 1; isTaken(name, model); k++) {
            name = stem + k;
        }
        return name;
    }

    private static boolean isTaken(String name, NamedProblem model) {
        return model.rows().find(name) >= 0
                || model.columns().find(name) >= 0
                || model.objectiveName().equals(name);
    }

    /** Writes a data line. Trailing fields may be empty. */
    static void writeLine(Writer out, String code, String first, String second, String value) throws IOException {
        StringBuilder line = new StringBuilder(" ");
        pad(line, code, 2).append(' ');
        pad(line, first, NAME_WIDTH).append("  ");
        pad(line, second, NAME_WIDTH).append("  ").append(value);
        out.append(withoutTrailingSpaces(line)).append('\n');
    }

    static void writeName(Writer out, String title) throws IOException {
        out.write(title.isEmpty() ? "NAME\n" : "NAME          " + title + "\n");
    }

    void write(List<String> notes) throws IOException {
        writeName(out, model.name());
        out.write(problem.maximise() ? "OBJSENSE\n    MAX\nROWS\n" : "ROWS\n");
        writeLine(out, "N", model.objectiveName(), "", "");
        for (int i = 0; i < problem.rows(); i++) {
            writeLine(out, row(i).type(), model.rows().get(i), "", "");
        }
        writeColumns();
        writeSides();
        writeRanges(notes);
        pendingHeader = "BOUNDS\n";
        for (int j = 0; j < problem.columns(); j++) {
            writeBounds(j, problem.columnLower()[j], problem.columnUpper()[j]);
        }
        writeQuadratic();
        out.write("ENDATA\n");
    }

    private void writeColumns() throws IOException {
        out.write("COLUMNS\n");
        SparseMatrix matrix = problem.matrix();
        for (int j = 0; j < problem.columns(); j++) {
            String column = model.columns().get(j);
            if (problem.cost()[j] != 0 || matrix.count(j) == 0) {
                line("", column, model.objectiveName(), text(Place.OBJECTIVE, j, problem.cost()[j]));
            }
            for (int p = matrix.start()[j]; p < matrix.start()[j + 1]; p++) {
                int i = matrix.index()[p];
                line("", column, model.rows().get(i), text(i, j, matrix.value()[p]));
            }
        }
    }

    private void writeSides() throws IOException {
        out.write("RHS\n");
        if (problem.constant() != 0) {
            line(
                    "",
                    sideSet,
                    model.objectiveName(),
                    numbers.negated(Place.OBJECTIVE, Place.OBJECTIVE, problem.constant()));
        }
        for (int i = 0; i < problem.rows(); i++) {
            Row row = row(i);
            String side = text(i, row.type().equals("L") ? Place.UPPER : Place.LOWER, row.side());
            if (!side.equals("0")) {
                line("", sideSet, model.rows().get(i), side);
            }
        }
    }

    private void writeRanges(List<String> notes) throws IOException {
        pendingHeader = "RANGES\n";
        int rounded = 0;
        String first = "";
        for (int i = 0; i < problem.rows(); i++) {
            Row row = row(i);
            if (row.range() != 0 && numbers.isExact()) {
                line("", rangeSet, model.rows().get(i), numbers.width(i));
            } else if (row.range() != 0) {
                line("", rangeSet, model.rows().get(i), Decimals.format(row.range()));
                if (!isExact(row, problem.rowLower()[i], problem.rowUpper()[i]) && rounded++ == 0) {
                    first = model.rows().get(i);
                }
            }
        }
        if (rounded > 0) {
            notes.add("MPS holds a range as a width, so one limit moves by its last bit in row "
                    + LineScanner.quote(first) + (rounded > 1 ? " and " + (rounded - 1) + " more" : ""));
        }
    }

    private void writeBounds(int j, double lower, double upper) throws IOException {
        String column = model.columns().get(j);
        if (lower == upper) {
            line("FX", boundSet, column, text(Place.LOWER, j, lower));
            return;
        }
        if (lower == Double.NEGATIVE_INFINITY) {
            line(upper == Double.POSITIVE_INFINITY ? "FR" : "MI", boundSet, column, "");
        }
        if (upper != Double.POSITIVE_INFINITY) {
            line("UP", boundSet, column, text(Place.UPPER, j, upper));
        }
        // After UP, because a negative UP makes some readers drop a lower bound of zero.
        if (lower != Double.NEGATIVE_INFINITY && (lower != 0 || upper < 0)) {
            line("LO", boundSet, column, text(Place.LOWER, j, lower));
        }
    }

    private void writeQuadratic() throws IOException {
        pendingHeader = "QUADOBJ\n";
        SparseMatrix q = problem.quadratic();
        for (int j = 0; j < q.columns(); j++) {
            for (int p = q.start()[j]; p < q.start()[j + 1]; p++) {
                if (q.index()[p] >= j) {
                    line("", model.columns().get(j), model.columns().get(q.index()[p]), Decimals.format(q.value()[p]));
                }
            }
        }
    }

    private Row row(int i) throws IOException {
        double lower = problem.rowLower()[i];
        double upper = problem.rowUpper()[i];
        if (lower == upper) {
            return new Row("E", lower, 0);
        }
        if (lower == Double.NEGATIVE_INFINITY) {
            return new Row("L", upper, 0);
        }
        if (upper == Double.POSITIVE_INFINITY) {
            return new Row("G", lower, 0);
        }
        double width = upper - lower;
        if (!(width > 0 && Math.nextUp(width) < Problem.INFINITE_BOUND)) {
            throw new IOException("MPS cannot hold the limits " + lower + " and " + upper + " of row "
                    + LineScanner.quote(model.rows().get(i)) + "; the LP format can");
        }
        // Start from the smaller limit, so that any rounding falls on the last bit of the larger.
        boolean fromLower = Math.abs(lower) <= Math.abs(upper);
        Row nearest = new Row(fromLower ? "G" : "L", fromLower ? lower : upper, width);
        for (double range : new double[] {width, Math.nextUp(width), Math.nextDown(width)}) {
            Row candidate = new Row(nearest.type(), nearest.side(), range);
            if (isExact(candidate, lower, upper)) {
                return candidate;
            }
        }
        return nearest;
    }

    private static boolean isExact(Row row, double lower, double upper) {
        return row.type().equals("G") ? lower + row.range() == upper : upper - row.range() == lower;
    }

    private String text(int row, int column, double value) {
        return Double.isInfinite(value)
                ? Decimals.format(Math.copySign(INFINITE, value))
                : numbers.text(row, column, value);
    }

    private void line(String code, String first, String second, String value) throws IOException {
        out.write(pendingHeader);
        pendingHeader = "";
        writeLine(out, code, first, second, value);
    }

    /** Fixed fields are counted in bytes. */
    private static StringBuilder pad(StringBuilder line, String text, int width) {
        int bytes = text.length() >= width ? width : text.getBytes(StandardCharsets.UTF_8).length;
        return line.append(text).append(" ".repeat(Math.max(0, width - bytes)));
    }

    private static CharSequence withoutTrailingSpaces(StringBuilder line) {
        while (line.charAt(line.length() - 1) == ' ') {
            line.setLength(line.length() - 1);
        }
        return line;
    }
}
