package dev.fairway.model;

import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;

/**
 * The numbers of a model: optimise {@code c'x + x'Qx/2 + constant} subject to {@code rowLower <= Ax <= rowUpper} and
 * {@code columnLower <= x <= columnUpper}. A missing bound is infinite. The arrays are shared and never written.
 *
 * @param matrix A, without explicit zeros
 * @param quadratic Q, with both triangles stored; it has no entries in an LP
 */
public record Problem(
        SparseMatrix matrix,
        double[] cost,
        SparseMatrix quadratic,
        double constant,
        boolean maximise,
        double[] columnLower,
        double[] columnUpper,
        double[] rowLower,
        double[] rowUpper) {

    /** Bounds of this magnitude and above are infinite, in files and in the API. */
    public static final double INFINITE_BOUND = 1e20;

    /** A linear minimisation. */
    public static Problem linear(
            SparseMatrix matrix,
            double[] cost,
            double constant,
            double[] columnLower,
            double[] columnUpper,
            double[] rowLower,
            double[] rowUpper) {
        SparseMatrix none = SparseMatrix.zero(cost.length, cost.length);
        return new Problem(matrix, cost, none, constant, false, columnLower, columnUpper, rowLower, rowUpper);
    }

    /** A bound as it is stored: infinite from {@link #INFINITE_BOUND} up. */
    public static double asBound(double value) {
        return Math.abs(value) >= INFINITE_BOUND ? Math.copySign(Double.POSITIVE_INFINITY, value) : value;
    }

    public int rows() {
        return matrix.rows();
    }

    public int columns() {
        return matrix.columns();
    }

    public boolean isQuadratic() {
        return quadratic.nonzeros() > 0;
    }

    /** The same model as a minimisation: a maximised objective is negated. */
    public Problem asMinimisation() {
        if (!maximise) {
            return this;
        }
        SparseMatrix negated = quadratic.withValues(Vectors.scaled(-1, quadratic.value()));
        return withObjective(Vectors.scaled(-1, cost), negated, -constant, false);
    }

    public Problem withObjective(double[] newCost, SparseMatrix newQuadratic, double newConstant, boolean newMaximise) {
        return new Problem(
                matrix, newCost, newQuadratic, newConstant, newMaximise, columnLower, columnUpper, rowLower, rowUpper);
    }

    /** The feasibility problem: the same constraints and a zero objective. */
    public Problem withoutObjective() {
        return linear(matrix, new double[columns()], 0, columnLower, columnUpper, rowLower, rowUpper);
    }

    /** The linear program over the directions d that meet no bound and have Qd = 0. Its rays are this problem's. */
    public Problem flatDirections() {
        Triplets stacked = new Triplets();
        stacked.addBlock(matrix, 0, 0);
        stacked.addBlock(quadratic, rows(), 0);
        int n = columns();
        return new Problem(
                stacked.toMatrix(rows() + n, n),
                cost,
                SparseMatrix.zero(n, n),
                0,
                maximise,
                zeroWhereFinite(columnLower, n),
                zeroWhereFinite(columnUpper, n),
                zeroWhereFinite(rowLower, rows() + n),
                zeroWhereFinite(rowUpper, rows() + n));
    }

    private static double[] zeroWhereFinite(double[] bounds, int length) {
        double[] result = new double[length];
        for (int k = 0; k < bounds.length; k++) {
            result[k] = Double.isFinite(bounds[k]) ? 0 : bounds[k];
        }
        return result;
    }

    public Problem withColumnBounds(double[] lower, double[] upper) {
        return new Problem(matrix, cost, quadratic, constant, maximise, lower, upper, rowLower, rowUpper);
    }

    public Problem withRowBounds(double[] lower, double[] upper) {
        return new Problem(matrix, cost, quadratic, constant, maximise, columnLower, columnUpper, lower, upper);
    }

    /** Returns c'x + x'Qx/2 + constant. */
    public double objective(double[] x) {
        double curvature = isQuadratic() ? Vectors.dot(x, quadratic.times(x)) / 2 : 0;
        return Vectors.dot(cost, x) + curvature + constant;
    }

    /** Returns c + Qx - A'y. */
    public double[] reducedCosts(double[] x, double[] y) {
        double[] reduced = cost.clone();
        if (isQuadratic()) {
            quadratic.addProduct(1, x, reduced);
        }
        matrix.addTransposedProduct(-1, y, reduced);
        return reduced;
    }
}
