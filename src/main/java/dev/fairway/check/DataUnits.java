package dev.fairway.check;

import dev.fairway.model.Problem;
import dev.fairway.sparse.Capacity;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * The sizes that a model's own data suggest for the unknowns and the sums of one side: for x and the rows, or for y and
 * the reduced costs. They follow a change of units by powers of two exactly, and they are local, so that a small plant
 * is not measured by the huge one beside it.
 *
 * <p>An unknown's unit comes from the values at which it matters: a bound of its own, and each at which its term equals a
 * sum's right-hand side. A sum's unit is its right-hand side or its largest term. Units spread outwards from the data to
 * the sums and unknowns that have none.
 */
final class DataUnits {
    /** An answer's own terms count as data up to this multiple of the unit; beyond, a split variable could hide a miss. */
    private static final double MOST_GROWTH = 1e3;

    /** A unit is at most this multiple of the least value, or of the median term, so that no big M sets it. */
    private static final double WIDEST = 1e3;

    private final double[] unknown;
    private final double[] sum;
    private final SparseMatrix byUnknown;
    private final SparseMatrix bySum;

    /** The unknowns that are constants, and give no unit to a sum. */
    private final boolean[] fixed;

    private double[] sizes = {};

    /** Takes the units that the data give directly, with zeros for the rest, and fills those in. */
    private DataUnits(SparseMatrix byUnknown, SparseMatrix bySum, double[] unknown, double[] sum, boolean[] fixed) {
        this.byUnknown = byUnknown;
        this.bySum = bySum;
        this.unknown = unknown;
        this.sum = sum;
        this.fixed = fixed;
        double[] given = sum.clone();
        boolean[] reached = new boolean[unknown.length];
        IntList front = new IntList();
        for (int j = 0; j < unknown.length; j++) {
            unknown[j] = typicalValue(j);
            if (unknown[j] > 0 || fixed[j]) {
                reached[j] = true;
                front.add(j);
            }
        }
        spread(front, reached);
        // A part of the model without any data has no units but the user's.
        for (int j = 0; j < unknown.length; j++) {
            if (!reached[j]) {
                reached[j] = true;
                unknown[j] = 1;
                front = new IntList();
                front.add(j);
                spread(front, reached);
            }
        }
        for (int i = 0; i < sum.length; i++) {
            sum[i] = Math.max(sum[i], typicalTerm(i));
        }
        narrow(given);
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

    /**
     * In x <= M z, what is small for z by its other data may be large for x. So no unknown keeps a unit at which its term
     * exceeds a sum's, and the other sums that it is in shrink with it.
     */
    private void narrow(double[] given) {
        for (int j = 0; j < unknown.length; j++) {
            for (int p = byUnknown.start()[j]; p < byUnknown.start()[j + 1]; p++) {
                unknown[j] = Math.min(
                        unknown[j],
                        sum[byUnknown.index()[p]] / Math.abs(byUnknown.value()[p]));
            }
        }
        for (int i = 0; i < sum.length; i++) {
            sum[i] = Math.max(given[i], Math.min(sum[i], typicalTerm(i)));
        }
    }

    /** Breadth first, a whole level at a time, so that the order of rows and columns plays no part. */
    private void spread(IntList start, boolean[] reached) {
        IntList front = start;
        while (front.size() > 0) {
            IntList sums = new IntList();
            for (int k = 0; k < front.size(); k++) {
                int j = front.get(k);
                for (int p = byUnknown.start()[j]; p < byUnknown.start()[j + 1] && !fixed[j]; p++) {
                    int i = byUnknown.index()[p];
                    if (sum[i] == 0) {
                        sum[i] = Math.max(Double.MIN_NORMAL, typicalTerm(i));
                        sums.add(i);
                    }
                }
            }
            front = new IntList();
            for (int k = 0; k < sums.size(); k++) {
                int i = sums.get(k);
                for (int p = bySum.start()[i]; p < bySum.start()[i + 1]; p++) {
                    int j = bySum.index()[p];
                    if (!reached[j]) {
                        reached[j] = true;
                        unknown[j] = typicalValue(j);
                        front.add(j);
                    }
                }
            }
        }
    }

    /** The values at which an unknown reaches its own bound, or its term a sum's unit. */
    private double typicalValue(int j) {
        double least = isSize(unknown[j]) ? unknown[j] : Double.POSITIVE_INFINITY;
        double most = isSize(unknown[j]) ? unknown[j] : 0;
        int[] index = byUnknown.index();
        double[] entry = byUnknown.value();
        for (int p = byUnknown.start()[j], end = byUnknown.start()[j + 1]; p < end; p++) {
            double size = sum[index[p]] / Math.abs(entry[p]);
            if (isSize(size)) {
                least = size < least ? size : least;
                most = size > most ? size : most;
            }
        }
        return Math.min(most, WIDEST * least);
    }

    /** The terms of a sum, with the unknowns at their units. */
    private double typicalTerm(int i) {
        sizes = sizes.length < bySum.count(i) ? new double[Capacity.after(bySum.count(i))] : sizes;
        int[] index = bySum.index();
        double[] entry = bySum.value();
        int count = 0;
        double most = 0;
        for (int p = bySum.start()[i], end = bySum.start()[i + 1]; p < end; p++) {
            double size = Math.abs(entry[p]) * unknown[index[p]];
            if (isSize(size) && !fixed[index[p]]) {
                sizes[count++] = size;
                most = size > most ? size : most;
            }
        }
        int farBelow = 0;
        for (int k = 0; k < count; k++) {
            farBelow += WIDEST * sizes[k] < most ? 1 : 0;
        }
        if (farBelow <= (count - 1) / 2) {
            return most;
        }
        Arrays.sort(sizes, 0, count);
        return WIDEST * sizes[(count - 1) / 2];
    }

    private static boolean isSize(double size) {
        return size > 0 && size < Double.POSITIVE_INFINITY;
    }

    /** The smaller of two sizes, among those that are positive and finite; 0 if neither is. */
    static double smaller(double a, double b) {
        return isSize(a) && (!isSize(b) || a < b) ? a : isSize(b) ? b : 0;
    }
}
