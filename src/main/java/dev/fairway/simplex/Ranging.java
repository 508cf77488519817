package dev.fairway.simplex;

import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.run.Control;
import dev.fairway.simplex.lu.Meter;
import dev.fairway.simplex.lu.WorkVector;

/**
 * The intervals over which an optimal basis stays optimal when one number changes: for each column its cost, and for
 * each row its active bound. A row with none active is ranged on its nearer bound, and an equation on both together.
 * Ends may be infinite. For a maximisation, range the negated costs, then negate and swap the ends of their ranges.
 */
public record Ranging(double[] costLower, double[] costUpper, double[] boundLower, double[] boundUpper) {
    /** Smaller entries of the scaled tableau are rounding errors, and limit nothing. */
    private static final double NEGLIGIBLE = 1e-11;

    /**
     * Ranges an optimal basis of a linear minimisation, at one solve for each basic column and each active row.
     *
     * @throws dev.fairway.run.Stopped if the solve is cancelled or runs out of time
     */
    public static Ranging of(Problem problem, Vertex vertex, Control control) {
        FactoredBasis basis = new FactoredBasis(new ScaledProblem(problem, true), new Meter(control));
        basis.load(vertex);
        basis.refines = true;
        basis.computePrimal();
        basis.computeDual();
        int columns = problem.columns();
        int rows = problem.rows();
        Ranging ranging = new Ranging(new double[columns], new double[columns], new double[rows], new double[rows]);
        for (int j = 0; j < columns; j++) {
            basis.meter.checkpoint();
            Changes changes = costChanges(basis, j);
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

    private static Changes costChanges(FactoredBasis basis, int column) {
        Changes changes = new Changes();
        if (basis.position[column] < 0) {
            keepPriced(basis, column, 1, changes);
            return changes;
        }
        basis.computeInverseRow(basis.position[column]);
        PivotRow row = basis.pivotRow;
        row.compute(basis.inverseRow);
        for (int k = 0; k < row.count; k++) {
            keepPriced(basis, row.variable[k], -row.value[k], changes);
        }
        return changes;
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
        double value = basis.valueOf(j);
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
            basis.computeColumn(j);
            WorkVector column = basis.column;
            for (int k = 0; k < column.count; k++) {
                int i = column.index[k];
                changes.keepNonnegative(basis.basicValue[i] - basis.basicLower[i], -column.value[i]);
                changes.keepNonnegative(basis.basicUpper[i] - basis.basicValue[i], column.value[i]);
            }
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
            if (rate > NEGLIGIBLE) {
                least = Math.max(least, -Math.max(gap, 0) / rate);
            } else if (rate < -NEGLIGIBLE) {
                most = Math.min(most, Math.max(gap, 0) / -rate);
            }
        }
    }
}
