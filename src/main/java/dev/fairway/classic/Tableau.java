package dev.fairway.classic;

import dev.fairway.run.Control;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;

/**
 * The equations {@code Ax = b} solved for as many variables as possible, by dense Gauss-Jordan elimination. The others,
 * u, are then coordinates for all their solutions: {@code x = base + Z u}.
 */
final class Tableau {
    /** An entry below this fraction of its row's first size has cancelled. */
    private static final double CANCELLED = 1e-11;

    private final int n;

    /** Each row is a combination of the rows of [A, b, I]. */
    private final double[][] rows;

    /** The variable that each row is solved for, or -1 if the row depends on the others. */
    private final int[] basic;

    private final int[] coordinates;

    Tableau(StandardForm form, Control control) {
        int m = form.rows();
        n = form.columns();
        control.requireMemory(Double.BYTES * (long) m * (n + 1 + m), "the dense tableau");
        rows = new double[m][n + 1 + m];
        basic = new int[m];
        Arrays.fill(basic, -1);
        SparseMatrix a = form.a();
        for (int j = 0; j < n; j++) {
            for (int p = a.start()[j]; p < a.start()[j + 1]; p++) {
                rows[a.index()[p]][j] = a.value()[p];
            }
        }
        for (int i = 0; i < m; i++) {
            rows[i][n] = form.b()[i];
            rows[i][n + 1 + i] = 1;
        }
        // A slack is the natural variable for its row, and costs no elimination.
        boolean[] isBasic = new boolean[n];
        for (int j = n - 1; j >= 0; j--) {
            int p = a.start()[j];
            if (a.count(j) == 1 && Math.abs(a.value()[p]) == 1 && basic[a.index()[p]] < 0) {
                eliminate(a.index()[p], j, isBasic);
            }
        }
        for (int i = 0; i < m; i++) {
            control.checkpoint();
            int j = basic[i] < 0 ? largestEntry(rows[i]) : -1;
            if (j >= 0) {
                eliminate(i, j, isBasic);
            }
        }
        IntList others = new IntList();
        for (int j = 0; j < n; j++) {
            if (!isBasic[j]) {
                others.add(j);
            }
        }
        coordinates = others.toArray();
    }

    int dimension() {
        return coordinates.length;
    }

    /** The solution at u = 0. */
    double[] base() {
        double[] base = new double[n];
        for (int i = 0; i < rows.length; i++) {
            if (basic[i] >= 0) {
                base[basic[i]] = rows[i][n];
            }
        }
        return base;
    }

    /** The rows of Z, padded with zeros to a length. */
    double[][] rates(int length) {
        double[][] rates = new double[n][length];
        for (int k = 0; k < coordinates.length; k++) {
            rates[coordinates[k]][k] = 1;
            for (int i = 0; i < rows.length; i++) {
                if (basic[i] >= 0) {
                    rates[basic[i]][k] = -rows[i][coordinates[k]];
                }
            }
        }
        return rates;
    }

    /** The y for which A'y agrees with the target on the solved variables. */
    void prices(double[] target, double[] y) {
        Arrays.fill(y, 0);
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; basic[i] >= 0 && k < y.length; k++) {
                y[k] += target[basic[i]] * rows[i][n + 1 + k];
            }
        }
    }

    /** Adds up the dependent rows into a y with {@code A'y = 0}, and with {@code b'y > 0} if they contradict the others. */
    void contradiction(double[] y) {
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; basic[i] < 0 && k < y.length; k++) {
                y[k] += rows[i][n] * rows[i][n + 1 + k];
            }
        }
    }

    private int largestEntry(double[] row) {
        int largest = -1;
        double size = CANCELLED;
        for (int j = 0; j < n; j++) {
            if (Math.abs(row[j]) > size) {
                size = Math.abs(row[j]);
                largest = j;
            }
        }
        return largest;
    }

    private void eliminate(int row, int column, boolean[] isBasic) {
        rows[row] = Vectors.scaled(1 / rows[row][column], rows[row]);
        for (int i = 0; i < rows.length; i++) {
            if (i != row && rows[i][column] != 0) {
                Vectors.addScaled(-rows[i][column], rows[row], rows[i]);
                rows[i][column] = 0;
            }
        }
        basic[row] = column;
        isBasic[column] = true;
    }
}
