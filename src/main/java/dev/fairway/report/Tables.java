package dev.fairway.report;

import dev.fairway.AbstractResult;
import dev.fairway.Accuracy;
import dev.fairway.Constraint;
import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.Range;
import dev.fairway.Result;
import dev.fairway.SemidefiniteResult;
import dev.fairway.Status;
import dev.fairway.check.Checker;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The answer by name: binding rows, values and certificates. Each table keeps its largest entries. */
final class Tables {
    private static final int MAX_ROWS = 25;
    private static final int DIGITS = 7;

    /** An interior answer leaves entries below this fraction of the largest where a vertex has zeros. */
    private static final double NEGLIGIBLE = 1e-9;

    private final Html html;

    Tables(Html html) {
        this.html = html;
    }

    void draw(AbstractResult result) {
        html.markup("<div class=\"pair\">");
        if (result instanceof Result linear) {
            linear(linear);
        } else {
            semidefinite((SemidefiniteResult) result);
        }
        html.markup("</div>");
    }

    private void linear(Result result) {
        Model model = result.model();
        IntFunction<String> column = j -> model.variables().get(j).name();
        if (result.status() == Status.OPTIMAL) {
            bindingRows(result);
        }
        result.farkas().ifPresent(farkas -> farkas(model, farkas));
        result.ray().ifPresent(ray -> ray(ray, column));
        if (result.hasValues()) {
            values(result.status(), result.values(), column);
        }
    }

    private void semidefinite(SemidefiniteResult result) {

        result.ray().ifPresent(ray -> ray(ray, Figures::variable));
        if (result.farkas().isPresent()) {
            html.section("Proof of infeasibility");
            html.element("p", "A positive semidefinite Y has tr(Fi Y) = 0 for every variable and tr(F0 Y) > 0.");
            html.note("fairway solve --values prints its entries.").endSection();
        }
        if (result.hasValues()) {
            values(result.status(), result.values(), Figures::variable);
        }
    }

    private void bindingRows(Result result) {
        Model model = result.model();
        double[] duals = result.duals();
        double[] activity = result.activities();
        double[] lower = model.constraintLowerBounds();
        double[] upper = model.constraintUpperBounds();
        double[] terms = terms(model.matrix(), result.values());
        boolean exact = result.accuracy().orElse(Accuracy.TOLERANCE) != Accuracy.TOLERANCE;
        double limit = exact ? Checker.ROUNDING : Checker.limitAt(result.tolerance());
        // An interior answer stops just short of a binding row, whose price then exceeds its slack.
        IntPredicate binding = i -> Math.min(activity[i] - lower[i], upper[i] - activity[i])
                <= Math.max(limit * terms[i], exact ? 0 : Math.abs(duals[i]));
        html.section("Binding rows").note("A price is the change in the objective for each unit that the bound rises.");
        largest(duals, binding, "binding row", List.of("row", "bound", "price"), i -> {
            Constraint row = model.constraints().get(i);
            boolean atLower = activity[i] - lower[i] < upper[i] - activity[i];
            return List.of(row.name(), side(model.bounds(row), atLower), Html.number(duals[i], DIGITS));
        });
    }

    private static double[] terms(Matrix a, double[] x) {
        return new SparseMatrix(a.rows(), a.columns(), a.columnStarts(), a.rowIndices(), a.values()).absoluteTimes(x);
    }

    private void farkas(Model model, double[] farkas) {
        html.section("Proof of infeasibility");
        html.note(
                "These rows, times their multipliers, add up to an inequality that no point within the columns' bounds"
                        + " satisfies. fairway explain narrows them to an irreducible conflict.");
        largest(farkas, significant(farkas), "row", List.of("row", "bound", "multiplier"), i -> {
            Constraint row = model.constraints().get(i);
            return List.of(row.name(), side(model.bounds(row), farkas[i] > 0), Html.number(farkas[i], DIGITS));
        });
    }

    private void ray(double[] ray, IntFunction<String> name) {
        html.section("Proof of unboundedness");
        html.note("From the feasible point, this direction improves the objective for ever and meets no bound.");
        vector(ray, "direction", name);
    }

    private void values(Status status, double[] x, IntFunction<String> name) {
        String other = status == Status.UNBOUNDED ? "A feasible point" : "The last point, which is not proved optimal";
        html.section(status == Status.OPTIMAL ? "Values" : other);
        vector(x, "value", name);
    }

    private void vector(double[] x, String heading, IntFunction<String> name) {
        IntPredicate shown = x.length <= MAX_ROWS ? j -> true : significant(x);
        String noun = x.length <= MAX_ROWS ? "column" : "nonzero column";
        largest(x, shown, noun, List.of("column", heading), j -> List.of(name.apply(j), Html.number(x[j], DIGITS)));
    }

    /** Writes the table, and ends the section. */
    private void largest(
            double[] size, IntPredicate shown, String noun, List<String> headings, IntFunction<List<String>> cells) {
        List<Integer> order = IntStream.range(0, size.length)
                .filter(shown)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -Math.abs(size[k])))
                .toList();
        if (order.isEmpty()) {
            html.element("p", "There is no " + noun + ".");
        } else {
            html.table(
                    headings, order.stream().limit(MAX_ROWS).map(cells::apply).toList());
        }
        if (order.size() > MAX_ROWS) {
            String by = headings.get(headings.size() - 1);
            html.note("The " + MAX_ROWS + " largest by " + by + ", of " + Html.count(order.size(), noun) + ".");
        }
        html.endSection();
    }

    private static IntPredicate significant(double[] x) {
        double least = NEGLIGIBLE * Vectors.maxNorm(x);
        return k -> Math.abs(x[k]) > least;
    }

    private static String side(Range range, boolean lower) {
        String sign = range.lower() == range.upper() ? "= " : lower ? "≥ " : "≤ ";
        return sign + Html.number(lower ? range.lower() : range.upper(), DIGITS);
    }
}
