package dev.fairway.simplex;

import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;
import dev.fairway.simplex.lu.LuFactor;
import dev.fairway.simplex.lu.Meter;
import dev.fairway.simplex.lu.WorkVector;
import org.jspecify.annotations.Nullable;

/**
 * The intervals over which an optimal basis stays optimal when one number changes: for each column its cost, and for
 * each row its active bound. A row with none active is ranged on its nearer bound, and an equation on both together.
 * Ends may be infinite. For a maximisation, range the negated costs, then negate and swap the ends of their ranges.
 */
public record Ranging(double[] costLower, double[] costUpper, double[] boundLower, double[] boundUpper) {
    /** Tableau lines are solved precisely if rows times entries is below this, which takes a second or so. */
    private static final double PRECISE_SIZE = 3e7;

    /** In a line that is not, smaller entries are rounding errors, and limit nothing. The scaled matrix's are near 1. */
    private static final double NEGLIGIBLE = 1e-11;

    /** Hears of the nonzeros in a line of the tableau. */
    private interface Rates {
        void accept(int variable, double rate);
    }

    /**
     * Ranges an optimal basis of a linear minimisation, at one solve for each basic column and each active row.
     *
     * @throws dev.fairway.run.Stopped if the solve is cancelled or runs out of time
     */
    public static Ranging of(Problem problem, Vertex vertex, Control control) {
        FactoredBasis basis = new FactoredBasis(new ScaledProblem(problem, true), new Meter(control));
        basis.load(vertex, LuFactor.ANY_PIVOT);
        if (new PreciseSimplex(basis, new PivotCounter(basis, Journal.unlimited()), false).violations() < 0) {
            throw new Stopped(Ending.NUMERICAL_FAILURE, "the basis was too near to singular");
        }
        int columns = problem.columns();
        int rows = problem.rows();
        Ranging ranging = new Ranging(new double[columns], new double[columns], new double[rows], new double[rows]);
        for (int j = 0; j < columns; j++) {
            basis.meter.checkpoint();
            Changes changes = new Changes();
            if (basis.position[j] < 0) {
                keepPriced(basis, j, 1, changes);
            } else {
                walkRow(basis, j, (other, rate) -> keepPriced(basis, other, rate, changes));
            }
            double unit = basis.problem.userPrice(j, 1);
            ranging.costLower[j] = problem.cost()[j] + changes.least * unit;
            ranging.costUpper[j] = problem.cost()[j] + changes.most * unit;
        }
        for (int i = 0; i < rows; i++) {
            basis.meter.checkpoint();
            ranging.rangeRow(basis, i);
        }
        return ranging;
    }

    /** The rates of the reduced costs, as the cost of a basic variable rises. */
    private static void walkRow(FactoredBasis basis, int j, Rates rates) {
        if (isSmall(basis) && walk(basis.precise().row(j, -1), rates)) {
            return;
        }
        basis.computeInverseRow(basis.position[j]);
        PivotRow row = basis.pivotRow;
        row.compute(basis.inverseRow);
        for (int k = 0; k < row.count; k++) {
            rates.accept(row.variable[k], Math.abs(row.value[k]) > NEGLIGIBLE ? -row.value[k] : 0);
        }
    }

    /** The rates of the basic variables, as a nonbasic one rises. */
    private static void walkEdge(FactoredBasis basis, int j, Rates rates) {
        if (isSmall(basis) && walk(basis.precise().edge(j, 1), rates)) {
            return;
        }
        basis.computeColumn(j);
        WorkVector column = basis.column;
        for (int k = 0; k < column.count; k++) {
            double entry = column.value[column.index[k]];
            rates.accept(basis.basic[column.index[k]], Math.abs(entry) > NEGLIGIBLE ? -entry : 0);
        }
    }

    private static boolean isSmall(FactoredBasis basis) {
        return (double) basis.rows * (basis.problem.matrix.nonzeros() + basis.variables) <= PRECISE_SIZE;
    }

    private static boolean walk(@Nullable PreciseVector line, Rates rates) {
        for (int j = 0; line != null && j < line.given.length; j++) {
            if (!line.isGiven(j)) {
                rates.accept(j, line.value(j));
            }
        }
        return line != null;
    }

    /** Keeps the sign of a nonbasic variable's reduced cost, which changes at the given rate. */
    private static void keepPriced(FactoredBasis basis, int j, double rate, Changes changes) {
        if (basis.move[j] > 0 || basis.isFree(j)) {
            changes.keepNonnegative(basis.reduced[j], rate);
        }
        if (basis.move[j] < 0 || basis.isFree(j)) {
            changes.keepNonnegative(-basis.reduced[j], -rate);
        }
    }

    /** Works on the row's logical, whose sign is the opposite of the activity's. */
    private void rangeRow(FactoredBasis basis, int row) {
        int j = basis.problem.columns + row;
        PreciseVector point = basis.precise().point;
        double value = point.value(j);
        double lower = basis.lower[j];
        double upper = basis.upper[j];
        boolean onUpper = upper - value < value - lower;
        double bound = onUpper ? upper : lower;
        Changes changes = new Changes();
        if (basis.isFree(j)) {
            bound = 0;
        } else if (basis.position[j] >= 0) {
            if (onUpper || lower == upper) {
                changes.keepNonnegative(upper - value, 1);
            }
            if (!onUpper || lower == upper) {
                changes.keepNonnegative(value - lower, -1);
            }
        } else {
            if (lower < upper) {
                changes.keepNonnegative(upper - lower, onUpper ? 1 : -1);
            }
            walkEdge(basis, j, (other, rate) -> {
                changes.keepNonnegative(point.less(other, basis.lower[other]), rate);
                changes.keepNonnegative(-point.less(other, basis.upper[other]), -rate);
            });
        }
        boundLower[row] = basis.problem.userValue(j, bound + changes.most);
        boundUpper[row] = basis.problem.userValue(j, bound + changes.least);
    }

    /** An interval of changes t, which always holds zero. */
    private static final class Changes {
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;

        /** Narrows the interval to where gap + rate t is not negative. */
        void keepNonnegative(double gap, double rate) {
            if (rate > 0) {
                least = Math.max(least, -Math.max(gap, 0) / rate);
            } else if (rate < 0) {
                most = Math.min(most, Math.max(gap, 0) / -rate);
            }
        }
    }
}
