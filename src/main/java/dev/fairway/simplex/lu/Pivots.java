package dev.fairway.simplex.lu;

/** The product of an elimination, B = L U D with unit triangles: a column of L and of U for each pivot, in order. */
final class Pivots {
    final int[] row;
    final int[] variable;
    final double[] inverseDiagonal;
    final SparseLines lower;
    final SparseLines upper;
    int count;

    private double inverse;

    Pivots(int rows, int slots) {
        row = new int[rows];
        variable = new int[rows];
        inverseDiagonal = new double[slots];
        lower = new SparseLines(slots);
        upper = new SparseLines(slots);
    }

    void clear() {
        count = 0;
        lower.size = 0;
        upper.size = 0;
    }

    /** Begins a pivot whose column has at most {@code room} other entries. */
    void open(int pivotRow, int pivotVariable, double pivot, int room) {
        row[count] = pivotRow;
        variable[count] = pivotVariable;
        inverse = 1 / pivot;
        inverseDiagonal[count] = inverse;
        lower.open(count, room);
        upper.open(count, room);
    }

    /** An entry of the pivot column in a row that is still to be eliminated. */
    void below(int i, double entry) {
        lower.push(i, entry * inverse);
    }

    /** An entry of the pivot column in the row of an earlier pivot. */
    void above(int i, double entry) {
        upper.push(i, entry * inverse);
    }

    void close() {
        lower.close(count);
        upper.close(count++);
    }
}
