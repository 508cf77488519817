package dev.fairway.check;

import dev.fairway.sparse.Vectors;

/**
 * The outcome of checking an answer to a semidefinite program.
 *
 * @param dimacs the six DIMACS errors, NaN where the answer lacks what one needs
 * @param dualObjective F0.Y, or NaN without a dual
 */
public record SemidefiniteFinding(boolean holds, String reason, double[] dimacs, double dualObjective) {

    /** A finding about a claim that has no point. */
    public static SemidefiniteFinding of(boolean holds, String reason) {
        return new SemidefiniteFinding(holds, reason, Vectors.filled(6, Double.NaN), Double.NaN);
    }

    /** The errors in pairs: those of x, those of Y, and the gaps. */
    public Finding summary() {
        return new Finding(holds, reason, worse(2), worse(0), worse(4));
    }

    private double worse(int first) {
        return Math.max(Math.abs(dimacs[first]), Math.abs(dimacs[first + 1]));
    }
}
