package dev.fairway.activeset;

import dev.fairway.sparse.PreciseSums;
import dev.fairway.sparse.SparseMatrix;

/**
 * Units for the unknowns and sums near one point, which follow any change of the model's units. An unknown's unit starts
 * as its size at the point, and grows by equilibration (Ruiz, 2001) until its largest term is worth as much as the
 * objective's terms together. So an unknown that is nearly zero gets the size at which it would matter.
 */
final class PointUnits {
    /** Each halves the logarithm of a unit's shortfall. */
    static final int PASSES = 8;

    /**
     * A column in the objective starts at this fraction of its full unit or more. If it started as dust, a row of its own
     * would take a huge unit first, and leave it none.
     */
    private static final double LEAST_START = 1e-6;

    private final KktSystem system;
    private final double[] unit;

    /** The cost of a column, or the activity of a row: what one of its unknown is worth by itself. */
    private final double[] price;

    private final double objective;

    PointUnits(KktSystem system, double[] u, PreciseSums sums) {
        this.system = system;
        unit = new double[u.length];
        price = new double[u.length];
        double worth = 0;
        for (int k = 0; k < u.length; k++) {
            unit[k] = Math.abs(u[k]);
            price[k] = Math.abs(k < system.columns() ? system.cost()[k] : system.clipped(k, sums.value(k)));
            worth += unit[k] * Math.max(price[k], sums.terms(k));
        }
        objective = worth > 0 ? worth : 1;
        double[] curvature = system.matrix().diagonal();
        for (int j = 0; j < system.columns(); j++) {
            if (price[j] > 0 || curvature[j] > 0) {
                double full = Math.min(objective / sums.terms(j), Math.sqrt(objective / curvature[j]));
                unit[j] = Math.max(unit[j], LEAST_START * full);
            }
        }
        for (int pass = 0; pass < PASSES; pass++) {
            equilibrate();
        }
        // A part of the model that has neither values nor data has no units but the user's.
        boolean unreached = false;
        for (int k = 0; k < u.length; k++) {
            unreached |= unit[k] == 0;
            unit[k] = unit[k] == 0 ? 1 : unit[k];
        }
        for (int pass = 0; unreached && pass < PASSES; pass++) {
            equilibrate();
        }
    }

    double ofUnknown(int k) {
        return unit[k];
    }

    double ofSum(int k) {
        return objective / unit[k];
    }

    /** The largest entry of a vector of unknowns, in these units. */
    double norm(double[] u) {
        double largest = 0;
        for (int k = 0; k < u.length; k++) {
            largest = Math.max(largest, Math.abs(u[k]) / unit[k]);
        }
        return largest;
    }

    /** The proximal terms of a relative size: positive for the columns and negative for the rows. */
    double[] proximalTerms(double size) {
        double[] terms = new double[unit.length];
        for (int k = 0; k < terms.length; k++) {
            terms[k] = (k < system.columns() ? size : -size) * ofSum(k) / unit[k];
        }
        return terms;
    }

    private void equilibrate() {
        SparseMatrix matrix = system.matrix();
        double[] old = unit.clone();
        for (int k = 0; k < unit.length; k++) {
            double largest = price[k];
            for (int p = matrix.start()[k], end = matrix.start()[k + 1]; p < end; p++) {
                largest = Math.max(largest, Math.abs(matrix.value()[p]) * old[matrix.index()[p]]);
            }
            double full = objective / largest;
            if (full < Double.POSITIVE_INFINITY) {
                unit[k] = old[k] == 0 ? full : old[k] * Math.sqrt(full / old[k]);
            }
        }
    }
}
