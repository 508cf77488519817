package dev.fairway.model;

/**
 * Where a number stands in a linear model, seen as one table: the matrix, with further rows for the costs and the columns'
 * bounds, and further columns for the rows' bounds. Those have the negative positions below.
 */
public record Place(int row, int column) implements Comparable<Place> {
    public static final int OBJECTIVE = -1;
    public static final int LOWER = -2;
    public static final int UPPER = -3;

    /** The objective's constant. */
    public static final Place CONSTANT = new Place(OBJECTIVE, OBJECTIVE);

    public boolean isEntry() {
        return row >= 0 && column >= 0;
    }

    public boolean isBound() {
        return row < OBJECTIVE || column < OBJECTIVE;
    }

    /** The double that a problem has here. */
    public double in(Problem problem) {
        if (isEntry()) {
            return problem.matrix().entry(row, column);
        }
        if (row == OBJECTIVE) {
            return column < 0 ? problem.constant() : problem.cost()[column];
        }
        return row < 0
                ? (row == LOWER ? problem.columnLower() : problem.columnUpper())[column]
                : (column == LOWER ? problem.rowLower() : problem.rowUpper())[row];
    }

    /** Whether a problem of this size has the place. */
    public boolean isWithin(int rows, int columns) {
        return equals(CONSTANT)
                || (row >= UPPER && row < rows && column >= 0 && column < columns)
                || (row >= 0 && row < rows && (column == LOWER || column == UPPER));
    }

    @Override
    public int compareTo(Place other) {
        return column != other.column ? Integer.compare(column, other.column) : Integer.compare(row, other.row);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Place place && row == place.row && column == place.column;
    }

    /** A record's own hash would collide along the diagonals of a matrix. */
    @Override
    public int hashCode() {
        return column * 0x9E3779B9 + row;
    }
}
