package dev.fairway.check;

import dev.fairway.model.Problem;
import dev.fairway.sparse.SparseMatrix;

/**
 * The sizes that a model's own data suggest for the unknowns and the sums of one side: for x and the rows, or for y and
 * the reduced costs. They follow a change of units by powers of two exactly, and they are local, so that a small plant
 * is not measured by the huge one beside it.
 *
 * <p>An unknown's unit comes from the values at which it matters: a bound of its own, and each at which its term equals a
 * sum's right-hand side. A sum's unit is its right-hand side or its largest term.
 */
final class DataUnits {
    /** An answer's own terms count as data up to this multiple of the unit; beyond, a split variable could hide a miss. */
    private static final double MOST_GROWTH = 1e3;

    private final double[] unknown;
    private final double[] sum;

    /** The unknowns that are constants, and give no unit to a sum. */
    private final boolean[] fixed;

    private DataUnits(SparseMatrix byUnknown, SparseMatrix bySum, double[] unknown, double[] sum, boolean[] fixed) {
        new UnitSpread(byUnknown, bySum, unknown, sum, fixed).fill();
        this.unknown = unknown;
        this.sum = sum;
        this.fixed = fixed;
    }

    /** For x and the rows, whose right-hand sides take in the fixed columns. */
    static DataUnits primal(Problem problem, SparseMatrix transposed) {
        int n = problem.columns();
        double[] column = new double[n];
        double[] constants = new double[n];
        boolean[] fixed = new boolean[n];
        for (int j = 0; j < n; j++) {
            double lower = problem.columnLower()[j];
            fixed[j] = lower == problem.columnUpper()[j];
            constants[j] = fixed[j] ? lower : 0;
            column[j] = smaller(Math.abs(lower), Math.abs(problem.columnUpper()[j]));
        }
        Product shift = Product.of(problem.matrix(), constants);
        double[] row = new double[problem.rows()];
        for (int i = 0; i < row.length; i++) {
            double lower = Math.abs(shift.less(i, problem.rowLower()[i]));
            double upper = Math.abs(shift.less(i, problem.rowUpper()[i]));
            double size = smaller(lower, upper);
            row[i] = size > Checker.ROUNDING * shift.terms(i) ? size : 0;
        }
        return new DataUnits(problem.matrix(), transposed, column, row, fixed);
    }

    /** For y and the reduced costs, whose right-hand sides are the gradient at the primal units. */
    static DataUnits dual(Problem problem, SparseMatrix transposed, DataUnits primal) {
        double[] gradient = new double[problem.columns()];
        for (int j = 0; j < gradient.length; j++) {
            gradient[j] = primal.fixed[j] ? 0 : primal.slope(problem, j);
        }
        int m = problem.rows();
        return new DataUnits(transposed, problem.matrix(), new double[m], gradient, new boolean[m]);
    }

    /** The least that one unit of a column adds to the objective; infinite if none adds anything. */
    double objective(Problem problem) {
        double least = Double.POSITIVE_INFINITY;
        for (int j = 0; j < unknown.length; j++) {
            double slope = fixed[j] ? 0 : slope(problem, j);
            least = slope > 0 ? Math.min(least, slope * unknown[j]) : least;
        }
        return Math.max(Double.MIN_NORMAL, least);
    }

    double ofUnknown(int j) {
        return unknown[j];
    }

    /** What a sum's residual is measured by, given the absolute terms that it has in the answer. */
    double ofSum(int i, double terms) {
        double rounding = Checker.ROUNDING / Checker.DEFAULT_TOLERANCE * terms;
        return Math.max(Math.max(sum[i], rounding), Math.min(terms, MOST_GROWTH * sum[i]));
    }

    private double slope(Problem problem, int j) {
        SparseMatrix q = problem.quadratic();
        double largest = Math.abs(problem.cost()[j]);
        for (int p = q.start()[j]; p < q.start()[j + 1]; p++) {
            largest = q.index()[p] == j ? Math.max(largest, Math.abs(q.value()[p]) * unknown[j]) : largest;
        }
        return largest;
    }

    static boolean isSize(double size) {
        return size > 0 && size < Double.POSITIVE_INFINITY;
    }

    /** The smaller of two sizes, among those that are positive and finite; 0 if neither is. */
    static double smaller(double a, double b) {
        return isSize(a) && (!isSize(b) || a < b) ? a : isSize(b) ? b : 0;
    }
}
