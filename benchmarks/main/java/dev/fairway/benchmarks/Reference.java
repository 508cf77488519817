package dev.fairway.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** The known answer to a problem. The tolerance is relative to 1 + |objective|. */
record Reference(String status, double objective, double tolerance) {
    /** What a comparison asks of every contestant, unless fewer digits of the optimum are known. */
    static final double TOLERANCE = 1e-6;

    /** Reads a reference.tsv, by problem name. */
    static Map<String, Reference> read(Path file) throws IOException {
        Map<String, Reference> references = new LinkedHashMap<>();
        for (Map<String, String> row : Table.readTsv(file, "name", "status", "objective")) {
            double digits = Table.number(row, "digits");
            double tolerance = Double.isNaN(digits) ? TOLERANCE : Math.max(TOLERANCE, Math.pow(10, 1 - digits));
            String status = row.getOrDefault("status", "")
                    .replace("primal_infeasible", "infeasible")
                    .replace("dual_infeasible", "unbounded");
            references.put(
                    row.getOrDefault("name", ""), new Reference(status, Table.number(row, "objective"), tolerance));
        }
        return references;
    }

    double error(double value) {
        return Math.abs(value - objective) / (1 + Math.abs(objective));
    }

    boolean accepts(Measurement measurement) {
        return measurement.status().equals(status)
                && (!status.equals("optimal") || error(measurement.objective()) <= tolerance);
    }
}
