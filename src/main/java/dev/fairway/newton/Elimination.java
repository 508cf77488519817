package dev.fairway.newton;

import dev.fairway.factor.Assembly;
import dev.fairway.factor.Factorisation;

/** A way to shrink the Newton system, by eliminating unknowns with diagonal pivots, to the matrix that is factored. */
interface Elimination {

    /** The matrix that remains. */
    Assembly assembly();

    SystemKind kind();

    /** Factors for the diagonal W, which already holds that of Q, the row regularisation delta, and a shift of W on the columns that remain. */
    void factor(Factorisation factors, double[] weight, double delta, double shift);

    /** Solves the whole system with the latest factors. */
    void solve(Factorisation factors, double[] f, double[] g, double[] dx, double[] dy);
}
