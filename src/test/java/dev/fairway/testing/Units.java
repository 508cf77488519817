package dev.fairway.testing;

import dev.fairway.model.Problem;
import dev.fairway.sparse.SparseMatrix;
import java.util.Random;
import java.util.stream.IntStream;

/** A change of units: the factors by which the value of each row, of each column and of a linear objective grows. */
public record Units(double[] row, double[] column, double objective) {

    /** Random powers of two, up to the given one either way. */
    public static Units powersOfTwo(Problem problem, Random random, int most) {
        return new Units(
                powers(random, problem.rows(), most),
                powers(random, problem.columns(), most),
                powers(random, 1, most)[0]);
    }

    public Problem applied(Problem plain) {
        SparseMatrix a = plain.matrix();
        double[] value = a.value().clone();
        double[] cost = new double[column.length];
        for (int j = 0; j < cost.length; j++) {
            cost[j] = objective * plain.cost()[j] / column[j];
            for (int p = a.start()[j]; p < a.start()[j + 1]; p++) {
                value[p] *= row[a.index()[p]] / column[j];
            }
        }
        return Problem.linear(
                a.withValues(value),
                cost,
                objective * plain.constant(),
                times(plain.columnLower(), column),
                times(plain.columnUpper(), column),
                times(plain.rowLower(), row),
                times(plain.rowUpper(), row));
    }

    private static double[] powers(Random random, int count, int most) {
        return random.ints(count, -most, most + 1)
                .mapToDouble(k -> Math.scalb(1.0, k))
                .toArray();
    }

    private static double[] times(double[] values, double[] factors) {
        return IntStream.range(0, values.length)
                .mapToDouble(k -> values[k] * factors[k])
                .toArray();
    }
}
