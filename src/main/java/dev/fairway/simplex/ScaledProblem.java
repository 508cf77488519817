package dev.fairway.simplex;

import dev.fairway.model.Problem;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Vectors;

/** The problem as Ax + s = 0 with bounded variables, scaled by powers of two so that no digit changes. */
final class ScaledProblem {
    /** A matrix with all entries within this factor of one is left as it is. */
    private static final double WELL_SCALED = 5;

    /**
     * Geometric scaling comes first only if the entries span more than this. It protects small entries from the
     * tolerances, but steepest edge takes fewer pivots without it.
     */
    private static final double WIDE_RANGE = 1e9;

    private static final int GEOMETRIC_PASSES = 3;
    private static final double LARGEST_FACTOR = 0x1p40;

    final Problem original;
    final int rows;
    final int columns;
    final int variables;
    final SparseMatrix matrix;
    final double[] cost;
    final double[] lower;
    final double[] upper;

    /** The user's value of a column, or activity of a row, for one scaled unit. Negative for the logicals. */
    final double[] unit;

    /** The user's objective for one scaled unit. */
    final double costUnit;

    ScaledProblem(Problem problem, boolean scale) {
        original = problem;
        rows = problem.rows();
        columns = problem.columns();
        variables = rows + columns;
        unit = Vectors.filled(variables, 1);
        double[] rowFactor = Vectors.filled(rows, 1);
        matrix = scale ? scaled(problem.matrix(), rowFactor) : problem.matrix();
        cost = new double[variables];
        lower = new double[variables];
        upper = new double[variables];
        for (int j = 0; j < columns; j++) {
            cost[j] = problem.cost()[j] * unit[j];
            lower[j] = problem.columnLower()[j] / unit[j];
            upper[j] = problem.columnUpper()[j] / unit[j];
        }
        for (int i = 0; i < rows; i++) {
            unit[columns + i] = -1 / rowFactor[i];
            lower[columns + i] = -problem.rowUpper()[i] * rowFactor[i];
            upper[columns + i] = -problem.rowLower()[i] * rowFactor[i];
        }
        costUnit = scale ? typicalSize(cost) : 1;
        for (int j = 0; j < columns; j++) {
            cost[j] /= costUnit;
        }
    }

    /** The user's value of a column or activity of a row. */
    double userValue(int variable, double scaled) {
        return scaled * unit[variable] + 0.0;
    }

    /** The user's reduced cost of a column or dual of a row. */
    double userPrice(int variable, double scaled) {
        return scaled * costUnit / unit[variable] + 0.0;
    }

    /** The user's row duals, from multipliers of the scaled rows. */
    double[] userDuals(double[] multipliers) {
        double[] y = new double[rows];
        for (int i = 0; i < rows; i++) {
            y[i] = userPrice(columns + i, -multipliers[i]);
        }
        return y;
    }

    /** Scales the rows and then the columns to a largest entry near one. */
    private SparseMatrix scaled(SparseMatrix source, double[] rowFactor) {
        int[] start = source.start();
        int[] index = source.index();
        double[] value = source.value();
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        for (double entry : value) {
            double size = Math.abs(entry);
            smallest = size < smallest ? size : smallest;
            largest = size > largest ? size : largest;
        }
        if (smallest >= 1 / WELL_SCALED && largest <= WELL_SCALED) {
            return source;
        }
        for (int pass = 0; largest > WIDE_RANGE * smallest && pass < GEOMETRIC_PASSES; pass++) {
            scaleRows(source, true, rowFactor);
            for (int j = 0; j < columns; j++) {
                unit[j] = columnFactor(source, j, true, rowFactor);
            }
        }
        scaleRows(source, false, rowFactor);
        double[] result = new double[value.length];
        for (int j = 0; j < columns; j++) {
            unit[j] = columnFactor(source, j, false, rowFactor);
            for (int p = start[j]; p < start[j + 1]; p++) {
                result[p] = value[p] * rowFactor[index[p]] * unit[j];
            }
        }
        return source.withValues(result);
    }

    private void scaleRows(SparseMatrix source, boolean geometric, double[] rowFactor) {
        double[] least = Vectors.filled(rows, Double.POSITIVE_INFINITY);
        double[] most = new double[rows];
        for (int j = 0; j < columns; j++) {
            for (int p = source.start()[j], end = source.start()[j + 1]; p < end; p++) {
                double size = Math.abs(source.value()[p]) * unit[j];
                int i = source.index()[p];
                least[i] = size < least[i] ? size : least[i];
                most[i] = size > most[i] ? size : most[i];
            }
        }
        for (int i = 0; i < rows; i++) {
            rowFactor[i] = factor(least[i], most[i], geometric);
        }
    }

    private static double columnFactor(SparseMatrix source, int column, boolean geometric, double[] rowFactor) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int p = source.start()[column], end = source.start()[column + 1]; p < end; p++) {
            double size = Math.abs(source.value()[p]) * rowFactor[source.index()[p]];
            least = size < least ? size : least;
            most = size > most ? size : most;
        }
        return factor(least, most, geometric);
    }

    private static double factor(double least, double most, boolean geometric) {
        return most > 0 ? nearestFactor(1 / (geometric ? Math.sqrt(least) * Math.sqrt(most) : most)) : 1;
    }

    private static double nearestFactor(double factor) {
        double bounded = Math.max(1 / LARGEST_FACTOR, Math.min(LARGEST_FACTOR, factor));
        return Math.scalb(1.0, Math.getExponent(bounded * Math.sqrt(2)));
    }

    /** A power of two near the geometric mean of the nonzeros. */
    private static double typicalSize(double[] entries) {
        long exponents = 0;
        int count = 0;
        for (double entry : entries) {
            if (entry != 0) {
                exponents += Math.getExponent(entry);
                count++;
            }
        }
        return count == 0 ? 1 : nearestFactor(Math.scalb(1.0, (int) (exponents / count)));
    }
}
