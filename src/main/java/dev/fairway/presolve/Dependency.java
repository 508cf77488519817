package dev.fairway.presolve;

import dev.fairway.sparse.Vectors;

/** Equations whose left-hand sides, with the given weights, sum to zero. Their right-hand sides should do so too. */
final class Dependency {
    private final Draft draft;
    private final int[] rows;
    private final double[] weights;
    private double excess;
    private double doubt;

    Dependency(Draft draft, int[] rows, double[] weights) {
        this.draft = draft;
        this.rows = rows;
        this.weights = weights;
        double terms = 0;
        for (int k = 0; k < rows.length; k++) {
            double term = weights[k] * draft.rowLower[rows[k]];
            excess = Tolerances.boundSum(excess, term);
            terms += Math.abs(term);
            doubt += Math.abs(weights[k]) * draft.doubts.side[rows[k]];
        }
        doubt += terms;
    }

    /** Whether the k-th equation can go. It is then missed by the whole excess, which must be rounding to it too. */
    boolean canSpare(int k) {
        double own = Math.abs(weights[k]) * (Math.abs(draft.rowLower[rows[k]]) + draft.rowShift[rows[k]]);
        return Math.abs(excess) <= Math.min(Tolerances.LAST_BITS * doubt, Tolerances.CANCELLED * own);
    }

    /** Ends presolve if the right-hand sides contradict one another beyond doubt. */
    void refute() {
        if (Math.abs(excess) > Tolerances.PROVED * doubt) {
            draft.proveInfeasible(rows, Vectors.scaled(Math.signum(excess), Vectors.normalised(weights)));
        }
    }
}
