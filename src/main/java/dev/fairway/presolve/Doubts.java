package dev.fairway.presolve;

/**
 * A running error analysis (Wilkinson, 1963): for each row's sides, each column bound and each cost, the size of all the
 * terms that went into it, through every earlier step. It is zero for a number that is as the user gave it. The
 * sizes can be far too large, so they only keep presolve from a verdict that cancellation could explain.
 */
final class Doubts {
    final double[] side;
    final double[] cost;

    /** The lower bound of column j is at 2j, and the upper at 2j + 1. */
    private final double[] bound;

    Doubts(int rows, int columns) {
        side = new double[rows];
        cost = new double[columns];
        bound = new double[2 * columns];
    }

    /** That of a column's upper bound for a positive sign, and of its lower bound otherwise. */
    double ofBound(int column, double sign) {
        return bound[2 * column + (sign > 0 ? 1 : 0)];
    }

    void setBound(int column, double sign, double terms) {
        bound[2 * column + (sign > 0 ? 1 : 0)] = terms;
    }

    /** That of a row's sides together with its greatest (+1) or least (-1) value. */
    double ofExtreme(MatrixLines rows, int row, int sign) {
        double terms = side[row];
        for (int p = rows.start[row], end = rows.end(row); p < end; p++) {
            terms += Math.abs(rows.value[p]) * ofBound(rows.index[p], sign * rows.value[p]);
        }
        return terms;
    }
}
