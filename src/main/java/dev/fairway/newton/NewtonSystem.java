package dev.fairway.newton;

import dev.fairway.factor.Factorisation;
import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Vectors;
import org.jspecify.annotations.Nullable;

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
    /** A factorisation of this many flops takes some tens of milliseconds in double-double arithmetic. */
    private static final double MOST_PRECISE_FLOPS = 2e7;

    private final Operator a;
    private final SparseMatrix q;
    private final ReducedSystem elimination;
    private final Factorisation factors;
    private final Refinement refinement;
    private final Plan plan;
    private final Control control;
    private final double[] quadraticDiagonal;
    private final double[] weight;
    private final double[] pivot;
    private double delta;
    private @Nullable PreciseFactors precise;

    NewtonSystem(
            Operator a, SparseMatrix q, ReducedSystem elimination, Factorisation factors, Plan plan, Control control) {
        int columns = q.columns();
        this.a = a;
        this.q = q;
        this.elimination = elimination;
        this.factors = factors;
        this.plan = plan;
        this.control = control;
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
        return plan.analysis().factorCost() / plan.solveCost();
    }

    /** Whether factors in double-double arithmetic would be cheap in absolute terms. */
    public boolean affordsPrecision() {
        SparseMatrix product = elimination.assembly().product();
        double flops = plan.analysis().flops();
        for (int j = 0; j < product.columns(); j++) {
            flops += (double) product.count(j) * product.count(j);
        }
        return flops <= MOST_PRECISE_FLOPS;
    }

    public boolean isPrecise() {
        return precise != null;
    }

    /** From the next factorisation on, works in double-double arithmetic, with the same order of elimination. */
    public void makePrecise() {
        int[] unknowns = elimination.unknowns();
        int[] permutation = plan.analysis().permutation();
        int[] order = unknowns.clone();
        int first = order.length - permutation.length;
        for (int k = 0; k < permutation.length; k++) {
            order[first + k] = unknowns[first + permutation[k]];
        }
        precise = new PreciseFactors(a.byColumns(), q, order, control);
    }

    /** Factors for new weights. Dependent rows are tolerated even when delta is zero. */
    public void factor(double[] newWeight, double newDelta) {
        if (precise != null) {
            precise.factor(newWeight, newDelta);
            return;
        }
        System.arraycopy(newWeight, 0, weight, 0, weight.length);
        for (int j = 0; j < quadraticDiagonal.length; j++) {
            pivot[j] = weight[j] + quadraticDiagonal[j];
        }
        delta = newDelta;
        elimination.factor(factors, pivot, delta);
    }

    /** One pass through the factors. */
    public void solve(double[] f, double[] g, double[] dx, double[] dy) {
        if (precise != null) {
            precise.solve(f, g, dx, dy);
        } else {
            elimination.solve(factors, f, g, dx, dy);
        }
    }

    /** What refinement took, and the error that it left as a multiple of the error allowed. */
    public record Refined(int rounds, double error) {}

    /** Improves a solution until no entry of its residual is above the error allowed to its block, or no more is gained. */
    public Refined refine(double[] f, double[] g, double[] dx, double[] dy, double errorInF, double errorInG) {
        // Rounding a precise solution to doubles already leaves all the error that refinement could see.
        return precise != null ? new Refined(0, 0) : refinement.refine(f, g, dx, dy, errorInF, errorInG);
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
