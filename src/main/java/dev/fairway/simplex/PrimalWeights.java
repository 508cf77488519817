package dev.fairway.simplex;

import dev.fairway.simplex.lu.WorkVector;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * The squared lengths of the primal edges, by variable, measured in a reference set of variables. With the nonbasic
 * variables as that set, every length starts at one. Steepest edge (Goldfarb and Reid, 1977) then keeps them exact,
 * and Devex (Harris, 1973) estimates them.
 */
final class PrimalWeights {
    private static final double SMALLEST = 1e-4;

    /** The reference set is renewed when a stored weight is out by this factor. */
    private static final double DRIFT = 9;

    final double[] weight;

    private final FactoredBasis basis;
    private final PricingRule pricing;
    private final boolean[] inReference;
    private final WorkVector projected;

    PrimalWeights(FactoredBasis basis, PricingRule pricing) {
        this.basis = basis;
        this.pricing = pricing;
        weight = new double[basis.variables];
        inReference = new boolean[basis.variables];
        projected = new WorkVector(basis.rows);
    }

    void reset() {
        Arrays.fill(weight, 1);
        boolean slackBasis = true;
        for (int j = 0; j < weight.length; j++) {
            inReference[j] = basis.position[j] < 0;
            slackBasis &= inReference[j] == (j < basis.problem.columns);
        }
        if (slackBasis && pricing == PricingRule.STEEPEST_EDGE) {
            Arrays.fill(inReference, true);
            SparseMatrix matrix = basis.problem.matrix;
            for (int j = 0; j < matrix.columns(); j++) {
                for (int p = matrix.start()[j]; p < matrix.start()[j + 1]; p++) {
                    weight[j] += matrix.value()[p] * matrix.value()[p];
                }
            }
        }
        basis.meter.add(3L * weight.length);
    }

    /**
     * Updates for a pivot, before the basis changes: w_j += r^2 w_q - 2 r a_j'B^-T a, with r the ratio of j's entry in
     * the pivot row to the pivot, and a the entering column within the reference set.
     *
     * @return false if the weights have drifted and need a {@link #reset}
     */
    boolean update(int position, int entering) {
        if (!pricing.isWeighted()) {
            return true;
        }
        WorkVector column = basis.column;
        projected.clear();
        for (int k = 0; k < column.count; k++) {
            int i = column.index[k];
            if (inReference[basis.basic[i]]) {
                projected.add(i, column.value[i]);
            }
        }
        double own = inReference[entering] ? 1 : 0;
        double exact = Math.max(SMALLEST, own + projected.squaredNorm());
        if (weight[entering] > DRIFT * Math.max(1, exact)) {
            return false;
        }
        boolean steepest = pricing == PricingRule.STEEPEST_EDGE;
        if (steepest) {
            basis.factor.solveTransposed(projected);
        }
        PivotRow row = basis.pivotRow;
        double inverse = 1 / column.value[position];
        for (int k = 0; k < row.count; k++) {
            int j = row.variable[k];
            double ratio = row.value[k] * inverse;
            double least = steepest ? (inReference[j] ? 1 : SMALLEST) + own * ratio * ratio : weight[j];
            double updated = ratio * ratio * exact;
            if (steepest) {
                updated += weight[j] - 2 * ratio * basis.dot(j, projected.value);
            }
            weight[j] = updated > least ? updated : least;
        }
        weight[basis.basic[position]] = Math.max(steepest ? SMALLEST : 1, exact * inverse * inverse);
        long perEntry = steepest ? 10 + basis.problem.matrix.nonzeros() / basis.variables : 3;
        basis.meter.add(6L * column.count + perEntry * row.count);
        return true;
    }
}
