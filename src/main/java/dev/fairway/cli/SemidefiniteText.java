package dev.fairway.cli;

import dev.fairway.BlockMatrix;
import dev.fairway.SemidefiniteModel;
import dev.fairway.SemidefiniteResult;
import dev.fairway.Status;
import dev.fairway.json.JsonWriter;
import dev.fairway.model.Numerals;
import dev.fairway.report.Figures;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** A semidefinite program and its result, for people to read. Indices count from 1, as in SDPA files. */
final class SemidefiniteText {
    private static final int LISTED_ORDERS = 8;
    private static final int INDEX_WIDTH = 8;
    private static final int CELL_WIDTH = 18;

    private SemidefiniteText() {}

    static String size(SemidefiniteModel model) {
        return Figures.count(model.variables(), "variable") + ", " + Figures.count(model.blocks(), "block") + ", "
                + Figures.count(model.nonzeros(), "nonzero");
    }

    static void describe(String file, SemidefiniteModel model, Terminal terminal) throws IOException {
        Map<Integer, Integer> counts = new TreeMap<>(Collections.reverseOrder());
        long inequalities = 0;
        for (int b = 0; b < model.blocks(); b++) {
            if (model.isDiagonal(b)) {
                inequalities += model.order(b);
            } else {
                counts.merge(model.order(b), 1, Integer::sum);
            }
        }
        StringJoiner orders = new StringJoiner(", ").setEmptyValue("none");
        counts.entrySet().stream()
                .limit(LISTED_ORDERS)
                .forEach(count -> orders.add(count.getValue() + " of order " + count.getKey()));
        terminal.print(file + ": " + size(model));
        terminal.print("objective", "minimise, linear, over a semidefinite constraint");
        terminal.print("blocks", orders + (counts.size() > LISTED_ORDERS ? ", ..." : ""));
        terminal.print("diagonal", Figures.count(inequalities, "row"));
        if (model.isRelaxation()) {
            terminal.print("integers", "some variables are integer, so solve needs --relax");
        }
    }

    static void describeAsJson(String file, SemidefiniteModel model, Terminal terminal) throws IOException {
        JsonWriter json = terminal.beginJson(file);
        json.name("sense").value("min");
        json.name("variables").value(model.variables()).name("blocks").beginArray();
        for (int b = 0; b < model.blocks(); b++) {
            json.value(model.isDiagonal(b) ? -model.order(b) : model.order(b));
        }
        json.endArray().name("nonzeros").value(model.nonzeros());
        json.name("integer").value(model.isRelaxation()).endLine();
    }

    static void summary(String file, SemidefiniteResult result, Terminal terminal) throws IOException {
        ResultText.verdict(file, result, result.model(), terminal);
        if (result.hasDual()) {
            terminal.print("objective", ResultText.objective(result.objective(), result.status()));
            terminal.print("dimacs", errors(result.check().dimacs()));
        } else if (result.status().isDefinite()) {
            terminal.print("proof", result.check().reason());
        }
        ResultText.accuracy(result.accuracy(), terminal);
        ResultText.effort(result, terminal);
    }

    static String errors(double[] dimacs) {
        StringJoiner text = new StringJoiner(", ");
        for (double error : dimacs) {
            text.add(Numerals.scientific(error, 2));
        }
        return text.toString();
    }

    static void tables(SemidefiniteResult result, Terminal terminal) throws IOException {
        if (result.hasValues()) {
            vector("value", result.values(), terminal);
        }
        if (result.hasDual()) {
            matrix("Y", result.model(), result.dual(), terminal);
        }
        if (result.status() == Status.UNBOUNDED) {
            vector("ray", result.ray().orElseThrow(), terminal);
        }
        if (result.status() == Status.INFEASIBLE) {
            matrix("farkas", result.model(), result.farkas().orElseThrow(), terminal);
        }
    }

    private static void vector(String heading, double[] values, Terminal terminal) throws IOException {
        terminal.print("");
        line(terminal, heading, "variable");
        for (int i = 0; i < values.length; i++) {
            line(terminal, Figures.objective(values[i]), Figures.variable(i));
        }
    }

    /** The nonzero entries of the upper triangle. */
    private static void matrix(String heading, SemidefiniteModel model, BlockMatrix matrix, Terminal terminal)
            throws IOException {
        terminal.print("");
        line(terminal, heading, "block", "row", "column");
        for (int b = 0; b < model.blocks(); b++) {
            for (int i = 0; i < model.order(b); i++) {
                for (int j = i; j < (model.isDiagonal(b) ? i + 1 : model.order(b)); j++) {
                    if (matrix.get(b, i, j) != 0) {
                        line(terminal, Figures.objective(matrix.get(b, i, j)), b + 1, i + 1, j + 1);
                    }
                }
            }
        }
    }

    private static void line(Terminal terminal, String cell, Object... indices) throws IOException {
        StringBuilder line = new StringBuilder("  ");
        for (Object index : indices) {
            line.append(Figures.left(index.toString(), INDEX_WIDTH));
        }
        terminal.print(line + Figures.right(cell, CELL_WIDTH));
    }
}
