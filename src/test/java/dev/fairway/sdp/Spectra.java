package dev.fairway.sdp;

import java.util.Arrays;

/** Eigenvalues by Jacobi's rotations: slow, and sharing nothing with the solver or its checker. */
final class Spectra {
    private Spectra() {}

    static double least(double[][] matrix) {
        int n = matrix.length;
        double[][] a = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        for (int sweep = 0; sweep < 12; sweep++) {
            for (int p = 0; p < n; p++) {
                for (int q = p + 1; q < n; q++) {
                    if (Math.abs(a[p][q]) > 1e-18 * (Math.abs(a[p][p]) + Math.abs(a[q][q]))) {
                        rotate(a, p, q, Math.atan(2 * a[p][q] / (a[q][q] - a[p][p])) / 2);
                    }
                }
            }
        }
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < n; i++) {
            least = Math.min(least, a[i][i]);
        }
        return least;
    }

    private static void rotate(double[][] a, int p, int q, double angle) {
        double c = Math.cos(angle);
        double s = Math.sin(angle);
        for (double[] row : a) {
            double first = row[p];
            row[p] = c * first - s * row[q];
            row[q] = s * first + c * row[q];
        }
        for (int k = 0; k < a.length; k++) {
            double first = a[p][k];
            a[p][k] = c * first - s * a[q][k];
            a[q][k] = s * first + c * a[q][k];
        }
    }
}
