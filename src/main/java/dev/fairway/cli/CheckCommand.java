package dev.fairway.cli;

import dev.fairway.BlockMatrix;
import dev.fairway.Check;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Program;
import dev.fairway.SemidefiniteCheck;
import dev.fairway.SemidefiniteModel;
import dev.fairway.Sense;
import dev.fairway.Status;
import dev.fairway.check.Checker;
import dev.fairway.io.ReadMeter;
import dev.fairway.json.JsonWriter;
import dev.fairway.model.Numerals;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** {@code fairway check}: verifies a stored answer against its model, without solving. */
final class CheckCommand extends Command {
    private static final Option TOLERANCE =
            Option.valued("--tolerance", "T", "Judge by this stopping tolerance, whatever the answer records.");
    private static final Option EXACT = Option.flag("--exact", "Verify in rational arithmetic, with no tolerance.");
    private static final Option JSON = Option.flag("--json", "Print the verdict as a JSON object.");

    private static final String NO_CLAIM = "only optimal, infeasible and unbounded are claims that can be verified";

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
                List.of(
                        TOLERANCE,
                        EXACT,
                        ModelInput.RELAX,
                        ModelInput.SENSE,
                        SolveOptions.MEMORY_LIMIT,
                        ModelInput.READ_LIMIT,
                        JSON));
    }

    @Override
    int run(Invocation given, Terminal terminal) throws IOException {
        List<String> files = given.operands(2, 2);
        boolean exact = given.has(EXACT);
        if (exact && given.has(TOLERANCE)) {
            throw new UsageException("--exact allows no tolerance, so leave out --tolerance");
        }
        Options options = SolveOptions.of(given, 1).withRelaxation(true);
        Program asWritten = new ModelInput(files.get(0), options, terminal).readAny();
        if (exact && !(asWritten instanceof Model)) {
            throw new IOException(
                    files.get(0) + ": exact arithmetic is for linear models, not for a semidefinite program");
        }
        String file = files.get(1);
        ModelInput input = new ModelInput(file, options, terminal);
        StoredAnswer answer = input.patiently(() -> read(file, asWritten, given, terminal));
        Program recordedAs =
                asWritten instanceof Model linear && answer.sense != null ? linear.withSense(answer.sense) : asWritten;
        Program model = ModelInput.withSense(files.get(0), recordedAs, given);
        boolean recorded = !given.has(TOLERANCE) && !Double.isNaN(answer.tolerance);
        double tolerance = recorded ? answer.tolerance : options.tolerance();

        Verdict verdict = model.isRelaxation() && !answer.relax && !given.has(ModelInput.RELAX)
                ? Verdict.fails("the model has integer variables, and the answer is not marked as one for its"
                        + " relaxation; pass --relax to check it as that")
                : exact ? input.patiently(() -> judge(model, answer, 0)) : judge(model, answer, tolerance);
        List<String> notes = new ArrayList<>();
        if (model.isRelaxation() && verdict.holds()) {
            notes.add("the answer is for the continuous relaxation of a model with integer variables");
        }
        if (model instanceof Model judged && judged.sense() != ((Model) asWritten).sense()) {
            notes.add("the objective is " + (judged.sense() == Sense.MAXIMISE ? "maximised" : "minimised")
                    + ", which is not what the model's file says");
        }
        if (!exact && answer.claimsExact) {
            notes.add("the answer claims to be exact, but only its doubles were checked; --exact checks its fractions");
        }
        if (!exact && verdict.holds() && tolerance > Checker.DEFAULT_TOLERANCE) {
            notes.add(looseness(tolerance, judge(model, answer, Checker.DEFAULT_TOLERANCE)));
        }
        if (given.has(JSON)) {
            printJson(file, answer.status, verdict, notes, terminal);
        } else {
            print(file, answer.status, verdict, notes, terminal);
        }
        return verdict.holds() ? Exit.SUCCESS : Exit.UNPROVED;
    }

    private static StoredAnswer read(String file, Program model, Invocation given, Terminal terminal)
            throws IOException {
        long text = given.has(ModelInput.READ_LIMIT) ? given.bytes(ModelInput.READ_LIMIT) : ReadMeter.DEFAULT_LIMITS;
        long memory = given.has(SolveOptions.MEMORY_LIMIT) ? given.bytes(SolveOptions.MEMORY_LIMIT) : Long.MAX_VALUE;
        try (InputStream in = file.equals(ModelInput.STANDARD_INPUT) ? terminal.in : new FileInputStream(file);
                Control control = new Control(1, Long.MAX_VALUE, memory, () -> false)) {
            return StoredAnswer.read(in, file, model, given.has(EXACT), new ReadMeter(file, text, control));
        } catch (Stopped stop) {
            throw new ModelInput.Interrupted(
                    Status.MEMORY_LIMIT, file + ": " + stop.reason() + "; raise it with --memory-limit");
        }
    }

    /** A tolerance of zero means exactly. */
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
                Verdict verdict = tolerance == 0
                        ? ExactClaim.judge(model, answer)
                        : Verdict.of(Check.ofInfeasibility(model, answer.farkas.numbers));
                yield verdict.holds() || !answer.farkas.given.isEmpty() ? verdict : lacks("'farkas'");
            }
            case "unbounded" -> answer.ray.given.isEmpty() ? lacks("'ray'") : unboundedness(model, answer, tolerance);
            default -> Verdict.fails(NO_CLAIM);
        };
    }

    private static Verdict unboundedness(Model model, StoredAnswer answer, double tolerance) {
        return tolerance == 0
                ? ExactClaim.judge(model, answer)
                : Verdict.of(Check.ofUnboundedness(model, answer.values.numbers, answer.ray.numbers, tolerance));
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
        if (tolerance == 0) {
            return ExactClaim.judge(model, answer);
        }
        double[] x = answer.values.numbers;
        Check check = Check.ofOptimum(model, x, answer.duals.numbers, tolerance);
        return Verdict.of(check).withObjective(answer.objective, StatedObjective.of(model, x));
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
                                    .withObjective(answer.objective, StatedObjective.linear(model.costs(), x[0]));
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

    /** An answer could excuse any error by recording a loose tolerance, so the reader is told what it was worth. */
    private static String looseness(double tolerance, Verdict strict) {
        return "judged at the loose tolerance " + Numerals.brief(tolerance) + "; at the default it "
                + (strict.holds() ? "holds too" : "FAILS: " + strict.reason());
    }

    private static void print(String file, String status, Verdict verdict, List<String> notes, Terminal terminal)
            throws IOException {
        terminal.print(file + ": '" + status + "' " + (verdict.holds() ? "holds" : "does not hold"));
        verdict.print(terminal);
        for (String note : notes) {
            terminal.print("note", note);
        }
    }

    private static void printJson(String file, String status, Verdict verdict, List<String> notes, Terminal terminal)
            throws IOException {
        JsonWriter json = terminal.beginJson(file);
        json.name("status").value(status);
        verdict.write(json);
        json.name("warnings").values(notes).endLine();
    }
}
