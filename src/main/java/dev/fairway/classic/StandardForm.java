package dev.fairway.classic;

import dev.fairway.sparse.SparseMatrix;

/**
 * Minimise {@code c'x} with {@code Ax = b} and {@code x >= 0}. The dual maximises {@code b'y} with {@code A'y + s = c}
 * and {@code s >= 0}.
 *
 * @param free the number of leading columns that have no sign. It is zero for the methods that need every sign
 * @param halves the number of leading columns that are, in pairs, the positive and negative parts of one variable
 * @param bounded the column of each further bound. The k-th has the row {@code sign x + w = u}; these rows and their
 *     slacks w come last, in this order
 * @param sign 1 for an upper bound, and -1 for the lower bound of a column without a sign
 */
record StandardForm(SparseMatrix a, double[] b, double[] c, int free, int halves, int[] bounded, double[] sign) {
    int rows() {
        return b.length;
    }

    int columns() {
        return c.length;
    }

    /** The number of rows that are not upper bounds. */
    int mainRows() {
        return b.length - bounded.length;
    }

    /** The number of columns that are not the slacks of upper bounds. */
    int mainColumns() {
        return c.length - bounded.length;
    }

    /** out = weight b - Ax. */
    void rowResidual(double weight, double[] x, double[] out) {
        for (int i = 0; i < b.length; i++) {
            out[i] = weight * b[i];
        }
        a.addProduct(-1, x, out);
    }

    /** out = weight c - A'y. */
    void reducedCosts(double weight, double[] y, double[] out) {
        for (int j = 0; j < c.length; j++) {
            out[j] = weight * c[j] - a.columnDot(j, y);
        }
    }
}
