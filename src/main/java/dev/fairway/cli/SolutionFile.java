package dev.fairway.cli;

import dev.fairway.AbstractResult;
import dev.fairway.Model;
import dev.fairway.Result;
import dev.fairway.Variable;
import dev.fairway.report.Figures;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The formats of {@code --solution}. Each says how the solve ended, so that a last point never passes for an optimum. */
enum SolutionFile {
    JSON,
    CSV,
    SOL;

    /** What makes a spreadsheet read a cell as a formula. An apostrophe too, so that the guard can be undone. */
    private static final String GUARDED = "=+-@\t\r'";

    static SolutionFile formatOf(Path path) {
        for (SolutionFile format : values()) {
            if (path.toString().toUpperCase(Locale.ROOT).endsWith("." + format.name())) {
                return format;
            }
        }
        throw new UsageException("--solution must end in .json, .csv or .sol to give the format, not '" + path + "'");
    }

    /** Only JSON can hold the answer to a semidefinite program. */
    void write(AbstractResult result, Writer out) throws IOException {
        switch (this) {
            case JSON -> writeJson(result, true, out);
            case CSV -> writeCsv((Result) result, out);
            case SOL -> writeSol((Result) result, out);
        }
    }

    static void writeJson(AbstractResult result, boolean values, Writer out) throws IOException {
        result.writeJson(out, values);
        out.append('\n');
    }

    /** One "name value" line for each column. */
    static void writeColumns(Model model, double[] x, Writer out) throws IOException {
        for (Variable column : model.variables()) {
            out.append(column.name() + " " + Figures.exact(x[column.index()]) + "\n");
        }
    }

    private static void writeSol(Result result, Writer out) throws IOException {
        out.append("# Status = " + result.status() + "\n");
        if (result.hasValues()) {
            out.append("# Objective value = " + Figures.exact(result.objective()) + "\n");
            writeColumns(result.model(), result.values(), out);
        }
    }

    private static void writeCsv(Result result, Writer out) throws IOException {
        List<Listing> listings = Listing.of(result, Figures::exact);
        Set<String> distinct = new LinkedHashSet<>(List.of("kind", "name", "value", "dual"));
        for (Listing listing : listings) {
            for (Listing.Field field : listing.fields()) {
                distinct.add(csvHeading(field));
            }
        }
        List<String> headings = List.copyOf(distinct);
        writeRecord(headings, out);
        List<String> status = blankRecord("status", result.status().toString(), headings.size());
        status.set(2, Double.isFinite(result.objective()) ? Figures.exact(result.objective()) : "");
        if (headings.contains("exact_value")) {
            result.check()
                    .exactObjective()
                    .ifPresent(exact -> status.set(headings.indexOf("exact_value"), exact.toString()));
        }
        writeRecord(status, out);
        for (Listing listing : listings) {
            for (int k = 0; k < listing.size(); k++) {
                List<String> cells = blankRecord(listing.kind(), listing.names().apply(k), headings.size());
                for (Listing.Field field : listing.fields()) {
                    // A spreadsheet would read -inf as a formula.
                    String cell = field.cells().apply(k);
                    cells.set(headings.indexOf(csvHeading(field)), cell.endsWith("inf") ? "" : cell);
                }
                writeRecord(cells, out);
            }
        }
    }

    /** Columns and rows share one table. */
    private static String csvHeading(Listing.Field field) {
        return switch (field.heading()) {
            case "activity" -> "value";
            case "reduced_cost" -> "dual";
            case "exact_activity" -> "exact_value";
            case "exact_reduced_cost" -> "exact_dual";
            case "cost_from", "bound_from" -> "range_from";
            case "cost_to", "bound_to" -> "range_to";
            default -> field.heading();
        };
    }

    private static List<String> blankRecord(String kind, String name, int width) {
        List<String> cells = new ArrayList<>(Collections.nCopies(width, ""));
        cells.set(0, kind);
        cells.set(1, csvText(name));
        return cells;
    }

    private static void writeRecord(List<String> cells, Writer out) throws IOException {
        out.append(String.join(",", cells)).append('\n');
    }

    /** Semicolons are quoted too, since they part the cells in many locales. */
    private static String csvText(String name) {
        String text = GUARDED.indexOf(name.charAt(0)) >= 0 ? "'" + name : name;
        boolean plain = text.chars().noneMatch(c -> c <= ' ' || c == ',' || c == ';' || c == '"');
        return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
