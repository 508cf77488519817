package dev.fairway.stored;

import dev.fairway.factor.nativelib.NativeBackEnd;
import dev.fairway.io.ReadMeter;
import dev.fairway.model.NamedBasis;
import dev.fairway.model.Names;
import dev.fairway.model.Vertex;
import dev.fairway.simplex.PricingRule;
import dev.fairway.solve.Request;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** The layout of options in the stored form: all but a listener and a stop signal. Reading refuses what setting would. */
public final class StoredOptions {
    private static final String KIND = "options";
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private StoredOptions() {}

    public static byte[] toBytes(Request request) {
        boolean extended = request.exact || request.readLimit != ReadMeter.DEFAULT_LIMITS || request.nanosSpent > 0;
        StoredOutput out = new StoredOutput(KIND, extended);
        StoredResult.writeAsked(request.algorithm, out);
        out.constant(request.backEnd);
        out.constant(request.factoriser);
        out.constant(request.crossover);
        out.constant(request.pricing);
        out.flag(request.presolve);
        out.flag(request.relaxation);
        out.flag(request.ranging);
        out.flag(request.simplexScaling);
        out.flag(request.perturbation);
        out.flag(request.twoPhase);
        out.number(request.tolerance);
        out.number(request.stepFraction);
        out.whole(request.threads);
        out.whole(request.iterationLimit);
        out.whole(request.memoryLimit);
        out.flag(request.timeLimit != null);
        if (request.timeLimit != null) {
            out.whole(request.timeLimit.toSeconds());
            out.whole(request.timeLimit.toNanosPart());
        }
        out.flag(request.startBasis != null);
        if (request.startBasis != null) {
            writeBasis(request.startBasis, out);
        }
        out.flag(request.startPoint != null);
        if (request.startPoint != null) {
            writePoint(request.startPoint, out);
        }
        if (extended) {
            out.flag(request.exact);
            out.whole(request.readLimit);
            out.whole(request.nanosSpent);
        }
        return out.finish();
    }

    public static Request fromBytes(byte[] bytes) {
        StoredInput in = new StoredInput(bytes, KIND);
        Request request = new Request();
        request.algorithm = StoredResult.readAsked(in);
        request.backEnd = in.constant(Request.BackEnd.class);
        request.factoriser = in.constant(NativeBackEnd.Choice.class);
        request.crossover = in.constant(Request.Finish.class);
        request.pricing = in.constant(PricingRule.class);
        request.presolve = in.flag();
        request.relaxation = in.flag();
        request.ranging = in.flag();
        request.simplexScaling = in.flag();
        request.perturbation = in.flag();
        request.twoPhase = in.flag();
        request.tolerance = in.number();
        in.require(request.tolerance > 0 && request.tolerance < 1, "the tolerance is not between 0 and 1");
        request.stepFraction = in.number();
        in.require(
                Double.isNaN(request.stepFraction) || (request.stepFraction > 0 && request.stepFraction < 1),
                "the step fraction is not between 0 and 1");
        long threads = in.whole();
        in.require(threads >= 1 && threads <= Request.MAX_THREADS, "the number of threads is out of range");
        request.threads = (int) threads;
        request.iterationLimit = in.whole();
        request.memoryLimit = in.whole();
        in.require(request.memoryLimit > 0, "the memory limit is zero");
        request.timeLimit = in.flag() ? readDuration(in) : null;
        request.startBasis = in.flag() ? readBasis(in) : null;
        request.startPoint = in.flag() ? readPoint(in) : null;
        if (in.extended) {
            request.exact = in.flag();
            request.readLimit = in.whole();
            request.nanosSpent = in.whole();
        }
        in.finish();
        return request;
    }

    private static Duration readDuration(StoredInput in) {
        long seconds = in.whole();
        long nanos = in.whole();
        in.require(nanos < NANOS_PER_SECOND, "the time limit is malformed");
        return Duration.ofSeconds(seconds, nanos);
    }

    private static void writeBasis(NamedBasis basis, StoredOutput out) {
        StoredModel.writeNames(basis.columns(), out);
        StoredModel.writeNames(basis.rows(), out);
        out.bytes(basis.vertex().columns());
        out.bytes(basis.vertex().rows());
        out.texts(basis.warnings());
    }

    private static NamedBasis readBasis(StoredInput in) {
        Names columns = StoredModel.readNames(in);
        Names rows = StoredModel.readNames(in);
        Vertex vertex =
                new Vertex(StoredResult.readStates(columns.size(), in), StoredResult.readStates(rows.size(), in));
        return new NamedBasis(columns, rows, vertex, in.texts());
    }

    private static void writePoint(Map<String, Double> point, StoredOutput out) {
        out.whole(point.size());
        for (Map.Entry<String, Double> entry : point.entrySet()) {
            out.text(entry.getKey());
            out.number(entry.getValue());
        }
    }

    private static Map<String, Double> readPoint(StoredInput in) {
        Map<String, Double> point = new LinkedHashMap<>();
        for (int left = in.count(); left > 0; left--) {
            String name = in.text();
            double value = in.number();
            in.require(Double.isFinite(value), "a starting value is not finite");
            point.put(name, value);
        }
        return point;
    }
}
