package dev.fairway.scale;

import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;

/** Factors that bring the entries of {@code diag(row) A diag(column)} near 1. They are powers of two, so exact. */
public record Scaling(double[] row, double[] column) {
    private static final int GEOMETRIC_PASSES = 2;
    private static final int EQUILIBRATION_PASSES = 3;

    /** An entry this far below its line's largest is noise, and must not drag the line's scale with it. */
    private static final double WIDEST_SPREAD = 1e-6;

    private static final double LARGEST_FACTOR = 0x1p40;

    /** Geometric-mean passes, which undo a bad choice of units, then Ruiz's, which bring each largest entry to 1. */
    public static Scaling of(SparseMatrix a, SparseMatrix q, Control control) {
        Scaling scaling = new Scaling(Vectors.filled(a.rows(), 1), Vectors.filled(a.columns(), 1));
        double[] curvature = rootsOfDiagonal(q);
        if (q.nonzeros() == 0 && isAllOnes(a.value())) {
            return scaling;
        }
        double[] least = new double[a.rows()];
        double[] most = new double[a.rows()];
        for (int pass = 0; pass < GEOMETRIC_PASSES + EQUILIBRATION_PASSES; pass++) {
            control.checkpoint();
            scaling.pass(a, curvature, pass < GEOMETRIC_PASSES, least, most);
        }
        for (double[] factors : new double[][] {scaling.row, scaling.column}) {
            for (int k = 0; k < factors.length; k++) {
                factors[k] = nearestPowerOfTwo(Math.max(1 / LARGEST_FACTOR, Math.min(LARGEST_FACTOR, factors[k])));
            }
        }
        return scaling;
    }

    public static double nearestPowerOfTwo(double positive) {
        return Math.scalb(1.0, Math.getExponent(positive * Math.sqrt(2)));
    }

    /** Scales each column, then each row, in one sweep over the matrix. */
    private void pass(SparseMatrix a, double[] curvature, boolean geometric, double[] least, double[] most) {
        int[] start = a.start();
        int[] index = a.index();
        double[] value = a.value();
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(most, 0);
        for (int j = 0; j < column.length; j++) {
            double high = curvature.length == 0 ? 0 : curvature[j];
            double low = high > 0 ? high : Double.POSITIVE_INFINITY;
            for (int p = start[j], end = start[j + 1]; p < end; p++) {
                double size = Math.abs(value[p]) * row[index[p]];
                low = size < low ? size : low;
                high = size > high ? size : high;
            }
            double factor = next(column[j], low, high, geometric);
            column[j] = factor;
            for (int p = start[j], end = start[j + 1]; p < end; p++) {
                int i = index[p];
                double size = Math.abs(value[p]) * factor;
                least[i] = size < least[i] ? size : least[i];
                most[i] = size > most[i] ? size : most[i];
            }
        }
        for (int i = 0; i < row.length; i++) {
            row[i] = next(row[i], least[i], most[i], geometric);
        }
    }

    /** The new factor of a line whose entries, without its own factor, run from low to high. */
    private static double next(double factor, double low, double high, boolean geometric) {
        if (!(high > Double.MIN_NORMAL && high < Double.POSITIVE_INFINITY)) {
            return factor;
        }
        return geometric ? 1 / (high * Math.sqrt(Math.max(low / high, WIDEST_SPREAD))) : Math.sqrt(factor / high);
    }

    /** The roots of Q's diagonal, relative to the largest. Each counts as one more entry of its column. */
    private static double[] rootsOfDiagonal(SparseMatrix q) {
        double largest = Vectors.maxNorm(q.value());
        double[] roots = q.nonzeros() == 0 ? new double[0] : q.diagonal();
        for (int j = 0; j < roots.length; j++) {
            roots[j] = Math.sqrt(Math.abs(roots[j]) / largest);
        }
        return roots;
    }

    private static boolean isAllOnes(double[] values) {
        for (double value : values) {
            if (Math.abs(value) != 1) {
                return false;
            }
        }
        return true;
    }
}
