package dev.fairway;

import dev.fairway.json.JsonWriter;
import dev.fairway.model.Names;
import dev.fairway.model.Origin;
import dev.fairway.model.Vertex;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON form of a result. Fields may be added, but none may change its meaning within a format version. */
final class ResultJson {
    private static final int FORMAT_VERSION = 1;

    private ResultJson() {}

    static void write(Result result, Appendable out, boolean values) throws IOException {
        Model model = result.model();
        JsonWriter json = new JsonWriter(out).beginObject();
        writeSummary(result, model.origin(), result.objective(), result.check(), json);
        json.name("sense").value(model.problem().maximise() ? "max" : "min");
        ExactSolution exact = result.exact().orElse(null);
        if (exact != null && exact.objective().isPresent()) {
            json.name("exact_objective").value(exact.objective().get().toString());
        }
        if (values) {
            if (result.hasValues()) {
                writeColumns(result, json);
                writeRows(result, json);
            }
            writeSparse("farkas", result.farkas().orElse(null), model.data().rows(), json);
            writeSparse("ray", result.ray().orElse(null), model.data().columns(), json);
            if (exact != null) {
                writeSparse("exact_farkas", exact.farkas(), model.data().rows(), json);
                writeSparse("exact_ray", exact.ray(), model.data().columns(), json);
            }
        }
        json.endObject();
    }

    /** The fields that every kind of result has. */
    static void writeSummary(AbstractResult result, Origin origin, double objective, Check check, JsonWriter json)
            throws IOException {
        if (origin.file() != null) {
            json.name("file").value(origin.file());
        }
        json.name("status").value(result.status().toString());
        if (!result.message().isEmpty()) {
            json.name("message").value(result.message());
        }
        json.name("objective").value(objective).name("iterations").value(result.iterations());
        json.name("method").value(result.method().toString());
        json.name("backend").value(result.backend().toString());
        writeSystem(result.decidingAttempt().orElse(null), json);
        writeSeconds(origin, result.timings(), json);
        json.name("residuals").beginObject();
        json.name("primal").value(check.primalResidual()).name("dual").value(check.dualResidual());
        json.name("gap").value(check.gap()).endObject();
        Accuracy accuracy = result.accuracy().orElse(null);
        json.name("accuracy").value(accuracy == null ? null : accuracy.toString());
        writeViolation(check.largestViolation().orElse(null), json);
        json.name("attempts").beginArray();
        for (Attempt attempt : result.attempts()) {
            writeAttempt(attempt, json);
        }
        List<String> warnings = new ArrayList<>(origin.warnings());
        warnings.removeAll(result.warnings());
        warnings.addAll(result.warnings());
        json.endArray().name("warnings").values(warnings);
        json.name("format_version").value(FORMAT_VERSION);
        json.name("tolerance").value(result.tolerance()).name("relax").value(origin.relaxed());
    }

    private static void writeViolation(@Nullable Violation violation, JsonWriter json) throws IOException {
        json.name("largest_violation");
        if (violation == null) {
            json.value((String) null);
        } else {
            json.beginObject().name(violation.isConstraint() ? "row" : "column").value(violation.name());
            json.name("amount").value(violation.amount()).endObject();
        }
    }

    private static void writeSystem(@Nullable Attempt attempt, JsonWriter json) throws IOException {
        Factoriser factoriser = attempt == null ? null : attempt.factoriser().orElse(null);
        json.name("factoriser").value(factoriser == null ? null : factoriser.toString());
        json.name("system").value(attempt == null ? null : attempt.system().orElse(null));
    }

    private static void writeSeconds(Origin origin, Timings timings, JsonWriter json) throws IOException {
        json.name("seconds").beginObject();
        json.name("read").value(origin.readNanos() / 1e9);
        json.name("solve").value(seconds(timings.total()));
        json.name("presolve").value(seconds(timings.presolve()));
        json.name("ordering").value(seconds(timings.ordering()));
        json.name("assembly").value(seconds(timings.assembly()));
        json.name("factorisation").value(seconds(timings.factorisation()));
        json.name("solves").value(seconds(timings.solves()));
        json.name("other").value(seconds(timings.other())).endObject();
    }

    private static void writeAttempt(Attempt attempt, JsonWriter json) throws IOException {
        json.beginObject().name("method").value(attempt.method().toString());
        json.name("backend").value(attempt.backend().toString());
        writeSystem(attempt, json);
        json.name("presolve").value(attempt.presolved());
        json.name("status").value(attempt.status().toString());
        json.name("iterations").value(attempt.iterations());
        if (!attempt.message().isEmpty()) {
            json.name("message").value(attempt.message());
        }
        json.endObject();
    }

    private static void writeColumns(Result result, JsonWriter json) throws IOException {
        Names names = result.model().data().columns();
        double[] values = result.values();
        double[] reduced = result.hasDuals() ? result.reducedCosts() : null;
        Vertex vertex = result.answer().vertex();
        ExactSolution exact = result.exact().orElse(null);
        json.name("columns").beginObject();
        for (int j = 0; j < values.length; j++) {
            json.name(names.get(j)).beginObject().name("value").value(values[j]);
            json.name("reduced_cost").value(reduced == null ? Double.NaN : reduced[j]);
            if (exact != null) {
                writeFraction("exact_value", exact.values(), j, json);
                writeFraction("exact_reduced_cost", exact.reducedCosts(), j, json);
            }
            if (vertex != null) {
                json.name("basis")
                        .value(Translation.basisStatus(vertex.columns()[j]).toString());
            }
            if (result.hasRanges()) {
                writeRange("cost_range", result.costRangeAt(j), json);
            }
            json.endObject();
        }
        json.endObject();
    }

    private static void writeRows(Result result, JsonWriter json) throws IOException {
        Names names = result.model().data().rows();
        double[] activities = result.activities();
        double[] duals = result.hasDuals() ? result.duals() : null;
        Vertex vertex = result.answer().vertex();
        ExactSolution exact = result.exact().orElse(null);
        json.name("rows").beginObject();
        for (int i = 0; i < activities.length; i++) {
            json.name(names.get(i)).beginObject().name("activity").value(activities[i]);
            json.name("dual").value(duals == null ? Double.NaN : duals[i]);
            if (exact != null) {
                writeFraction("exact_activity", exact.activities(), i, json);
                writeFraction("exact_dual", exact.duals(), i, json);
            }
            if (vertex != null) {
                json.name("basis")
                        .value(Translation.basisStatus(vertex.rows()[i]).toString());
            }
            if (result.hasRanges()) {
                writeRange("bound_range", result.boundRangeAt(i), json);
            }
            json.endObject();
        }
        json.endObject();
    }

    private static void writeRange(String field, Range range, JsonWriter json) throws IOException {
        json.name(field).values(range.lower(), range.upper());
    }

    private static void writeSparse(String field, double @Nullable [] vector, Names names, JsonWriter json)
            throws IOException {
        if (vector != null) {
            json.name(field).beginObject();
            for (int k = 0; k < vector.length; k++) {
                if (vector[k] != 0) {
                    json.name(names.get(k)).value(vector[k]);
                }
            }
            json.endObject();
        }
    }

    private static void writeFraction(String field, List<Fraction> vector, int k, JsonWriter json) throws IOException {
        json.name(field).value(vector.isEmpty() ? null : vector.get(k).toString());
    }

    private static void writeSparse(String field, List<Fraction> vector, Names names, JsonWriter json)
            throws IOException {
        if (!vector.isEmpty()) {
            json.name(field).beginObject();
            for (int k = 0; k < vector.size(); k++) {
                if (!vector.get(k).isZero()) {
                    writeFraction(names.get(k), vector, k, json);
                }
            }
            json.endObject();
        }
    }

    private static double seconds(Duration duration) {
        return duration.toNanos() / 1e9;
    }
}
