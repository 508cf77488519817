package dev.fairway.cli;

import dev.fairway.Model;
import dev.fairway.Program;
import dev.fairway.SemidefiniteModel;
import dev.fairway.Sense;
import dev.fairway.json.JsonWriter;
import dev.fairway.model.Numerals;
import dev.fairway.report.Figures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** {@code fairway info}: describes a model without solving it. */
final class InfoCommand extends Command {
    private static final Option JSON = Option.flag("--json", "Print the description as a JSON object.");
    private static final int LISTED_DENSE_COLUMNS = 5;

    InfoCommand() {
        super(
                "info",
                "FILE",
                "Show a model's sizes, coefficient ranges, dense columns and scaling.",
                "Ranges are of magnitudes, leaving out zeros and infinite bounds.\n",
                List.of(JSON, SolveOptions.MEMORY_LIMIT, ModelInput.READ_LIMIT));
    }

    @Override
    int run(Invocation given, Terminal terminal) throws IOException {
        String file = given.operands(1, 1).get(0);
        Program program = new ModelInput(file, SolveOptions.ofSizes(given).withRelaxation(true), terminal).readAny();
        if (program instanceof Model model && given.has(JSON)) {
            printJson(file, model, new ModelStatistics(model), terminal);
        } else if (program instanceof Model model) {
            print(file, model, new ModelStatistics(model), terminal);
        } else if (given.has(JSON)) {
            SemidefiniteText.describeAsJson(file, (SemidefiniteModel) program, terminal);
        } else {
            SemidefiniteText.describe(file, (SemidefiniteModel) program, terminal);
        }
        return Exit.SUCCESS;
    }

    private static void print(String file, Model model, ModelStatistics statistics, Terminal terminal)
            throws IOException {
        terminal.print(file + ": " + IterationLog.size(model));
        if (!model.name().isEmpty()) {
            terminal.print("name", model.name());
        }
        int quadratic = model.quadratic().nonzeros();
        terminal.print(
                "objective",
                (model.sense() == Sense.MAXIMISE ? "maximise" : "minimise")
                        + (quadratic == 0 ? ", linear" : ", quadratic with " + Figures.count(quadratic, "nonzero"))
                        + (model.constant() == 0 ? "" : ", constant " + Figures.objective(model.constant())));
        terminal.print("rows", kinds(statistics.rowKinds));
        terminal.print("columns", kinds(statistics.columnKinds));
        if (model.isRelaxation()) {
            terminal.print("integers", "some columns are integer, so solve needs --relax");
        }
        for (Map.Entry<String, ModelStatistics.Span> part : statistics.spans.entrySet()) {
            ModelStatistics.Span span = part.getValue();
            terminal.print(
                    part.getKey(), Numerals.general(span.least(), 3) + " to " + Numerals.general(span.greatest(), 3));
        }
        terminal.print("dense", dense(statistics.denseColumns));
        for (String warning : statistics.warnings) {
            terminal.print("warning", warning);
        }
    }

    private static String kinds(Map<String, Integer> counts) {
        StringJoiner text = new StringJoiner(", ").setEmptyValue("none");
        counts.forEach((kind, count) -> {
            if (count > 0) {
                text.add(count + " " + kind + (kind.equals("lower") || kind.equals("upper") ? "-bounded" : ""));
            }
        });
        return text.toString();
    }

    private static String dense(List<ModelStatistics.DenseColumn> columns) {
        StringJoiner text = new StringJoiner(", ", Figures.count(columns.size(), "column") + ": ", "");
        for (ModelStatistics.DenseColumn column : columns.subList(0, Math.min(columns.size(), LISTED_DENSE_COLUMNS))) {
            text.add(column.name() + " (" + column.entries() + " entries)");
        }
        return text.setEmptyValue("no columns") + (columns.size() > LISTED_DENSE_COLUMNS ? ", ..." : "");
    }

    private static void printJson(String file, Model model, ModelStatistics statistics, Terminal terminal)
            throws IOException {
        JsonWriter json = terminal.beginJson(file);
        json.name("name").value(model.name());
        json.name("sense").value(model.sense() == Sense.MAXIMISE ? "max" : "min");
        json.name("rows").value(model.constraints().size());
        json.name("columns").value(model.variables().size());
        json.name("nonzeros").value(model.matrix().nonzeros());
        json.name("quadratic_nonzeros").value(model.quadratic().nonzeros());
        json.name("integer").value(model.isRelaxation());
        writeCounts(json.name("row_kinds"), statistics.rowKinds);
        writeCounts(json.name("column_kinds"), statistics.columnKinds);
        json.name("ranges").beginObject();
        for (Map.Entry<String, ModelStatistics.Span> part : statistics.spans.entrySet()) {
            json.name(part.getKey())
                    .values(part.getValue().least(), part.getValue().greatest());
        }
        json.endObject().name("dense_columns").beginObject();
        for (ModelStatistics.DenseColumn column : statistics.denseColumns) {
            json.name(column.name()).value(column.entries());
        }
        List<String> warnings = new ArrayList<>(model.warnings());
        warnings.addAll(statistics.warnings);
        json.endObject().name("warnings").values(warnings).endLine();
    }

    private static void writeCounts(JsonWriter json, Map<String, Integer> counts) throws IOException {
        json.beginObject();
        for (Map.Entry<String, Integer> count : counts.entrySet()) {
            json.name(count.getKey()).value(count.getValue().longValue());
        }
        json.endObject();
    }
}
