package dev.fairway.model;

import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of a linear model that no double holds. The {@link Problem} beside them has the nearest double of each, and
 * every other number of the model is exactly its double.
 */
public final class ExactData {
    /** The most digits that a number may have after its point. A double has up to 1074. */
    public static final int MOST_PLACES = 2000;

    public static final String LIMIT = "exact arithmetic takes at most " + MOST_PLACES + " decimal places";
    public static final ExactData NONE = new ExactData(Map.of());

    private static final BigDecimal INFINITE_BOUND = new BigDecimal(Problem.INFINITE_BOUND);

    private final Map<Place, BigDecimal> numbers;

    private ExactData(Map<Place, BigDecimal> numbers) {
        this.numbers = Collections.unmodifiableMap(numbers);
    }

    /** The model with these numbers in place of its own. One that is not a bound must be within the range of a double. */
    public static NamedProblem placed(Map<Place, BigDecimal> numbers, NamedProblem model, Runnable checkpoint) {
        Problem p = model.problem();
        double[] cost = p.cost().clone();
        double[][] columnBounds = {p.columnLower().clone(), p.columnUpper().clone()};
        double[][] rowBounds = {p.rowLower().clone(), p.rowUpper().clone()};
        double constant = p.constant();
        Triplets entries = entriesOutside(numbers, p.matrix(), checkpoint);
        Map<Place, BigDecimal> kept = new HashMap<>();
        for (Map.Entry<Place, BigDecimal> number : numbers.entrySet()) {
            checkpoint.run();
            Place place = number.getKey();
            BigDecimal value = number.getValue();
            double nearest = place.isBound() ? nearestBound(value) : value.doubleValue() + 0.0;
            if (place.isEntry()) {
                entries.add(place.row(), place.column(), nearest);
            } else if (place.equals(Place.CONSTANT)) {
                constant = nearest;
            } else if (place.row() == Place.OBJECTIVE) {
                cost[place.column()] = nearest;
            } else if (place.row() < 0) {
                columnBounds[Place.LOWER - place.row()][place.column()] = nearest;
            } else {
                rowBounds[Place.LOWER - place.column()][place.row()] = nearest;
            }
            if (Double.isFinite(nearest) && new BigDecimal(nearest).compareTo(value) != 0) {
                kept.put(place, value);
            }
        }
        Problem rounded = new Problem(
                entries.toMatrix(p.rows(), p.columns()),
                cost,
                p.quadratic(),
                constant,
                p.maximise(),
                columnBounds[0],
                columnBounds[1],
                rowBounds[0],
                rowBounds[1]);
        return model.withProblem(rounded, new ExactData(kept));
    }

    /** The nearest double that is infinite just when the bound is. */
    public static double nearestBound(BigDecimal bound) {
        double size = isInfinite(bound)
                ? Double.POSITIVE_INFINITY
                : Math.min(Math.nextDown(Problem.INFINITE_BOUND), Math.abs(bound.doubleValue()));
        return bound.signum() * size + 0.0;
    }

    public static boolean isInfinite(BigDecimal bound) {
        return bound.abs().compareTo(INFINITE_BOUND) >= 0;
    }

    public Map<Place, BigDecimal> numbers() {
        return numbers;
    }

    /** The number at a place whose double is given; null if that is infinite. */
    public @Nullable BigDecimal at(int row, int column, double nearest) {
        BigDecimal number = numbers.get(new Place(row, column));
        return number != null || Double.isInfinite(nearest) ? number : new BigDecimal(nearest);
    }

    /** What is left when doubles replace some of the numbers. */
    public ExactData without(Predicate<Place> replaced) {
        Map<Place, BigDecimal> kept = new HashMap<>(numbers);
        kept.keySet().removeIf(replaced);
        return new ExactData(kept);
    }

    private static Triplets entriesOutside(Map<Place, BigDecimal> numbers, SparseMatrix matrix, Runnable checkpoint) {
        Triplets entries = new Triplets();
        for (int j = 0; j < matrix.columns(); j++) {
            checkpoint.run();
            for (int p = matrix.start()[j]; p < matrix.start()[j + 1]; p++) {
                if (!numbers.containsKey(new Place(matrix.index()[p], j))) {
                    entries.add(matrix.index()[p], j, matrix.value()[p]);
                }
            }
        }
        return entries;
    }
}
