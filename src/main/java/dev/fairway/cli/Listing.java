package dev.fairway.cli;

import dev.fairway.Constraint;
import dev.fairway.Fraction;
import dev.fairway.Model;
import dev.fairway.Range;
import dev.fairway.Result;
import dev.fairway.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;

/**
 * What a result says about each column, or each row, as a table. Only the fields that the result has are in it.
 *
 * @param kind "column" or "row"
 */
record Listing(String kind, int size, IntFunction<String> names, List<Field> fields) {

    /** A heading, which is the field's name in JSON where it has one, and the cell for each position. */
    record Field(String heading, IntFunction<String> cells) {
        static Field of(String heading, double[] numbers, DoubleFunction<String> format) {
            return new Field(heading, k -> format.apply(numbers[k]));
        }
    }

    /** The columns and then the rows. */
    static List<Listing> of(Result result, DoubleFunction<String> format) {
        List<Field> columns = new ArrayList<>();
        List<Field> rows = new ArrayList<>();
        if (result.hasValues()) {
            columns.add(Field.of("value", result.values(), format));
            rows.add(Field.of("activity", result.activities(), format));
        }
        if (result.hasDuals()) {
            columns.add(Field.of("reduced_cost", result.reducedCosts(), format));
            rows.add(Field.of("dual", result.duals(), format));
        }
        Model model = result.model();
        List<Variable> variables = model.variables();
        List<Constraint> constraints = model.constraints();
        result.basis().ifPresent(basis -> {
            columns.add(new Field("basis", j -> basis.status(variables.get(j)).toString()));
            rows.add(new Field("basis", i -> basis.status(constraints.get(i)).toString()));
        });
        if (result.hasRanges()) {
            columns.addAll(ends("cost", j -> result.costRange(variables.get(j)), format));
            rows.addAll(ends("bound", i -> result.boundRange(constraints.get(i)), format));
        }
        result.ray().ifPresent(ray -> columns.add(Field.of("ray", ray, format)));
        result.farkas().ifPresent(farkas -> rows.add(Field.of("farkas", farkas, format)));
        result.exact().ifPresent(exact -> {
            addFractions("exact_value", exact.values(), columns);
            addFractions("exact_reduced_cost", exact.reducedCosts(), columns);
            addFractions("exact_ray", exact.ray(), columns);
            addFractions("exact_activity", exact.activities(), rows);
            addFractions("exact_dual", exact.duals(), rows);
            addFractions("exact_farkas", exact.farkas(), rows);
        });
        return List.of(
                new Listing(
                        "column",
                        columns.isEmpty() ? 0 : variables.size(),
                        j -> variables.get(j).name(),
                        columns),
                new Listing(
                        "row",
                        rows.isEmpty() ? 0 : constraints.size(),
                        i -> constraints.get(i).name(),
                        rows));
    }

    private static List<Field> ends(String what, IntFunction<Range> ranges, DoubleFunction<String> format) {
        return List.of(
                new Field(what + "_from", k -> format.apply(ranges.apply(k).lower())),
                new Field(what + "_to", k -> format.apply(ranges.apply(k).upper())));
    }

    private static void addFractions(String heading, List<Fraction> numbers, List<Field> fields) {
        if (!numbers.isEmpty()) {
            fields.add(new Field(heading, k -> numbers.get(k).toString()));
        }
    }
}
