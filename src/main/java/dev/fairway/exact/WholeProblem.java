package dev.fairway.exact;

import dev.fairway.model.ExactProblem;
import dev.fairway.model.Fractions;
import dev.fairway.sparse.SparseMatrix;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A linear program in integers: minimise c'x with Ax - r = 0 and bounds on x and on the logicals r. Each row, the costs, and
 * all the bounds together are multiplied by the least number that makes them whole.
 */
final class WholeProblem {
    final ExactProblem original;
    final int rows;
    final int columns;
    final int variables;
    final WholeRows byRow;
    final WholeRows byColumn;

    /** By variable. */
    final BigInteger[] cost;

    final @Nullable BigInteger[] lower;
    final @Nullable BigInteger[] upper;

    /** What a logical's row was multiplied by, and 1 for a column. */
    final BigInteger[] factor;

    final BigInteger boundFactor;
    final BigInteger costFactor;

    WholeProblem(ExactProblem problem, Budget budget) {
        original = problem;
        rows = problem.rows();
        columns = problem.columns();
        variables = problem.variables();
        SparseMatrix a = problem.pattern();
        budget.requireRoom(2L * a.nonzeros() + 3L * variables, Long.SIZE);
        factor = filled(variables, BigInteger.ONE);
        for (int p = 0; p < a.nonzeros(); p++) {
            int k = columns + a.index()[p];
            factor[k] = clearing(factor[k], problem.entries()[p], budget);
        }
        BigInteger[] entries = new BigInteger[a.nonzeros()];
        Arrays.setAll(entries, p -> times(problem.entries()[p], factor[columns + a.index()[p]], budget));
        byColumn = new WholeRows(rows, a.start(), a.index(), entries);
        byRow = byColumn.transpose();
        costFactor = clearing(BigInteger.ONE, problem.cost(), budget);
        BigInteger signed = problem.maximise() ? costFactor.negate() : costFactor;
        cost = new BigInteger[variables];
        Arrays.setAll(cost, k -> k < columns ? times(problem.cost()[k], signed, budget) : BigInteger.ZERO);
        boundFactor = clearing(clearing(BigInteger.ONE, problem.lower(), budget), problem.upper(), budget);
        lower = whole(problem.lower(), budget);
        upper = whole(problem.upper(), budget);
    }

    static BigInteger[] filled(int length, BigInteger value) {
        BigInteger[] values = new BigInteger[length];
        Arrays.fill(values, value);
        return values;
    }

    /** The user's column values, from values of all the variables. */
    Fractions userValues(Fractions values) {
        return new Fractions(
                Arrays.copyOf(values.numerators(), columns),
                values.denominator().multiply(boundFactor));
    }

    /** Multipliers of the user's rows, from the logicals' prices over a further divisor of either sign. */
    Fractions userDuals(Fractions prices, BigInteger divisor, Budget budget) {
        BigInteger[] y = new BigInteger[rows];
        for (int i = 0; i < rows; i++) {
            BigInteger by = factor[columns + i];
            y[i] = budget.times(prices.numerators()[columns + i], divisor.signum() < 0 ? by.negate() : by);
        }
        return new Fractions(y, prices.denominator().multiply(divisor.abs()));
    }

    private @Nullable BigInteger[] whole(@Nullable BigDecimal[] bounds, Budget budget) {
        @Nullable BigInteger[] whole = new BigInteger[variables];
        for (int k = 0; k < variables; k++) {
            BigDecimal bound = bounds[k];
            whole[k] = bound == null ? null : times(bound, boundFactor.multiply(factor[k]), budget);
        }
        return whole;
    }

    private static BigInteger times(BigDecimal number, BigInteger factor, Budget budget) {
        return new BigDecimal(budget.times(number.unscaledValue(), factor), number.scale()).toBigIntegerExact();
    }

    private static BigInteger clearing(BigInteger factor, @Nullable BigDecimal[] numbers, Budget budget) {
        BigInteger multiple = factor;
        for (BigDecimal number : numbers) {
            multiple = number == null ? multiple : clearing(multiple, number, budget);
        }
        return multiple;
    }

    /** The least multiple of a factor whose product with the number is whole. */
    private static BigInteger clearing(BigInteger factor, BigDecimal number, Budget budget) {
        if (number.scale() <= 0) {
            return factor;
        }
        BigInteger power = BigDecimal.ONE.setScale(number.scale()).unscaledValue();
        BigInteger rest = budget.times(number.unscaledValue(), factor).mod(power);
        return rest.signum() == 0 ? factor : factor.multiply(power.divide(Euclid.gcd(power, rest, budget)));
    }
}
