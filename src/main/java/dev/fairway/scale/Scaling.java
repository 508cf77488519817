package dev.fairway.scale;

import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Vectors;

/**
 * Factors that bring the entries of {@code diag(row) A diag(column)} near 1, by geometric means (Tomlin, 1975) and by
 * equilibration (Ruiz, 2001). They are powers of two, so exact.
 */
public record Scaling(double[] row, double[] column) {
    private static final int GEOMETRIC_PASSES = 2;
    private static final int EQUILIBRATION_PASSES = 3;
    private static final int EUCLIDEAN_PASSES = 3;

    /** An entry this far below its line's largest is noise, and must not drag the line's scale with it. */
    private static final double WIDEST_SPREAD = 1e-6;

    private static final double LARGEST_FACTOR = 0x1p40;

    /** For simplex, a matrix with all entries within this factor of one is left as it is. */
    private static final double WELL_SCALED = 5;

    /**
     * For simplex, geometric passes come first only if the entries span more than this. They protect small entries from
     * the tolerances, but steepest edge takes fewer pivots without them.
     */
    private static final double WIDE_RANGE = 1e9;

    private static final double[] LINEAR = {};

    /** How a pass sets the factor of a row or column. */
    private enum Rule {
        KEEP,
        /** The geometric mean of its least and largest entry becomes 1. */
        GEOMETRIC,
        /** Its largest entry goes half the way to 1. */
        RUIZ,
        /** Its largest entry becomes 1. */
        LARGEST
    }

    /**
     * Geometric-mean passes, which undo a bad choice of units, then Ruiz's, which bring each largest entry to 1, and last
     * the same for each line's length. Without those, the slack of a long row would dwarf the other variables.
     */
    public static Scaling of(SparseMatrix a, SparseMatrix q, Control control) {
        Scaling scaling = none(a);
        double[] curvature = rootsOfDiagonal(q);
        boolean allOnes = q.nonzeros() == 0 && Vectors.maxNorm(a.value()) == 1 && Vectors.leastSize(a.value()) == 1;
        for (int pass = 0; !allOnes && pass < GEOMETRIC_PASSES + EQUILIBRATION_PASSES; pass++) {
            control.checkpoint();
            Rule rule = pass < GEOMETRIC_PASSES ? Rule.GEOMETRIC : Rule.RUIZ;
            scaling.pass(a, curvature, rule, rule);
        }
        for (int pass = 0; pass < EUCLIDEAN_PASSES; pass++) {
            control.checkpoint();
            scaling.euclideanPass(a, curvature);
        }
        for (double[] factors : new double[][] {scaling.row, scaling.column}) {
            for (int k = 0; k < factors.length; k++) {
                factors[k] = rounded(factors[k]);
            }
        }
        return scaling;
    }

    /** Scales the rows and then the columns to a largest entry near 1. */
    public static Scaling forSimplex(SparseMatrix a) {
        Scaling scaling = none(a);
        double smallest = Vectors.leastSize(a.value());
        double largest = Vectors.maxNorm(a.value());
        if (smallest >= 1 / WELL_SCALED && largest <= WELL_SCALED) {
            return scaling;
        }
        Rule columns = Rule.KEEP;
        for (int pass = 0; largest > WIDE_RANGE * smallest && pass <= GEOMETRIC_PASSES; pass++) {
            scaling.pass(a, LINEAR, columns, Rule.GEOMETRIC);
            columns = Rule.GEOMETRIC;
        }
        scaling.pass(a, LINEAR, columns, Rule.LARGEST);
        scaling.pass(a, LINEAR, Rule.LARGEST, Rule.KEEP);
        return scaling;
    }

    public static Scaling none(SparseMatrix a) {
        return new Scaling(Vectors.filled(a.rows(), 1), Vectors.filled(a.columns(), 1));
    }

    /** Returns diag(row) A diag(column). */
    public SparseMatrix applied(SparseMatrix a) {
        double[] value = new double[a.nonzeros()];
        for (int j = 0; j < column.length; j++) {
            for (int p = a.start()[j], end = a.start()[j + 1]; p < end; p++) {
                value[p] = a.value()[p] * row[a.index()[p]] * column[j];
            }
        }
        return a.withValues(value);
    }

    /** The factor that brings a line with this largest entry near 1. */
    public static double toLargestOne(double largest) {
        return next(1, largest, largest, Rule.LARGEST);
    }

    private static double rounded(double factor) {
        return nearestPowerOfTwo(Math.max(1 / LARGEST_FACTOR, Math.min(LARGEST_FACTOR, factor)));
    }

    public static double nearestPowerOfTwo(double positive) {
        return Math.scalb(1.0, Math.getExponent(positive * Math.sqrt(2)));
    }

    /** Scales each column, then each row, in one sweep over the matrix. */
    private void pass(SparseMatrix a, double[] curvature, Rule forColumns, Rule forRows) {
        int[] start = a.start();
        int[] index = a.index();
        double[] value = a.value();
        double[] least = Vectors.filled(row.length, Double.POSITIVE_INFINITY);
        double[] most = new double[row.length];
        for (int j = 0; j < column.length; j++) {
            double high = curvature.length == 0 ? 0 : curvature[j];
            double low = high > 0 ? high : Double.POSITIVE_INFINITY;
            for (int p = start[j], end = start[j + 1]; p < end; p++) {
                double size = Math.abs(value[p]) * row[index[p]];
                low = size < low ? size : low;
                high = size > high ? size : high;
            }
            double factor = next(column[j], low, high, forColumns);
            column[j] = factor;
            for (int p = start[j], end = start[j + 1]; p < end; p++) {
                int i = index[p];
                double size = Math.abs(value[p]) * factor;
                least[i] = size < least[i] ? size : least[i];
                most[i] = size > most[i] ? size : most[i];
            }
        }
        for (int i = 0; i < row.length; i++) {
            row[i] = next(row[i], least[i], most[i], forRows);
        }
    }

    /** Brings the Euclidean length of every row and column half the way to 1. */
    private void euclideanPass(SparseMatrix a, double[] curvature) {
        int[] start = a.start();
        int[] index = a.index();
        double[] value = a.value();
        double[] rowSquares = new double[row.length];
        for (int j = 0; j < column.length; j++) {
            double factor = column[j];
            double root = curvature.length == 0 ? 0 : curvature[j] * factor;
            double squares = root * root;
            for (int p = start[j], end = start[j + 1]; p < end; p++) {
                double entry = value[p] * row[index[p]] * factor;
                squares += entry * entry;
                rowSquares[index[p]] += entry * entry;
            }
            column[j] = halfway(factor, squares);
        }
        for (int i = 0; i < row.length; i++) {
            row[i] = halfway(row[i], rowSquares[i]);
        }
    }

    private static double halfway(double factor, double squares) {
        return squares > Double.MIN_NORMAL && Double.isFinite(squares)
                ? factor / Math.sqrt(Math.sqrt(squares))
                : factor;
    }

    /** The new factor of a line whose entries, without its own factor, run from low to high. */
    private static double next(double factor, double low, double high, Rule rule) {
        if (!(high > Double.MIN_NORMAL && high < Double.POSITIVE_INFINITY)) {
            return factor;
        }
        return switch (rule) {
            case KEEP -> factor;
            case GEOMETRIC -> 1 / (high * Math.sqrt(Math.max(low / high, WIDEST_SPREAD)));
            case RUIZ -> Math.sqrt(factor / high);
            case LARGEST -> rounded(1 / high);
        };
    }

    /** The roots of Q's diagonal, relative to the largest. Each counts as one more entry of its column. */
    private static double[] rootsOfDiagonal(SparseMatrix q) {
        double largest = Vectors.maxNorm(q.value());
        double[] roots = q.nonzeros() == 0 ? LINEAR : q.diagonal();
        for (int j = 0; j < roots.length; j++) {
            roots[j] = Math.sqrt(Math.abs(roots[j]) / largest);
        }
        return roots;
    }
}
