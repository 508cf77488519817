package dev.fairway.newton;

import dev.fairway.factor.Factorisation;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Vectors;

/**
 * Solves, for a positive diagonal W that changes with each factorisation,
 *
 * <pre>
 * -(Q + W) dx +    A'dy  = f
 *     A    dx + delta dy = g
 * </pre>
 *
 * The vectors f, dx and W may be longer than A has columns; their tails are left alone.
 */
public final class NewtonSystem implements AutoCloseable {
    private final Operator a;
    private final SparseMatrix q;
    private final ReducedSystem elimination;
    private final Factorisation factors;
    private final Refinement refinement;
    private final double factorCost;
    private final double solveCost;
    private final double[] quadraticDiagonal;
    private final double[] weight;
    private final double[] pivot;
    private double delta;

    NewtonSystem(Operator a, SparseMatrix q, ReducedSystem elimination, Factorisation factors, Plan plan) {
        int columns = q.columns();
        this.a = a;
        this.q = q;
        this.elimination = elimination;
        this.factors = factors;
        factorCost = plan.analysis().factorCost();
        solveCost = plan.solveCost();
        weight = new double[columns];
        pivot = new double[columns];
        quadraticDiagonal = q.diagonal();
        refinement = new Refinement(this, a.byColumns().rows(), columns);
    }

    /** Whether the factored matrix has pivots of both signs. */
    public boolean isIndefinite() {
        return elimination.assembly().positivePivots() < elimination.assembly().order();
    }

    /** Products with A. */
    public Operator operator() {
        return a;
    }

    /** The predicted cost of a factorisation, counted in solves with their vector work. */
    public double solvesPerFactorisation() {
        return factorCost / solveCost;
    }

    /** Factors for new weights. Dependent rows are tolerated even when delta is zero. */
    public void factor(double[] newWeight, double newDelta) {
        System.arraycopy(newWeight, 0, weight, 0, weight.length);
        for (int j = 0; j < quadraticDiagonal.length; j++) {
            pivot[j] = weight[j] + quadraticDiagonal[j];
        }
        delta = newDelta;
        elimination.factor(factors, pivot, delta);
    }

    /** One pass through the factors. */
    public void solve(double[] f, double[] g, double[] dx, double[] dy) {
        elimination.solve(factors, f, g, dx, dy);
    }

    /** What refinement took, and the error that it left as a multiple of the error allowed. */
    public record Refined(int rounds, double error) {}

    /** Improves a solution until no entry of its residual is above the error allowed to its block, or no more is gained. */
    public Refined refine(double[] f, double[] g, double[] dx, double[] dy, double errorInF, double errorInG) {
        return refinement.refine(f, g, dx, dy, errorInF, errorInG);
    }

    @Override
    public void close() {
        factors.close();
    }

    /** Whether the first block holds by construction, as it does when every dx is recovered from it. */
    boolean isFirstBlockExact() {
        return elimination.kind() == SystemKind.NORMAL;
    }

    /** out = f - (-(Q + W) dx + A'dy). */
    void firstResidual(double[] f, double[] dx, double[] dy, double[] out) {
        a.transposedTimes(f, -1, dy, out);
        for (int j = 0; j < weight.length; j++) {
            out[j] += weight[j] * dx[j];
        }
        if (q.nonzeros() > 0) {
            q.addTransposedProduct(1, dx, out);
        }
    }

    /** out = g - (A dx + delta dy). */
    void secondResidual(double[] g, double[] dx, double[] dy, double[] out) {
        a.times(g, -1, dx, out);
        Vectors.addScaled(-delta, dy, out);
    }
}
