package dev.fairway.testing;

import dev.fairway.model.Problem;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import java.util.Arrays;

/** Small problems written out as dense rows. */
public final class Problems {
    public static final double INF = Double.POSITIVE_INFINITY;

    private Problems() {}

    public static double[] of(double... values) {
        return values;
    }

    public static SparseMatrix matrix(int columns, double[]... rows) {
        Triplets entries = new Triplets();
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns; j++) {
                entries.add(i, j, rows[i][j]);
            }
        }
        return entries.toMatrix(rows.length, columns);
    }

    /** A minimisation. Each row is its lower bound, its coefficients, then its upper bound. */
    public static Problem minimise(double[] cost, double[] lower, double[] upper, double[]... rows) {
        int n = cost.length;
        double[][] coefficients = new double[rows.length][];
        double[] rowLower = new double[rows.length];
        double[] rowUpper = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            rowLower[i] = rows[i][0];
            coefficients[i] = Arrays.copyOfRange(rows[i], 1, n + 1);
            rowUpper[i] = rows[i][n + 1];
        }
        return Problem.linear(matrix(n, coefficients), cost, 0, lower, upper, rowLower, rowUpper);
    }
}
