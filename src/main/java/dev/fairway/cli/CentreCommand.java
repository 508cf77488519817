package dev.fairway.cli;

import dev.fairway.CentralPoint;
import dev.fairway.Constraint;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Status;
import dev.fairway.Variable;
import dev.fairway.json.JsonWriter;
import dev.fairway.report.Figures;
import java.io.IOException;
import java.util.List;

/** {@code fairway centre}: the analytic centre of a model, or one point of its central path. */
final class CentreCommand extends Command {
    private static final Option MU =
            Option.valued("--mu", "MU", "Find the point of the central path for this barrier weight instead.");
    private static final Option JSON = Option.flag("--json", "Print the point as a JSON object.");

    CentreCommand() {
        super(
                "centre",
                "FILE",
                "Find the analytic centre, or a point of the central path.",
                """
                The barrier has a term for each finite bound of a column or row that is not fixed.
                The model is not presolved. Exit status: 0 if the point is found, 1 if not.
                """,
                List.of(
                        MU,
                        JSON,
                        SolveOptions.BACKEND,
                        SolveOptions.THREADS,
                        SolveOptions.TOLERANCE,
                        SolveOptions.TIME_LIMIT,
                        SolveOptions.ITERATION_LIMIT,
                        SolveOptions.MEMORY_LIMIT,
                        ModelInput.READ_LIMIT,
                        ModelInput.RELAX,
                        ModelInput.SENSE));
    }

    @Override
    int run(Invocation given, Terminal terminal) throws IOException {
        String file = given.operands(1, 1).get(0);
        double mu = given.has(MU) ? given.number(MU) : Double.POSITIVE_INFINITY;
        if (given.has(MU) && !(mu > 0 && Double.isFinite(mu))) {
            throw given.refusal(MU, "a positive number");
        }
        ModelInput input = new ModelInput(file, SolveOptions.of(given, 1), terminal);
        Model model = ModelInput.withSense(input.read(), given);
        CentralPoint point = given.has(MU)
                ? Fairway.centralPoint(model, mu, input.remaining())
                : Fairway.analyticCentre(model, input.remaining());
        if (given.has(JSON)) {
            printJson(file, model, mu, point, terminal);
        } else if (point.status() == Status.OPTIMAL) {
            String what = given.has(MU) ? "central path at mu = " + given.text(MU) : "analytic centre";
            print(file + ": " + what, model, point, terminal);
        } else {
            terminal.print(file + ": " + point.status());
            terminal.print("reason", point.message());
        }
        return point.status() == Status.INFEASIBLE ? Exit.UNPROVED : Exit.of(point.status());
    }

    private static void print(String title, Model model, CentralPoint point, Terminal terminal) throws IOException {
        terminal.print(title);
        terminal.print("objective", Figures.objective(point.objective()));
        terminal.print("iterations", Long.toString(point.iterations()));
        List<Variable> variables = model.variables();
        List<Listing.Field> values = List.of(Listing.Field.of("value", point.values(), Figures::objective));
        ResultText.table(
                new Listing("column", variables.size(), j -> variables.get(j).name(), values), terminal);
    }

    private static void printJson(String file, Model model, double mu, CentralPoint point, Terminal terminal)
            throws IOException {
        JsonWriter json = terminal.beginJson(file);
        json.name("status").value(point.status().toString());
        json.name("mu").value(mu).name("iterations").value(point.iterations());
        if (point.status() == Status.OPTIMAL) {
            json.name("objective").value(point.objective()).name("columns").beginObject();
            for (Variable variable : model.variables()) {
                json.name(variable.name())
                        .beginObject()
                        .name("value")
                        .value(point.value(variable))
                        .endObject();
            }
            json.endObject().name("rows").beginObject();
            double[] duals = point.duals();
            for (Constraint row : model.constraints()) {
                json.name(row.name())
                        .beginObject()
                        .name("dual")
                        .value(duals[row.index()])
                        .endObject();
            }
            json.endObject();
        } else {
            json.name("message").value(point.message());
        }
        json.endLine();
    }
}
