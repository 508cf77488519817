package dev.fairway.check;

import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import org.jspecify.annotations.Nullable;

/** Verifies that a basis describes an optimum: as many basics as rows, the rest at their bounds, and no price on a basic. */
final class VertexCheck {
    private VertexCheck() {}

    /** The first fault, or null. */
    static @Nullable String fault(Problem problem, double[] x, double[] y, Vertex vertex, double limit, Labels labels) {
        int n = problem.columns();
        Product activity = Product.of(problem.matrix(), x);
        Product priced = Product.ofTransposed(problem.matrix(), y);
        int basics = 0;
        for (int k = 0; k < n + problem.rows(); k++) {
            int i = k - n;
            byte state = i < 0 ? vertex.columns()[k] : vertex.rows()[i];
            double error;
            if (state == Vertex.BASIC) {
                basics++;
                error = i < 0
                        ? (problem.cost()[k] - priced.value()[k])
                                / (1 + Math.abs(problem.cost()[k]) + priced.magnitude()[k])
                        : y[i];
            } else if (i < 0) {
                error = distance(state, x[k], problem.columnLower()[k], problem.columnUpper()[k], 0);
            } else {
                double value = activity.value()[i];
                error = distance(state, value, problem.rowLower()[i], problem.rowUpper()[i], activity.magnitude()[i]);
            }
            if (!(Math.abs(error) <= limit)) {
                return "the basis does not match the point at " + labels.columnOrRow(k, n);
            }
        }
        return basics == problem.rows() ? null : "the basis has " + basics + " members for " + problem.rows() + " rows";
    }

    private static double distance(byte state, double value, double lower, double upper, double magnitude) {
        double bound = state == Vertex.FREE ? 0 : state == Vertex.AT_LOWER ? lower : upper;
        return (value - bound) / (1 + Math.abs(bound) + magnitude);
    }
}
