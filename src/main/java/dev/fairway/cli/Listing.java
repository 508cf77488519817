package dev.fairway.cli;

import dev.fairway.Model;
import dev.fairway.Result;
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
        result.ray().ifPresent(ray -> columns.add(Field.of("ray", ray, format)));
        result.farkas().ifPresent(farkas -> rows.add(Field.of("farkas", farkas, format)));
        Model model = result.model();
        IntFunction<String> columnNames = j -> model.variables().get(j).name();
        IntFunction<String> rowNames = i -> model.constraints().get(i).name();
        return List.of(
                new Listing("column", columns.isEmpty() ? 0 : model.variables().size(), columnNames, columns),
                new Listing("row", rows.isEmpty() ? 0 : model.constraints().size(), rowNames, rows));
    }
}
