package dev.fairway.stored;

import dev.fairway.check.Finding;
import dev.fairway.factor.nativelib.NativeBackEnd;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.ExactAnswer;
import dev.fairway.model.Vertex;
import dev.fairway.newton.Engine;
import dev.fairway.newton.SystemKind;
import dev.fairway.simplex.Ranging;
import dev.fairway.solve.Algorithm;
import dev.fairway.solve.AttemptRecord;
import dev.fairway.solve.Request.BackEnd;
import dev.fairway.solve.Summary;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a result in the stored form: its model, answer, check, ranges and summary. The objective, activities and
 * reduced costs are computed again.
 */
public record StoredResult(
        StoredModel model,
        Answer answer,
        Finding finding,
        @Nullable Ranging ranging,
        Summary summary,
        @Nullable ExactAnswer exact) {
    private static final String KIND = "result";

    /** The names of constants that have none below the API. */
    private static final String AUTO = "AUTO";

    private static final String ERROR = "ERROR";

    public byte[] toBytes() {
        StoredOutput out = new StoredOutput(KIND, exact != null || model.data().exact() != null);
        model.write(out);
        writeAnswer(out);
        out.flag(finding.holds());
        out.text(finding.reason());
        out.numbers(new double[] {finding.primal(), finding.dual(), finding.gap()});
        out.flag(ranging != null);
        if (ranging != null) {
            out.numbers(ranging.costLower());
            out.numbers(ranging.costUpper());
            out.numbers(ranging.boundLower());
            out.numbers(ranging.boundUpper());
        }
        writeSummary(out);
        if (out.extended) {
            StoredExact.writeAnswer(exact, out);
        }
        return out.finish();
    }

    public static StoredResult fromBytes(byte[] bytes) {
        StoredInput in = new StoredInput(bytes, KIND);
        StoredModel model = StoredModel.read(in);
        int n = model.data().problem().columns();
        int m = model.data().problem().rows();
        Answer answer = readAnswer(n, m, in);
        Finding finding = new Finding(in.flag(), in.text(), in.number(), in.number(), in.number());
        in.require(finding.holds() || !answer.ending().isDefinite(), "its verdict did not pass the check");
        Ranging ranges = in.flag() ? new Ranging(in.numbers(n), in.numbers(n), in.numbers(m), in.numbers(m)) : null;
        Summary summary = readSummary(in);
        ExactAnswer exact = in.extended ? StoredExact.readAnswer(answer, in) : null;
        in.finish();
        return new StoredResult(model, answer, finding, ranges, summary, exact);
    }

    private void writeAnswer(StoredOutput out) {
        out.text(nameOf(answer.ending()));
        out.text(answer.message());
        out.optionalNumbers(answer.x());
        out.optionalNumbers(answer.y());
        boolean proved = answer.ending() == Ending.INFEASIBLE || answer.ending() == Ending.UNBOUNDED;
        out.optionalNumbers(proved ? answer.proof() : null);
        Vertex vertex = answer.vertex();
        out.flag(vertex != null);
        if (vertex != null) {
            out.bytes(vertex.columns());
            out.bytes(vertex.rows());
        }
    }

    private static Answer readAnswer(int n, int m, StoredInput in) {
        Ending ending = readEnding(in);
        String message = in.text();
        double[] x = in.flag() ? in.numbers(n) : null;
        double[] y = in.flag() ? in.numbers(m) : null;
        double[] proof = in.flag() ? in.numbers(ending == Ending.UNBOUNDED ? n : m) : null;
        Vertex vertex = in.flag() ? new Vertex(readStates(n, in), readStates(m, in)) : null;
        in.require(ending != Ending.OPTIMAL || (x != null && y != null), "its optimum lacks values or duals");
        in.require(ending != Ending.UNBOUNDED || (x != null && proof != null), "it lacks the point or the ray");
        return new Answer(ending, message, x, y, proof, vertex);
    }

    static byte[] readStates(int count, StoredInput in) {
        byte[] states = in.bytes();
        in.require(states.length == count, "its basis does not fit its model");
        for (byte state : states) {
            in.require(state >= Vertex.BASIC && state <= Vertex.FREE, "its basis has an unknown state");
        }
        return states;
    }

    private void writeSummary(StoredOutput out) {
        writeAsked(summary.asked(), out);
        out.constant(summary.askedBackEnd());
        out.number(summary.tolerance());
        out.whole(summary.attempts().size());
        for (AttemptRecord attempt : summary.attempts()) {
            writeAttempt(attempt, out);
        }
        out.texts(summary.warnings());
        Summary.Nanos nanos = summary.nanos();
        out.whole(nanos.total());
        out.whole(nanos.presolve());
        out.whole(nanos.ordering());
        out.whole(nanos.assembly());
        out.whole(nanos.factorisation());
        out.whole(nanos.solves());
    }

    private static Summary readSummary(StoredInput in) {
        Algorithm asked = readAsked(in);
        BackEnd backEnd = in.constant(BackEnd.class);
        double tolerance = in.number();
        in.require(tolerance > 0 && tolerance < 1, "its tolerance is not between 0 and 1");
        List<AttemptRecord> attempts = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            attempts.add(readAttempt(in));
        }
        List<String> warnings = in.texts();
        Summary.Nanos nanos = new Summary.Nanos(in.whole(), in.whole(), in.whole(), in.whole(), in.whole(), in.whole());
        return new Summary(asked, backEnd, tolerance, List.copyOf(attempts), warnings, nanos);
    }

    private static void writeAttempt(AttemptRecord attempt, StoredOutput out) {
        out.text(attempt.algorithm().name());
        out.constant(attempt.nativeBackEnd() ? BackEnd.NATIVE : BackEnd.JAVA);
        out.flag(attempt.presolved());
        out.text(nameOf(attempt.ending()));
        out.text(attempt.message());
        out.whole(attempt.iterations());
        Engine.Use use = attempt.use();
        out.flag(use != null);
        if (use != null) {
            out.constant(use.cholmod() ? NativeBackEnd.Choice.CHOLMOD : NativeBackEnd.Choice.OWN);
            out.constant(use.system());
            out.whole(use.factorNonzeros());
            out.number(use.flops());
            out.flag(use.reused());
        }
    }

    private static AttemptRecord readAttempt(StoredInput in) {
        Algorithm algorithm = algorithm(in.text(), in);
        boolean isNative = in.constant(BackEnd.class) == BackEnd.NATIVE;
        return new AttemptRecord(
                algorithm, isNative, in.flag(), readEnding(in), in.text(), in.whole(), readUse(isNative, in));
    }

    private static Engine.@Nullable Use readUse(boolean isNative, StoredInput in) {
        if (!in.flag()) {
            return null;
        }
        boolean cholmod = in.constant(NativeBackEnd.Choice.class) == NativeBackEnd.Choice.CHOLMOD;
        return new Engine.Use(isNative, cholmod, in.constant(SystemKind.class), in.whole(), in.number(), in.flag());
    }

    static void writeAsked(@Nullable Algorithm asked, StoredOutput out) {
        out.text(asked == null ? AUTO : asked.name());
    }

    static @Nullable Algorithm readAsked(StoredInput in) {
        String method = in.text();
        return method.equals(AUTO) ? null : algorithm(method, in);
    }

    private static Algorithm algorithm(String name, StoredInput in) {
        return in.named(name, "Method", Algorithm.all(), Algorithm::name);
    }

    private static Ending readEnding(StoredInput in) {
        return in.named(in.text(), "Status", List.of(Ending.values()), StoredResult::nameOf);
    }

    private static String nameOf(Ending ending) {
        return ending == Ending.REFUSED || ending == Ending.INTERNAL_ERROR ? ERROR : ending.name();
    }
}
