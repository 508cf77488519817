package dev.fairway.simplex;

import dev.fairway.simplex.lu.WorkVector;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;

/**
 * The squared lengths of the dual edges, by position: |B^-T e|^2 for steepest edge (Forrest and Goldfarb, 1992), or
 * Devex's estimates (Harris, 1973). They start at one, which is exact for the slack basis. From any other, a length is found when its row is first chosen.
 */
final class DualWeights {
    private static final double SMALLEST = 1e-4;

    /** A row is chosen anew if its stored weight was below this fraction of the true one. */
    private static final double TRUSTED_FRACTION = 0.25;

    /** Devex starts afresh when an estimate is out by this factor. */
    private static final double DEVEX_DRIFT = 9;

    final double[] weight;

    private final FactoredBasis basis;
    private final PricingRule pricing;
    private final WorkVector products;
    private final double[] byVariable;
    private final boolean[] inReference;

    DualWeights(FactoredBasis basis, PricingRule pricing) {
        this.basis = basis;
        this.pricing = pricing;
        weight = new double[basis.rows];
        products = new WorkVector(basis.rows);
        byVariable = Vectors.filled(basis.variables, 1);
        inReference = new boolean[pricing == PricingRule.DEVEX ? basis.variables : 0];
    }

    void reset() {
        Arrays.fill(weight, 1);
        for (int j = 0; j < inReference.length; j++) {
            inReference[j] = basis.position[j] >= 0;
        }
    }

    /** Refactorises the basis, and carries the weights to the new positions. */
    void refactorise() {
        for (int k = 0; k < weight.length; k++) {
            byVariable[basis.basic[k]] = weight[k];
        }
        basis.refactorise();
        for (int k = 0; k < weight.length; k++) {
            weight[k] = byVariable[basis.basic[k]];
        }
    }

    /** Corrects the weight of a position from its row of the inverse, and says whether the choice of it stands. */
    boolean verify(int position) {
        if (pricing != PricingRule.STEEPEST_EDGE) {
            return true;
        }
        double stored = weight[position];
        weight[position] = Math.max(SMALLEST, basis.inverseRow.squaredNorm());
        return stored >= TRUSTED_FRACTION * weight[position];
    }

    /** Updates for a pivot at a position, before the basis changes. Only weights in the entering column change. */
    void update(int position) {
        if (pricing == PricingRule.STEEPEST_EDGE) {
            updateSteepestEdge(position);
        } else if (pricing == PricingRule.DEVEX) {
            updateDevex(position);
        }
    }

    /** w_i += (a_i / a_r)^2 w_r - 2 (a_i / a_r) t_i, with t = B^-1 B^-T e_r. */
    private void updateSteepestEdge(int position) {
        products.copyFrom(basis.inverseRow);
        basis.factor.solve(products);
        WorkVector column = basis.column;
        double pivot = column.value[position];
        double leaving = weight[position] / (pivot * pivot);
        double cross = -2 / pivot;
        for (int k = 0; k < column.count; k++) {
            int i = column.index[k];
            double entry = column.value[i];
            double updated = weight[i] + entry * (entry * leaving + cross * products.value[i]);
            weight[i] = updated > SMALLEST ? updated : SMALLEST;
        }
        weight[position] = Math.max(SMALLEST, leaving);
        basis.meter.add(3L * column.count + 4L * basis.inverseRow.count);
    }

    private void updateDevex(int position) {
        PivotRow row = basis.pivotRow;
        double exact = inReference[basis.basic[position]] ? 1 : 0;
        for (int k = 0; k < row.count; k++) {
            exact += inReference[row.variable[k]] ? row.value[k] * row.value[k] : 0;
        }
        if (weight[position] > DEVEX_DRIFT * Math.max(1, exact)) {
            reset();
            exact = 1;
        }
        WorkVector column = basis.column;
        double leaving = exact / (column.value[position] * column.value[position]);
        for (int k = 0; k < column.count; k++) {
            int i = column.index[k];
            weight[i] = Math.max(weight[i], column.value[i] * column.value[i] * leaving);
        }
        weight[position] = Math.max(1, leaving);
        basis.meter.add(3L * column.count + 3L * row.count);
    }
}
