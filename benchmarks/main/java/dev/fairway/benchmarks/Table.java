package dev.fairway.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The lines of a Markdown table, and of a tab-separated file. */
final class Table {
    private Table() {}

    static String header(Object... titles) {
        return row(titles) + "| --- ".repeat(titles.length) + "|\n";
    }

    /** Doubles get three significant digits. Other cells stay text, whatever they hold. */
    static String row(Object... cells) {
        StringBuilder line = new StringBuilder();
        for (Object cell : cells) {
            String text = cell instanceof Double number ? figure(number) : cell.toString();
            line.append("| ").append(escape(text).replace("|", "\\|")).append(' ');
        }
        return line.append("|\n").toString();
    }

    static String figure(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString()
                : "-";
    }

    static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }

    /** Reads each line after the header as a map from the header's words. */
    static List<Map<String, String>> readTsv(Path file, String... required) throws IOException {
        List<String> lines = Files.readAllLines(file);
        List<String> columns = List.of((lines.isEmpty() ? "" : lines.get(0)).split("\t", -1));
        if (!columns.containsAll(List.of(required))) {
            throw new IOException(file + ":1: expected the columns " + String.join(", ", required));
        }
        List<Map<String, String>> rows = new ArrayList<>();
        for (int k = 1; k < lines.size(); k++) {
            String[] cells = lines.get(k).split("\t", -1);
            if (cells.length != columns.size()) {
                throw new IOException(file + ":" + (k + 1) + ": expected " + columns.size() + " fields");
            }
            Map<String, String> row = new LinkedHashMap<>();
            for (int c = 0; c < cells.length; c++) {
                row.put(columns.get(c), cells[c]);
            }
            rows.add(row);
        }
        return rows;
    }

    /** The number in a field, or NaN for a dash or a missing field. */
    static double number(Map<String, String> row, String column) {
        String text = row.getOrDefault(column, "-");
        try {
            return text.equals("-") ? Double.NaN : Double.parseDouble(text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("the " + column + " '" + text + "' is not a number, in " + row, e);
        }
    }
}
