package dev.fairway.simplex;

import dev.fairway.model.Problem;
import dev.fairway.scale.Scaling;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/** The problem as Ax + s = 0 with bounded variables, scaled by powers of two so that no digit changes. */
final class ScaledProblem {
    /** The unit of quantities is the least bound, but no less than this fraction of the typical one. */
    private static final double LEAST_QUANTITY = 0x1p-10;

    final Problem original;
    final int rows;
    final int columns;
    final int variables;
    final ScaledMatrix scaled;
    final SparseMatrix matrix;
    final double[] cost;
    final double[] lower;
    final double[] upper;

    /** The user's value of a column, or activity of a row, for one scaled unit. Negative for the logicals. */
    final double[] unit;

    /** The user's objective for one scaled unit. */
    final double costUnit;

    ScaledProblem(Problem problem, boolean scale) {
        this(problem, ScaledMatrix.of(problem.matrix(), scale));
    }

    /** If the matrix is scaled, costs and bounds get units of their own. */
    ScaledProblem(Problem problem, ScaledMatrix scaled) {
        this.scaled = scaled;
        original = problem;
        rows = problem.rows();
        columns = problem.columns();
        variables = rows + columns;
        Scaling scaling = scaled.scaling;
        unit = Arrays.copyOf(scaling.column(), variables);
        double[] rowFactor = scaling.row();
        matrix = scaled.entries;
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
        double quantityUnit = scaled.isScaled ? quantityUnit() : 1;
        double priceUnit = scaled.isScaled ? typicalSize(cost) : 1;
        costUnit = priceUnit * quantityUnit;
        for (int j = 0; j < variables; j++) {
            cost[j] /= priceUnit;
            lower[j] /= quantityUnit;
            upper[j] /= quantityUnit;
            unit[j] *= quantityUnit;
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

    private double quantityUnit() {
        double[] sizes = new double[2 * variables];
        double least = Double.MAX_VALUE;
        for (int k = 0; k < sizes.length; k++) {
            double size = Math.abs(k < variables ? lower[k] : upper[k - variables]);
            sizes[k] = Double.isFinite(size) ? size : 0;
            least = sizes[k] > 0 ? Math.min(least, size) : least;
        }
        double typical = typicalSize(sizes);
        return Math.max(LEAST_QUANTITY * typical, Math.min(typical, Math.scalb(1.0, Math.getExponent(least))));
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
        return count == 0 ? 1 : Math.scalb(1.0, (int) Math.floorDiv(exponents + count / 2, count));
    }
}
