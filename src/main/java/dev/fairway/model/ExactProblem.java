package dev.fairway.model;

import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A linear program with every number in full. Its variables are the columns and then the rows' activities.
 *
 * @param pattern where the matrix has entries; its values mean nothing
 * @param entries in the order of the pattern
 * @param lower by variable, and null where there is no bound
 */
public record ExactProblem(
        SparseMatrix pattern,
        BigDecimal[] entries,
        BigDecimal[] cost,
        BigDecimal constant,
        boolean maximise,
        @Nullable BigDecimal[] lower,
        @Nullable BigDecimal[] upper) {

    /** The linear part of a model. The checkpoint is called for each column. */
    public static ExactProblem of(NamedProblem model, Runnable checkpoint) {
        Problem p = model.problem();
        ExactData data = Objects.requireNonNullElse(model.exact(), ExactData.NONE);
        SparseMatrix matrix = withUnderflows(p.matrix(), data);
        int n = p.columns();
        BigDecimal[] entries = new BigDecimal[matrix.nonzeros()];
        BigDecimal[] cost = new BigDecimal[n];
        for (int j = 0; j < n; j++) {
            checkpoint.run();
            cost[j] = Objects.requireNonNull(data.at(Place.OBJECTIVE, j, p.cost()[j]));
            for (int q = matrix.start()[j]; q < matrix.start()[j + 1]; q++) {
                entries[q] = Objects.requireNonNull(data.at(matrix.index()[q], j, matrix.value()[q]));
            }
        }
        @Nullable BigDecimal[] lower = new BigDecimal[n + p.rows()];
        @Nullable BigDecimal[] upper = new BigDecimal[n + p.rows()];
        for (int k = 0; k < lower.length; k++) {
            double low = k < n ? p.columnLower()[k] : p.rowLower()[k - n];
            double high = k < n ? p.columnUpper()[k] : p.rowUpper()[k - n];
            lower[k] = k < n ? data.at(Place.LOWER, k, low) : data.at(k - n, Place.LOWER, low);
            upper[k] = k < n ? data.at(Place.UPPER, k, high) : data.at(k - n, Place.UPPER, high);
            if (low == Double.POSITIVE_INFINITY || high == Double.NEGATIVE_INFINITY) {
                // No number meets such a bound, and none meets these.
                lower[k] = BigDecimal.ONE;
                upper[k] = BigDecimal.ZERO;
            }
        }
        BigDecimal constant = Objects.requireNonNull(data.at(Place.OBJECTIVE, Place.OBJECTIVE, p.constant()));
        return new ExactProblem(matrix, entries, cost, constant, p.maximise(), lower, upper);
    }

    public int rows() {
        return pattern.rows();
    }

    public int columns() {
        return pattern.columns();
    }

    public int variables() {
        return lower.length;
    }

    /** The same in the nearest doubles. */
    public Problem rounded() {
        int n = columns();
        Triplets matrix = new Triplets();
        matrix.addBlock(pattern.withValues(nearest(entries, 0)), 0, 0);
        double[] low = nearest(lower, Double.NEGATIVE_INFINITY);
        double[] high = nearest(upper, Double.POSITIVE_INFINITY);
        return new Problem(
                matrix.toMatrix(rows(), n),
                nearest(cost, 0),
                SparseMatrix.zero(n, n),
                constant.doubleValue(),
                maximise,
                Arrays.copyOf(low, n),
                Arrays.copyOf(high, n),
                Arrays.copyOfRange(low, n, low.length),
                Arrays.copyOfRange(high, n, low.length));
    }

    private static double[] nearest(@Nullable BigDecimal[] numbers, double absent) {
        double[] doubles = new double[numbers.length];
        for (int k = 0; k < doubles.length; k++) {
            BigDecimal number = numbers[k];
            doubles[k] = number == null ? absent : number.doubleValue();
        }
        return doubles;
    }

    /** The matrix with an entry, too, for each number whose double is zero. */
    private static SparseMatrix withUnderflows(SparseMatrix matrix, ExactData data) {
        Triplets all = new Triplets();
        data.numbers().forEach((place, number) -> {
            if (place.isEntry() && number.doubleValue() == 0) {
                all.add(place.row(), place.column(), 1);
            }
        });
        if (all.size() == 0) {
            return matrix;
        }
        all.addBlock(matrix, 0, 0);
        return all.toMatrix(matrix.rows(), matrix.columns());
    }
}
