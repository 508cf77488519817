package dev.fairway.activeset;

import dev.fairway.model.Problem;
import dev.fairway.sparse.PreciseSums;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import java.util.Arrays;

/**
 * The optimality conditions of a minimisation, as one symmetric map from the unknowns u to the sums g:
 *
 * <pre>
 * [ reduced costs ]   [ Q  A' ] [  x ]   [ c ]
 * [  activities   ] = [ A  0  ] [ -y ] + [ 0 ]
 * </pre>
 *
 * The bounds are those of a column's unknown, and of a row's sum.
 */
record KktSystem(SparseMatrix matrix, double[] cost, double[] lower, double[] upper) {

    static KktSystem of(Problem problem) {
        int n = problem.columns();
        int order = n + problem.rows();
        Triplets entries = new Triplets();
        entries.addBlock(problem.quadratic(), 0, 0);
        entries.addBlock(problem.matrix(), n, 0);
        entries.addBlock(problem.matrix().transpose(), 0, n);
        return new KktSystem(
                entries.toMatrix(order, order),
                problem.cost(),
                joined(problem.columnLower(), problem.rowLower()),
                joined(problem.columnUpper(), problem.rowUpper()));
    }

    static double[] joined(double[] ofColumns, double[] ofRows) {
        double[] both = Arrays.copyOf(ofColumns, ofColumns.length + ofRows.length);
        System.arraycopy(ofRows, 0, both, ofColumns.length, ofRows.length);
        return both;
    }

    int columns() {
        return cost.length;
    }

    int order() {
        return lower.length;
    }

    /** The value within the k-th bounds that is nearest to the given one. */
    double clipped(int k, double value) {
        return Math.max(lower[k], Math.min(upper[k], value));
    }

    /** The sums at u. */
    PreciseSums sums(double[] u) {
        PreciseSums sums = new PreciseSums(order());
        for (int j = 0; j < cost.length; j++) {
            sums.add(j, cost[j], 1);
        }
        addProduct(u, sums);
        return sums;
    }

    void addProduct(double[] u, PreciseSums sums) {
        int[] index = matrix.index();
        double[] value = matrix.value();
        for (int k = 0; k < u.length; k++) {
            for (int p = matrix.start()[k], end = matrix.start()[k + 1]; p < end && u[k] != 0; p++) {
                sums.add(index[p], value[p], u[k]);
            }
        }
    }

    /** The work of one product, with the vector work around it. */
    double productCost() {
        return Allowance.PRECISE_PRODUCT * (matrix.nonzeros() + 4.0 * order());
    }
}
