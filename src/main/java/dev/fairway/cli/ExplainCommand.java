package dev.fairway.cli;

import dev.fairway.Conflict;
import dev.fairway.Conflict.Member;
import dev.fairway.Fairway;
import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.Range;
import dev.fairway.Status;
import dev.fairway.json.JsonWriter;
import dev.fairway.report.Figures;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;

/** {@code fairway explain}: the rows and bounds that make a model infeasible. */
final class ExplainCommand extends Command {
    private static final Option JSON = Option.flag("--json", "Print the conflict as a JSON object.");
    private static final int MAX_TERMS = 8;
    private static final int MAX_WIDTH = 60;

    /** A relaxed bound below this fraction of the bound itself is what rounding left of zero. */
    private static final double ROUNDING = 1e-12;

    ExplainCommand() {
        super(
                "explain",
                "FILE",
                "Find rows and bounds of an infeasible model that cannot all hold.",
                """
                The conflict is irreducible: drop any one member, and the rest can hold. The objective plays
                no part. --method is for the first solve; simplex does the rest.

                Exit status: 0 for an irreducible conflict or a feasible model; 1 for a search that stopped,
                whose set may be reducible; 2 for bad input or usage.
                """,
                List.of(
                        JSON,
                        SolveOptions.METHOD,
                        SolveOptions.BACKEND,
                        SolveOptions.THREADS,
                        SolveOptions.TIME_LIMIT,
                        SolveOptions.ITERATION_LIMIT,
                        SolveOptions.MEMORY_LIMIT,
                        ModelInput.READ_LIMIT,
                        ModelInput.RELAX));
    }

    @Override
    int run(Invocation given, Terminal terminal) throws IOException {
        String file = given.operands(1, 1).get(0);
        ModelInput input = new ModelInput(file, SolveOptions.of(given, 1), terminal);
        Model model = input.read();
        Conflict conflict = Fairway.explain(model, input.remaining());
        String status = conflict.status() == Status.OPTIMAL
                ? "feasible"
                : conflict.status().toString();
        if (given.has(JSON)) {
            JsonWriter json = terminal.beginJson(file);
            json.name("status").value(status);
            writeJson(conflict, json);
            json.endLine();
        } else {
            terminal.print(file + ": " + status + (model.isRelaxation() ? " (continuous relaxation)" : ""));
            terminal.print("reason", conflict.message());
            if (!conflict.members().isEmpty()) {
                print(conflict, model, terminal);
            }
        }
        return Exit.of(conflict.status());
    }

    private static void writeJson(Conflict conflict, JsonWriter json) throws IOException {
        json.name("message").value(conflict.message()).name("iterations").value(conflict.iterations());
        json.name("irreducible").value(conflict.isIrreducible()).name("conflict");
        if (conflict.members().isEmpty()) {
            json.value((String) null);
            return;
        }
        json.beginObject().name("rows").values(names(conflict, Member::isConstraint));
        json.name("lower").values(names(conflict, member -> !member.isConstraint() && !member.isUpper()));
        json.name("upper").values(names(conflict, member -> !member.isConstraint() && member.isUpper()));
        json.endObject();
    }

    private static List<String> names(Conflict conflict, Predicate<Member> kind) {
        return conflict.members().stream().filter(kind).map(Member::name).toList();
    }

    private static void print(Conflict conflict, Model model, Terminal terminal) throws IOException {
        List<Member> members = conflict.members();
        int rows = names(conflict, Member::isConstraint).size();
        terminal.print(
                "conflict", Figures.count(rows, "row") + " and " + Figures.count(members.size() - rows, "bound"));
        terminal.print("");
        List<String> lines = members.stream().map(new Statements(model)::of).toList();
        int width = Math.min(
                MAX_WIDTH, lines.stream().mapToInt(String::length).max().orElse(0));
        for (int k = 0; k < lines.size(); k++) {
            String remedy = conflict.isIrreducible() ? remedy(members.get(k)) : "";
            terminal.print(("  " + Figures.left(lines.get(k), width) + "   " + remedy).stripTrailing());
        }
        if (conflict.isIrreducible()) {
            terminal.print("");
            terminal.print(
                    "Any one change on the right ends this conflict. The model may hold others, so solve again.");
        }
    }

    private static String remedy(Member member) {
        if (Double.isInfinite(member.bound())) {
            return "make it finite";
        }
        double target = member.relaxedBound();
        return (member.isUpper() ? "raise " : "lower ") + Figures.objective(member.bound()) + " to "
                + Figures.objective(Math.abs(target) < ROUNDING * Math.abs(member.bound()) ? 0 : target);
    }

    /** Writes members as the modeller would, as in {@code row demand: x + 2 y >= 10}. */
    private static final class Statements {
        private final Model model;
        private final int[] start;
        private final int[] column;
        private final double[] value;

        Statements(Model model) {
            Matrix byRows = model.matrix().transpose();
            this.model = model;
            start = byRows.columnStarts();
            column = byRows.rowIndices();
            value = byRows.values();
        }

        String of(Member member) {
            String side = (member.isUpper() ? " <= " : " >= ") + Figures.objective(member.bound());
            if (!member.isConstraint()) {
                return "bound " + member.name() + side;
            }
            String row = "row   " + member.name() + ": ";
            String sum = sum(member.index());
            Range range = model.bounds(model.constraints().get(member.index()));
            if (range.lower() == range.upper()) {
                return row + sum + " = " + Figures.objective(range.lower());
            }
            return Double.isFinite(range.lower()) && Double.isFinite(range.upper())
                    ? row + Figures.objective(range.lower()) + " <= " + sum + " <= " + Figures.objective(range.upper())
                    : row + sum + side;
        }

        private String sum(int row) {
            int count = start[row + 1] - start[row];
            StringBuilder sum = new StringBuilder(count == 0 ? "0" : "");
            for (int p = start[row]; p < start[row] + Math.min(count, MAX_TERMS); p++) {
                sum.append(p == start[row] ? (value[p] < 0 ? "-" : "") : (value[p] < 0 ? " - " : " + "));
                sum.append(Math.abs(value[p]) == 1 ? "" : Figures.objective(Math.abs(value[p])) + " ");
                sum.append(model.variables().get(column[p]).name());
            }
            return count > MAX_TERMS ? sum + " + (" + (count - MAX_TERMS) + " more)" : sum.toString();
        }
    }
}
