package dev.fairway.classic;

import dev.fairway.scale.Form;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;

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

    /** Gives each bound of a linear form its row, and on request splits each free column in two. */
    static StandardForm of(Form form, boolean split) {
        int pairs = split ? form.free() : 0;
        int columns = form.columns() + pairs;
        SparseMatrix a = form.a();
        Triplets entries = new Triplets();
        double[] c = new double[columns + form.bounds()];
        for (int j = 0; j < columns; j++) {
            int source = j < 2 * pairs ? j / 2 : j - pairs;
            double side = j < 2 * pairs && j % 2 == 1 ? -1 : 1;
            c[j] = side * form.c()[source];
            for (int p = a.start()[source]; p < a.start()[source + 1]; p++) {
                entries.add(a.index()[p], j, side * a.value()[p]);
            }
        }
        double[] b = Arrays.copyOf(form.b(), form.rows() + form.bounds());
        int[] bounded = new int[form.bounds()];
        double[] sign = split ? Vectors.filled(bounded.length, 1) : form.sign();
        for (int k = 0; k < bounded.length; k++) {
            int j = form.column()[k];
            bounded[k] = j < pairs ? 2 * j + (form.sign()[k] < 0 ? 1 : 0) : j + pairs;
            entries.add(form.rows() + k, bounded[k], sign[k]);
            entries.add(form.rows() + k, columns + k, 1);
            b[form.rows() + k] = form.limit()[k];
        }
        return new StandardForm(
                entries.toMatrix(b.length, c.length), b, c, form.free() - pairs, 2 * pairs, bounded, sign);
    }

    /** The x of the {@link Form}: each pair of halves becomes its difference. */
    double[] joined(double[] x) {
        double[] joined = Arrays.copyOfRange(x, halves / 2, mainColumns());
        for (int j = 0; j < halves; j += 2) {
            joined[j / 2] = x[j] - x[j + 1];
        }
        return joined;
    }

    /** The positive x that stands for a point strictly inside the bounds of the {@link Form}. */
    double[] split(double[] joined) {
        double[] x = new double[columns()];
        System.arraycopy(joined, 0, x, halves / 2, joined.length);
        double[] overlap = Vectors.filled(halves / 2, 1);
        for (int k = 0; k < bounded.length && bounded[k] < halves; k++) {
            int j = bounded[k] / 2;
            double distance = b[mainRows() + k] - (bounded[k] % 2 == 0 ? joined[j] : -joined[j]);
            overlap[j] = Math.min(overlap[j], distance / 2);
        }
        for (int j = 0; j < halves; j++) {
            x[j] = Math.max(0, j % 2 == 0 ? joined[j / 2] : -joined[j / 2]) + overlap[j / 2];
        }
        for (int k = 0; k < bounded.length; k++) {
            x[mainColumns() + k] = b[mainRows() + k] - x[bounded[k]];
        }
        return x;
    }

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
