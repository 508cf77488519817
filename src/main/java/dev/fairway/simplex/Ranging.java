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
import dev.fairway.sparse.PreciseSums;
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

    /** Hears of the entries in a line of the tableau, each as the nearest double and what that leaves. */
    private interface Rates {
        void accept(int variable, double rate, double remainder);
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
            Ends ends = new Ends(basis.problem.cost[j], basis.precise().prices);
            Rates keepPriced = (other, rate, remainder) -> {
                if (basis.move[other] > 0 || basis.isFree(other)) {
                    ends.keep(other, 1, 0, rate, remainder);
                }
                if (basis.move[other] < 0 || basis.isFree(other)) {
                    ends.keep(other, -1, 0, rate, remainder);
                }
            };
            if (basis.position[j] < 0) {
                keepPriced.accept(j, 1, 0);
            } else {
                walkRow(basis, j, keepPriced);
            }
            ranging.costLower[j] = basis.problem.userPrice(j, ends.least);
            ranging.costUpper[j] = basis.problem.userPrice(j, ends.most);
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
            rates.accept(row.variable[k], Math.abs(row.value[k]) > NEGLIGIBLE ? -row.value[k] : 0, 0);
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
            rates.accept(basis.basic[column.index[k]], Math.abs(entry) > NEGLIGIBLE ? -entry : 0, 0);
        }
    }

    private static boolean isSmall(FactoredBasis basis) {
        return (double) basis.rows * (basis.problem.matrix.nonzeros() + basis.variables) <= PRECISE_SIZE;
    }

    private static boolean walk(@Nullable PreciseVector line, Rates rates) {
        for (int j = 0; line != null && j < line.given.length; j++) {
            if (!line.isGiven(j)) {
                rates.accept(j, line.value(j), line.less(j, line.value(j)));
            }
        }
        return line != null;
    }

    /** Works on the row's logical, whose sign is the opposite of the activity's. */
    private void rangeRow(FactoredBasis basis, int row) {
        int j = basis.problem.columns + row;
        PreciseVector point = basis.precise().point;
        double value = point.value(j);
        double lower = basis.lower[j];
        double upper = basis.upper[j];
        boolean onUpper = upper - value < value - lower;
        Ends ends = new Ends(onUpper ? upper : lower, point);
        if (basis.position[j] >= 0 || basis.isFree(j)) {
            ends.least = !basis.isFree(j) && (onUpper || lower == upper) ? value : ends.least;
            ends.most = !basis.isFree(j) && (!onUpper || lower == upper) ? value : ends.most;
        } else {
            if (lower < upper) {
                ends.keep(j, onUpper ? 1 : -1, onUpper ? lower : upper, 1, 0);
            }
            walkEdge(basis, j, (other, rate, remainder) -> {
                ends.keep(other, 1, basis.lower[other], rate, remainder);
                ends.keep(other, -1, basis.upper[other], rate, remainder);
            });
        }
        boundLower[row] = basis.problem.userValue(j, ends.most);
        boundUpper[row] = basis.problem.userValue(j, ends.least);
    }

    /** The ends of an interval about a number's present value, which the entries of a vector limit. */
    private static final class Ends {
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;

        private final double now;
        private final PreciseVector vector;
        private final PreciseSums numerator = new PreciseSums(1);

        Ends(double now, PreciseVector vector) {
            this.now = now;
            this.vector = vector;
        }

        /**
         * Keeps an entry v, which changes at the given rate, above a limit (side 1) or below it (side -1). The end is
         * (now * rate - v + limit) / rate, whose terms may cancel: a penalty of 1e12 can fall to 0.08.
         */
        void keep(int variable, double side, double limit, double rate, double remainder) {
            if (rate == 0 || Double.isInfinite(limit)) {
                return;
            }
            double entry = vector.value(variable);
            numerator.clear();
            numerator.add(0, now, rate);
            numerator.add(0, now, remainder);
            numerator.add(0, -1, entry);
            numerator.add(0, -1, vector.less(variable, entry));
            numerator.add(0, 1, limit);
            double end = entry == limit ? now : numerator.value(0) / rate;
            if (side * rate > 0) {
                least = Math.max(least, Math.min(now, end));
            } else {
                most = Math.min(most, Math.max(now, end));
            }
        }
    }
}
