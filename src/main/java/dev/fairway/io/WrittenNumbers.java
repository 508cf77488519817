package dev.fairway.io;

import dev.fairway.model.ExactData;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Place;
import dev.fairway.model.Problem;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The texts of a model's numbers: the shortest that gives each double back or, for a model with exact data, every digit. */
final class WrittenNumbers {
    /** Doubles by which a writer finds its way: one is zero, or equal to its other bound, only if its exact number is. */
    final Problem problem;

    private final @Nullable ExactData exact;

    WrittenNumbers(NamedProblem model) {
        exact = model.exact();
        problem = exact == null ? model.problem() : distinguished(model, exact);
    }

    boolean isExact() {
        return exact != null;
    }

    /** Of the finite number at a {@link Place}, whose double is given. */
    String text(int row, int column, double value) {
        return exact == null ? Decimals.format(value) : Decimals.format(at(row, column, value));
    }

    /** Of the same with the other sign. */
    String negated(int row, int column, double value) {
        return exact == null
                ? Decimals.format(-value)
                : Decimals.format(at(row, column, value).negate());
    }

    /** Of the exact distance between a row's finite bounds. */
    String width(int row) {
        BigDecimal upper = at(row, Place.UPPER, problem.rowUpper()[row]);
        return Decimals.format(upper.subtract(at(row, Place.LOWER, problem.rowLower()[row])));
    }

    private BigDecimal at(int row, int column, double value) {
        BigDecimal number = exact == null ? null : exact.numbers().get(new Place(row, column));
        return number == null ? new BigDecimal(value) : number;
    }

    private static Problem distinguished(NamedProblem model, ExactData exact) {
        Map<Place, BigDecimal> nonzero = new HashMap<>(exact.numbers());
        nonzero.replaceAll((place, number) ->
                number.doubleValue() == 0 ? new BigDecimal(number.signum() * Double.MIN_VALUE) : number);
        Problem p = ExactData.placed(nonzero, model, () -> {}).problem();
        for (int j = 0; j < p.columns(); j++) {
            part(
                    p.columnLower(),
                    p.columnUpper(),
                    j,
                    exact.numbers().get(new Place(Place.LOWER, j)),
                    exact.numbers().get(new Place(Place.UPPER, j)));
        }
        for (int i = 0; i < p.rows(); i++) {
            part(
                    p.rowLower(),
                    p.rowUpper(),
                    i,
                    exact.numbers().get(new Place(i, Place.LOWER)),
                    exact.numbers().get(new Place(i, Place.UPPER)));
        }
        return p;
    }

    /** Of two bounds that only their doubles make equal, moves one that has a decimal of its own by a bit. */
    private static void part(
            double[] lower, double[] upper, int k, @Nullable BigDecimal low, @Nullable BigDecimal high) {
        double both = lower[k];
        if (both != upper[k] || Double.isInfinite(both)) {
            return;
        }
        int order = (high == null ? new BigDecimal(both) : high).compareTo(low == null ? new BigDecimal(both) : low);
        double step = order * Math.ulp(both);
        if (high != null && (low == null || both + step != 0)) {
            upper[k] = both + step;
        } else {
            lower[k] = both - step;
        }
    }
}
