package dev.fairway;

import dev.fairway.check.Finding;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.newton.Engine;
import dev.fairway.newton.SystemKind;
import dev.fairway.simplex.Ranging;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a result in the stored form: its model, answer, check, ranges and summary. The objective, activities and
 * reduced costs are computed again.
 */
final class StoredResult {
    private static final String KIND = "result";

    private StoredResult() {}

    static byte[] toBytes(Result result) {
        StoredOutput out = new StoredOutput(KIND);
        StoredModel.write(result.model(), out);
        writeAnswer(result, out);
        Check check = result.check();
        out.flag(check.holds());
        out.text(check.reason());
        out.numbers(new double[] {check.primalResidual(), check.dualResidual(), check.gap()});
        if (out.flag(result.hasRanges())) {
            Ranging ranges = result.ranges();
            out.numbers(ranges.costLower());
            out.numbers(ranges.costUpper());
            out.numbers(ranges.boundLower());
            out.numbers(ranges.boundUpper());
        }
        writeSummary(result.summary(), out);
        return out.finish();
    }

    static Result fromBytes(byte[] bytes) {
        StoredInput in = new StoredInput(bytes, KIND);
        Model model = StoredModel.read(in);
        int n = model.problem().columns();
        int m = model.problem().rows();
        Answer answer = readAnswer(model.problem(), in);
        Finding finding = new Finding(in.flag(), in.text(), in.number(), in.number(), in.number());
        in.require(finding.holds() || !answer.ending().isDefinite(), "its verdict did not pass the check");
        Ranging ranges = in.flag() ? new Ranging(in.numbers(n), in.numbers(n), in.numbers(m), in.numbers(m)) : null;
        Summary summary = readSummary(in);
        in.finish();
        return new Result(model, new Outcome(answer, finding, null), ranges, summary);
    }

    private static void writeAnswer(Result result, StoredOutput out) {
        Answer answer = result.answer();
        out.constant(result.status());
        out.text(answer.message());
        out.optionalNumbers(answer.x());
        out.optionalNumbers(answer.y());
        out.optionalNumbers(result.farkas().or(result::ray).orElse(null));
        Vertex vertex = answer.vertex();
        out.flag(vertex != null);
        if (vertex != null) {
            out.bytes(vertex.columns());
            out.bytes(vertex.rows());
        }
    }

    private static Answer readAnswer(Problem problem, StoredInput in) {
        int n = problem.columns();
        int m = problem.rows();
        Status status = in.constant(Status.class);
        String message = in.text();
        double[] x = in.flag() ? in.numbers(n) : null;
        double[] y = in.flag() ? in.numbers(m) : null;
        double[] proof = in.flag() ? in.numbers(status == Status.UNBOUNDED ? n : m) : null;
        Vertex vertex = in.flag() ? new Vertex(readStates(n, in), readStates(m, in)) : null;
        in.require(status != Status.OPTIMAL || (x != null && y != null), "its optimum lacks values or duals");
        in.require(status != Status.UNBOUNDED || (x != null && proof != null), "it lacks the point or the ray");
        Ending ending = status == Status.ERROR ? Ending.REFUSED : Ending.valueOf(status.name());
        return new Answer(ending, message, x, y, proof, vertex);
    }

    private static byte[] readStates(int count, StoredInput in) {
        byte[] states = in.bytes();
        in.require(states.length == count, "its basis does not fit its model");
        for (byte state : states) {
            in.require(state >= Vertex.BASIC && state <= Vertex.FREE, "its basis has an unknown state");
        }
        return states;
    }

    private static void writeSummary(Summary summary, StoredOutput out) {
        out.constant(summary.asked());
        out.constant(summary.askedBackend());
        out.number(summary.tolerance());
        out.whole(summary.attempts().size());
        for (Attempt attempt : summary.attempts()) {
            writeAttempt(attempt, out);
        }
        out.texts(summary.warnings());
        Timings timings = summary.timings();
        out.whole(timings.total().toNanos());
        out.whole(timings.presolve().toNanos());
        out.whole(timings.ordering().toNanos());
        out.whole(timings.assembly().toNanos());
        out.whole(timings.factorisation().toNanos());
        out.whole(timings.solves().toNanos());
    }

    private static Summary readSummary(StoredInput in) {
        Method method = in.constant(Method.class);
        Backend backend = in.constant(Backend.class);
        double tolerance = in.number();
        in.require(tolerance > 0 && tolerance < 1, "its tolerance is not between 0 and 1");
        List<Attempt> attempts = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            attempts.add(readAttempt(in));
        }
        List<String> warnings = in.texts();
        Timings timings = new Timings(in.whole(), in.whole(), in.whole(), in.whole(), in.whole(), in.whole());
        return new Summary(method, backend, tolerance, List.copyOf(attempts), warnings, timings);
    }

    private static void writeAttempt(Attempt attempt, StoredOutput out) {
        out.constant(attempt.method());
        out.constant(attempt.backend());
        out.flag(attempt.presolved());
        out.constant(attempt.status());
        out.text(attempt.message());
        out.whole(attempt.iterations());
        if (out.flag(attempt.factoriser().isPresent())) {
            out.constant(attempt.factoriser().orElseThrow());
            out.text(attempt.system().orElseThrow().toUpperCase(Locale.ROOT));
            out.whole(attempt.factorNonzeros());
            out.number(attempt.factorFlops());
            out.flag(attempt.reusedAnalysis());
        }
    }

    private static Attempt readAttempt(StoredInput in) {
        Method method = in.constant(Method.class);
        Backend backend = in.constant(Backend.class);
        return new Attempt(
                method, backend, in.flag(), in.constant(Status.class), in.text(), in.whole(), readUse(backend, in));
    }

    private static Engine.@Nullable Use readUse(Backend backend, StoredInput in) {
        if (!in.flag()) {
            return null;
        }
        boolean cholmod = in.constant(Factoriser.class) == Factoriser.CHOLMOD;
        return new Engine.Use(
                backend == Backend.NATIVE, cholmod, in.constant(SystemKind.class), in.whole(), in.number(), in.flag());
    }
}
