package dev.fairway.benchmarks;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** One solve as a contestant reported it. The fields are named as the columns of the {@link Ledger}. */
record Measurement(Map<String, String> fields) {
    static Measurement of(String status, double objective, double seconds) {
        return new Measurement(Map.of())
                .with("status", status)
                .with("objective", objective)
                .with("seconds", seconds);
    }

    static Measurement failure(String status, double seconds, String message) {
        return of(status, Double.NaN, seconds).with("message", message);
    }

    static Measurement killed(double limit) {
        return failure("time_limit", limit, "killed");
    }

    /** The inverse of {@link #toLine}. */
    static Measurement parse(String line) {
        Map<String, String> fields = new LinkedHashMap<>();
        for (String field : line.split("\t", -1)) {
            String[] parts = field.split("=", 2);
            fields.put(parts[0], parts[1]);
        }
        return new Measurement(fields);
    }

    String toLine() {
        return fields.entrySet().stream()
                .map(field -> field.getKey() + "=" + field.getValue())
                .collect(Collectors.joining("\t"));
    }

    Measurement with(String column, Object value) {
        Map<String, String> more = new LinkedHashMap<>(fields);
        more.put(column, value.toString().replaceAll("[\t\r\n]", " "));
        return new Measurement(more);
    }

    String text(String column) {
        return fields.getOrDefault(column, "-");
    }

    double number(String column) {
        return Table.number(fields, column);
    }

    String status() {
        return text("status");
    }

    double objective() {
        return number("objective");
    }

    double seconds() {
        return number("seconds");
    }

    /** Whether it claims an optimum, infeasibility or unboundedness. */
    boolean isDefinite() {
        return Set.of("optimal", "infeasible", "unbounded").contains(status());
    }

    /** Whether the comparison accepted the claim. */
    boolean isSolved() {
        return text("verdict").equals("solved") || text("verdict").equals("unchecked");
    }

    /** The time that enters a mean: a miss counts as the limit. */
    double countedSeconds() {
        return isSolved() ? seconds() : number("limit");
    }
}
