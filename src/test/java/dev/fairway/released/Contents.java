package dev.fairway.released;

import dev.fairway.Attempt;
import dev.fairway.Basis;
import dev.fairway.Check;
import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.Range;
import dev.fairway.Result;
import dev.fairway.Timings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All that the API of 0.1.0 tells of an object, as plain values by name. It must compile against that release. */
final class Contents {
    private Contents() {}

    static Map<String, Object> of(Model model) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", model.name());
        fields.put("warnings", model.warnings());
        fields.put("isRelaxation", model.isRelaxation());
        fields.put("variables", model.variables().stream().map(x -> x.name()).toList());
        fields.put(
                "constraints", model.constraints().stream().map(r -> r.name()).toList());
        fields.put("sense", model.sense());
        fields.put("costs", model.costs());
        fields.put("constant", model.constant());
        fields.put("matrix", of(model.matrix()));
        fields.put("quadratic", of(model.quadratic()));
        fields.put("variableBounds", List.of(model.variableLowerBounds(), model.variableUpperBounds()));
        fields.put("constraintBounds", List.of(model.constraintLowerBounds(), model.constraintUpperBounds()));
        return fields;
    }

    static Map<String, Object> of(Result result) {
        Model model = result.model();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("model", of(model));
        fields.put("status", result.status());
        fields.put("message", result.message());
        fields.put("warnings", result.warnings());
        fields.put("iterations", result.iterations());
        fields.put("method", result.method());
        fields.put("backend", result.backend());
        fields.put("tolerance", result.tolerance());
        fields.put("timings", of(result.timings()));
        fields.put("attempts", result.attempts().stream().map(Contents::of).toList());
        fields.put(
                "decidingAttempt",
                result.decidingAttempt().map(result.attempts()::indexOf).orElse(null));
        fields.put("check", of(result.check()));
        fields.put("objective", result.objective());
        fields.put("values", result.hasValues() ? result.values() : null);
        fields.put("activities", result.hasValues() ? result.activities() : null);
        fields.put("duals", result.hasDuals() ? result.duals() : null);
        fields.put("reducedCosts", result.hasDuals() ? result.reducedCosts() : null);
        fields.put("farkas", result.farkas().orElse(null));
        fields.put("ray", result.ray().orElse(null));
        fields.put("basis", result.basis().map(basis -> of(basis, model)).orElse(null));
        fields.put("hasRanges", result.hasRanges());
        if (result.hasRanges()) {
            fields.put(
                    "costRanges",
                    model.variables().stream().map(x -> of(result.costRange(x))).toList());
            fields.put(
                    "boundRanges",
                    model.constraints().stream()
                            .map(r -> of(result.boundRange(r)))
                            .toList());
        }
        return fields;
    }

    static List<Object> of(Basis basis, Model model) {
        return List.of(
                model.variables().stream().map(basis::status).toList(),
                model.constraints().stream().map(basis::status).toList());
    }

    private static Map<String, Object> of(Attempt attempt) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("method", attempt.method());
        fields.put("backend", attempt.backend());
        fields.put("factoriser", attempt.factoriser().orElse(null));
        fields.put("system", attempt.system().orElse(null));
        fields.put("factorNonzeros", attempt.factorNonzeros());
        fields.put("factorFlops", attempt.factorFlops());
        fields.put("reusedAnalysis", attempt.reusedAnalysis());
        fields.put("presolved", attempt.presolved());
        fields.put("status", attempt.status());
        fields.put("message", attempt.message());
        fields.put("iterations", attempt.iterations());
        return fields;
    }

    private static List<Object> of(Matrix matrix) {
        return List.of(matrix.rows(), matrix.columnStarts(), matrix.rowIndices(), matrix.values());
    }

    private static List<Object> of(Check check) {
        return List.of(check.holds(), check.reason(), check.primalResidual(), check.dualResidual(), check.gap());
    }

    private static List<Double> of(Range range) {
        return List.of(range.lower(), range.upper());
    }

    private static String of(Timings t) {
        return List.of(t.total(), t.presolve(), t.ordering(), t.assembly(), t.factorisation(), t.solves(), t.other())
                .toString();
    }
}
