package dev.fairway.newton;

import dev.fairway.factor.Assembly;
import dev.fairway.factor.Factorisation;

/** A way to shrink the Newton system, by eliminating unknowns with diagonal pivots, to the matrix that is factored. */
interface ReducedSystem {

    /** The matrix that remains. */
    Assembly assembly();

    SystemKind kind();

    /** All the unknowns, columns counted first: those that are eliminated in their order, then those of the matrix. */
    int[] unknowns();

    /** The columns that stay in the matrix. The equations of the others hold by construction. */
    int[] keptColumns();

    /** Factors for the diagonal W, which already holds that of Q, and the row regularisation delta. */
    void factor(Factorisation factors, double[] weight, double delta);

    /** Solves the whole system with the latest factors. */
    void solve(Factorisation factors, double[] f, double[] g, double[] dx, double[] dy);
}
