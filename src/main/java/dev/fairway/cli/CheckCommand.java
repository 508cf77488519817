package dev.fairway.cli;

import dev.fairway.BlockMatrix;
import dev.fairway.Check;
import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Program;
import dev.fairway.SemidefiniteCheck;
import dev.fairway.SemidefiniteModel;
import dev.fairway.Sense;
import dev.fairway.check.Checker;
import dev.fairway.json.JsonWriter;
import dev.fairway.report.Figures;
import dev.fairway.sparse.Vectors;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code fairway check}: verifies a stored answer against its model, without solving. */
final class CheckCommand extends Command {
    private static final Option TOLERANCE =
            Option.valued("--tolerance", "T", "Judge by this stopping tolerance, whatever the answer records.");
    private static final Option JSON = Option.flag("--json", "Print the verdict as a JSON object.");

    /** How far a stated objective may be from that of the values, relative to 1 + |objective|. */
    private static final double OBJECTIVE_AGREEMENT = 1e-6;

    private static final String NO_CLAIM = "only optimal, infeasible and unbounded are claims that can be verified";

    /** The errors are absent if the answer has no point, or failed before it came to that. */
    private record Verdict(
            boolean holds, String reason, @Nullable String errors) {
        static Verdict of(Check check) {
            boolean measured = !Double.isNaN(check.primalResidual());
            return new Verdict(check.holds(), check.reason(), measured ? ResultText.residuals(check) : null);
        }

        static Verdict of(SemidefiniteCheck check) {
            boolean measured = !Double.isNaN(check.dimacs()[0]);
            String errors = "DIMACS " + SemidefiniteText.errors(check.dimacs());
            return new Verdict(check.holds(), check.reason(), measured ? errors : null);
        }

        static Verdict fails(String reason) {
            return new Verdict(false, reason, null);
        }

        /** This verdict, unless it holds for values whose objective is not the stated one. */
        Verdict withObjective(double stated, double actual) {
            return holds && Math.abs(stated - actual) > OBJECTIVE_AGREEMENT * (1 + Math.abs(actual))
                    ? new Verdict(
                            false, "the stated objective is " + stated + ", but the values give " + actual, errors)
                    : this;
        }
    }

    CheckCommand() {
        super(
                "check",
                "MODEL ANSWER.json",
                "Verify an answer or a certificate, without solving.",
                """
                The answer is what 'solve --json --values' prints, or 'solve --solution FILE.json' writes. It is
                judged by the tolerance, sense and relaxation that it records, unless an option says otherwise.
                Either file may be - for standard input.

                Exit status: 0 if the answer holds, 1 if not, 2 for bad input or usage.
                """,
                List.of(TOLERANCE, ModelInput.RELAX, ModelInput.SENSE, JSON));
    }

    @Override
    int run(Invocation given, Terminal terminal) throws IOException {
        List<String> files = given.operands(2, 2);
        Options options = SolveOptions.of(given, 1).withRelaxation(true);
        Program asWritten = new ModelInput(files.get(0), options, terminal).readAny();
        String file = files.get(1);
        StoredAnswer answer = new ModelInput(file, options, terminal).patiently(() -> read(file, asWritten, terminal));
        Program recordedAs =
                asWritten instanceof Model linear && answer.sense != null ? linear.withSense(answer.sense) : asWritten;
        Program model = ModelInput.withSense(files.get(0), recordedAs, given);
        boolean recorded = !given.has(TOLERANCE) && !Double.isNaN(answer.tolerance);
        double tolerance = recorded ? answer.tolerance : options.tolerance();

        Verdict verdict = model.isRelaxation() && !answer.relax && !given.has(ModelInput.RELAX)
                ? Verdict.fails("the model has integer variables, and the answer is not marked as one for its"
                        + " relaxation; pass --relax to check it as that")
                : judge(model, answer, tolerance);
        List<String> notes = new ArrayList<>();
        if (model.isRelaxation() && verdict.holds()) {
            notes.add("the answer is for the continuous relaxation of a model with integer variables");
        }
        if (model instanceof Model judged && judged.sense() != ((Model) asWritten).sense()) {
            notes.add("the objective is " + (judged.sense() == Sense.MAXIMISE ? "maximised" : "minimised")
                    + ", which is not what the model's file says");
        }
        if (verdict.holds() && tolerance > Checker.DEFAULT_TOLERANCE) {
            notes.add(looseness(tolerance, judge(model, answer, Checker.DEFAULT_TOLERANCE)));
        }
        if (given.has(JSON)) {
            printJson(file, answer.status, verdict, notes, terminal);
        } else {
            print(file, answer.status, verdict, notes, terminal);
        }
        return verdict.holds() ? Exit.SUCCESS : Exit.UNPROVED;
    }

    private static StoredAnswer read(String file, Program model, Terminal terminal) throws IOException {
        try (InputStream in = file.equals(ModelInput.STANDARD_INPUT) ? terminal.in : new FileInputStream(file)) {
            return StoredAnswer.read(in, file, model);
        }
    }

    private static Verdict judge(Program program, StoredAnswer answer, double tolerance) {
        if (answer.stranger != null) {
            return Verdict.fails(answer.stranger);
        }
        if (!(program instanceof Model model)) {
            return answer.sense == Sense.MAXIMISE
                    ? Verdict.fails("the answer is for a maximisation, and a semidefinite program is minimised")
                    : judgeSemidefinite((SemidefiniteModel) program, answer, tolerance);
        }
        return switch (answer.status) {
            case "optimal" -> optimum(model, answer, tolerance);
            case "infeasible" -> {
                Check check = Check.ofInfeasibility(model, answer.farkas.numbers);
                yield check.holds() || !answer.farkas.given.isEmpty() ? Verdict.of(check) : lacks("'farkas'");
            }
            case "unbounded" ->
                answer.ray.given.isEmpty()
                        ? lacks("'ray'")
                        : Verdict.of(
                                Check.ofUnboundedness(model, answer.values.numbers, answer.ray.numbers, tolerance));
            default -> Verdict.fails(NO_CLAIM);
        };
    }

    private static Verdict optimum(Model model, StoredAnswer answer, double tolerance) {
        int column = answer.values.given.nextClearBit(0);
        if (column < model.variables().size()) {
            return lacks("value for column '" + model.variables().get(column).name() + "'");
        }
        int row = answer.duals.given.nextClearBit(0);
        if (row < model.constraints().size()) {
            return lacks("dual for row '" + model.constraints().get(row).name() + "'");
        }
        Check check = Check.ofOptimum(model, answer.values.numbers, answer.duals.numbers, tolerance);
        return Verdict.of(check).withObjective(answer.objective, objective(model, answer.values.numbers));
    }

    private static Verdict judgeSemidefinite(SemidefiniteModel model, StoredAnswer answer, double tolerance) {
        double[][] x = answer.lists.get("x");
        double[][] y = answer.lists.get("Y");
        double[][] ray = answer.lists.get("ray");
        double[][] farkas = answer.lists.get("farkas");
        try {
            return switch (answer.status) {
                case "optimal" ->
                    x == null || y == null
                            ? lacks(x == null ? "'x'" : "'Y'")
                            : Verdict.of(SemidefiniteCheck.ofOptimum(model, x[0], BlockMatrix.of(model, y), tolerance))
                                    .withObjective(answer.objective, Vectors.dot(x[0], model.costs()));
                case "infeasible" ->
                    farkas == null
                            ? lacks("'farkas'")
                            : Verdict.of(SemidefiniteCheck.ofInfeasibility(model, BlockMatrix.of(model, farkas)));
                case "unbounded" ->
                    x == null || ray == null
                            ? lacks(x == null ? "'x'" : "'ray'")
                            : Verdict.of(SemidefiniteCheck.ofUnboundedness(model, x[0], ray[0], tolerance));
                default -> Verdict.fails(NO_CLAIM);
            };
        } catch (IllegalArgumentException e) {
            return Verdict.fails("the answer does not fit the model: " + e.getMessage());
        }
    }

    private static Verdict lacks(String what) {
        return Verdict.fails("the answer has no " + what + "; 'solve --json' prints a whole answer with --values");
    }

    /** c'x + x'Qx/2 + constant. */
    private static double objective(Model model, double[] x) {
        double[] cost = model.costs();
        Matrix q = model.quadratic();
        int[] start = q.columnStarts();
        int[] row = q.rowIndices();
        double[] value = q.values();
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            double slope = cost[j];
            for (int k = start[j]; k < start[j + 1]; k++) {
                slope += value[k] * x[row[k]] / 2;
            }
            sum += slope * x[j];
        }
        return sum + model.constant();
    }

    /** An answer could excuse any error by recording a loose tolerance, so the reader is told what it was worth. */
    private static String looseness(double tolerance, Verdict strict) {
        return "judged at the loose tolerance " + Figures.general(tolerance, 3) + ", which allows relative errors of "
                + Figures.general(Checker.limitAt(tolerance), 3) + "; at the default it "
                + (strict.holds() ? "holds too" : "FAILS: " + strict.reason());
    }

    private static void print(String file, String status, Verdict verdict, List<String> notes, Terminal terminal)
            throws IOException {
        terminal.print(file + ": '" + status + "' " + (verdict.holds() ? "holds" : "does not hold"));
        terminal.print("reason", verdict.reason());
        if (verdict.errors() != null) {
            terminal.print("residuals", verdict.errors());
        }
        for (String note : notes) {
            terminal.print("note", note);
        }
    }

    private static void printJson(String file, String status, Verdict verdict, List<String> notes, Terminal terminal)
            throws IOException {
        JsonWriter json = terminal.beginJson(file);
        json.name("status").value(status);
        json.name("holds").value(verdict.holds()).name("message").value(verdict.reason());
        json.name("warnings").values(notes).endLine();
    }
}
