package dev.fairway;

import dev.fairway.model.ExactData;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Place;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What must be added to a {@link Blueprint}'s doubles to give its exact numbers. Rows and columns are its slots. */
final class Remainders {
    private Map<Place, BigDecimal> amounts = new HashMap<>();

    Remainders() {}

    Remainders(ExactData data) {
        data.numbers().forEach((place, number) -> {
            double nearest = place.isBound() ? ExactData.nearestBound(number) : number.doubleValue();
            amounts.put(place, number.subtract(new BigDecimal(nearest)));
        });
    }

    /** A checked coefficient. */
    static BigDecimal finite(BigDecimal number) {
        Arguments.require(Double.isFinite(number.doubleValue()), "a coefficient must be within the range of a double");
        BigDecimal plain = number.stripTrailingZeros();
        Arguments.require(plain.scale() <= ExactData.MOST_PLACES, ExactData.LIMIT);
        return plain;
    }

    /** A checked bound less a constant, unless it is absent or infinite. */
    static @Nullable BigDecimal bound(@Nullable BigDecimal bound, double constant) {
        return bound == null || ExactData.isInfinite(bound)
                ? bound
                : finite(bound).subtract(new BigDecimal(constant));
    }

    static double nearest(@Nullable BigDecimal bound, double absent) {
        return bound == null ? absent : ExactData.nearestBound(bound);
    }

    void add(int row, int column, BigDecimal amount) {
        amounts.merge(new Place(row, column), amount, BigDecimal::add);
    }

    /** Completes a bound whose double is {@link #nearest}. */
    void addBound(int row, int column, @Nullable BigDecimal bound) {
        if (bound != null && !ExactData.isInfinite(bound)) {
            add(row, column, bound.subtract(new BigDecimal(ExactData.nearestBound(bound))));
        }
    }

    void clear(int row, int column) {
        amounts.remove(new Place(row, column));
    }

    void clearObjective() {
        amounts.keySet().removeIf(place -> place.row() == Place.OBJECTIVE);
    }

    /** Keeps those of the given slots, which ascend, and numbers them from zero. */
    void select(int[] rows, int[] columns) {
        Map<Place, BigDecimal> kept = new HashMap<>();
        amounts.forEach((place, amount) -> {
            int row = place.row() < 0 ? 0 : Arrays.binarySearch(rows, place.row());
            int column = place.column() < 0 ? 0 : Arrays.binarySearch(columns, place.column());
            if (row >= 0 && column >= 0) {
                kept.put(new Place(Math.min(row, place.row()), Math.min(column, place.column())), amount);
            }
        });
        amounts = kept;
    }

    /** The model with its exact numbers. A double that has overflowed stays so. */
    NamedProblem addedTo(NamedProblem doubles) {
        Map<Place, BigDecimal> numbers = new HashMap<>();
        amounts.forEach((place, amount) -> {
            double base = place.in(doubles.problem());
            if (Double.isFinite(base)) {
                numbers.put(place, amount.add(new BigDecimal(base)).stripTrailingZeros());
            }
        });
        return ExactData.placed(numbers, doubles, () -> {});
    }
}
