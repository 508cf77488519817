package dev.fairway.presolve;

import java.util.Arrays;

/**
 * The least and the greatest value of each row over the columns' bounds: a finite part and a count of infinite terms.
 * They are summed afresh after a change, because updating them would let cancellation build up.
 */
final class Activities {
    /** A term that is this many times the others together is not subtracted from their sum, which it has swamped. */
    private static final double DOMINANT = 8;

    private static final int UNKNOWN = Integer.MAX_VALUE / 2;

    private final MatrixLines rows;
    private final double[] lower;
    private final double[] upper;
    private final double[] rowShift;

    /** The least value of row i is at 2i, and the greatest at 2i + 1. */
    private final double[] finitePart;

    private final double[] termSize;
    private final int[] infiniteTerms;
    private final int[] changes;

    Activities(MatrixLines rows, double[] lower, double[] upper, double[] rowShift) {
        this.rowShift = rowShift;
        this.rows = rows;
        this.lower = lower;
        this.upper = upper;
        finitePart = new double[2 * rows.count()];
        termSize = new double[2 * rows.count()];
        infiniteTerms = new int[2 * rows.count()];
        changes = new int[rows.count()];
        Arrays.fill(changes, UNKNOWN);
    }

    void touch(int row) {
        changes[row]++;
    }

    /** Brings a row up to date unless it is long and has changed little; says whether it is up to date. */
    private boolean refreshIfCheap(int row) {
        if (changes[row] >= rows.length[row] / WorkList.ENTRIES_PER_CHANGE) {
            refresh(row);
        }
        return changes[row] == 0;
    }

    void refresh(int row) {
        if (changes[row] != 0) {
            changes[row] = 0;
            sum(row);
        }
    }

    private void sum(int row) {
        double least = 0;
        double greatest = 0;
        double leastSize = 0;
        double greatestSize = 0;
        int below = 0;
        int above = 0;
        for (int p = rows.start[row], end = rows.end(row); p < end; p++) {
            double a = rows.value[p];
            double atLower = a * lower[rows.index[p]];
            double atUpper = a * upper[rows.index[p]];
            double low = a > 0 ? atLower : atUpper;
            double high = a > 0 ? atUpper : atLower;
            if (low == Double.NEGATIVE_INFINITY) {
                below++;
            } else {
                least += low;
                leastSize += Math.abs(low);
            }
            if (high == Double.POSITIVE_INFINITY) {
                above++;
            } else {
                greatest += high;
                greatestSize += Math.abs(high);
            }
        }
        finitePart[2 * row] = least;
        finitePart[2 * row + 1] = greatest;
        termSize[2 * row] = leastSize;
        termSize[2 * row + 1] = greatestSize;
        infiniteTerms[2 * row] = below;
        infiniteTerms[2 * row + 1] = above;
    }

    /** The greatest value of a row for sign +1, and the least for -1. */
    double extreme(int row, int sign) {
        int slot = slot(row, sign);
        return infiniteTerms[slot] > 0 ? sign * Double.POSITIVE_INFINITY : finitePart[slot];
    }

    /** The sum of the absolute values of the finite terms in {@link #extreme}. */
    double size(int row, int sign) {
        return termSize[slot(row, sign)];
    }

    /** A quick test that a row is of no use to {@link #impliedBound}. */
    boolean limitsNothing(int row, double a, int direction) {
        return infiniteTerms[slot(row, a > 0 ? -direction : direction)] > 1 && changes[row] == 0;
    }

    /** Whether a row keeps a column within its bound. The arguments are those of {@link #impliedBound}. */
    boolean implies(int row, int column, double a, int direction, double side) {
        double bound = direction > 0 ? upper[column] : lower[column];
        double implied = impliedBound(row, column, a, direction, side);
        double terms = Math.abs(bound) + (Math.abs(side) + rowShift[row]) / Math.abs(a);
        return direction * (implied - bound) <= Tolerances.LAST_BITS * terms;
    }

    /**
     * The upper bound (direction +1) or lower bound (-1) that a row puts on a column.
     *
     * @param a the column's entry in the row
     * @param side the bound of the row that the column meets when it moves in that direction
     */
    double impliedBound(int row, int column, double a, int direction, double side) {
        int sign = a > 0 ? -direction : direction;
        int slot = slot(row, sign);
        if ((changes[row] != 0 && !refreshIfCheap(row)) || infiniteTerms[slot] > 1) {
            return direction * Double.POSITIVE_INFINITY;
        }
        double own = a * (direction > 0 ? lower[column] : upper[column]);
        if (Double.isInfinite(own)) {
            return Tolerances.boundSum(side, -finitePart[slot]) / a;
        }
        if (infiniteTerms[slot] == 1) {
            return direction * Double.POSITIVE_INFINITY;
        }
        boolean dominant = Math.abs(own) > DOMINANT * (termSize[slot] - Math.abs(own));
        double rest = dominant ? extremeWithout(row, column, sign) : finitePart[slot] - own;
        return Tolerances.boundSum(side, -rest) / a;
    }

    private double extremeWithout(int row, int column, int sign) {
        double rest = 0;
        for (int p = rows.start[row], end = rows.end(row); p < end; p++) {
            int j = rows.index[p];
            rest += j == column ? 0 : rows.value[p] * (sign * rows.value[p] > 0 ? upper[j] : lower[j]);
        }
        return rest;
    }

    private static int slot(int row, int sign) {
        return sign > 0 ? 2 * row + 1 : 2 * row;
    }
}
