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
    /** What rounding a solution may leave in its equations, relative to its largest entry. */
    private static final double LAST_DIGITS = 1e-13;

    private final Operator a;
    private final SparseMatrix q;
    private final ReducedSystem elimination;
    private final Factorisation factors;
    private final Refinement refinement;
    private final Plan plan;
    private final Control control;
    private final double[] quadraticDiagonal;
    private final int[] kept;

    /** W plus the diagonal of Q; empty without Q. */
    private final double[] pivot;

    private double[] weight = {};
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
        kept = elimination.keptColumns();
        quadraticDiagonal = q.nonzeros() > 0 ? q.diagonal() : new double[0];
        pivot = new double[quadraticDiagonal.length];
        refinement = new Refinement(this, a.byColumns().rows(), columns, kept);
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

    /** The flops of a factorisation in double-double arithmetic, each of which takes some twenty in doubles. */
    public double preciseFlops() {
        SparseMatrix product = elimination.assembly().product();
        double flops = plan.analysis().flops();
        for (int j = 0; j < product.columns(); j++) {
            flops += (double) product.count(j) * product.count(j);
        }
        return flops;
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

    /** Factors for new weights, which the caller leaves alone until the next. Dependent rows need no delta. */
    public void factor(double[] newWeight, double newDelta) {
        weight = newWeight;
        delta = newDelta;
        if (precise != null) {
            precise.factor(weight, delta);
            return;
        }
        for (int j = 0; j < pivot.length; j++) {
            pivot[j] = weight[j] + quadraticDiagonal[j];
        }
        elimination.factor(factors, pivot.length > 0 ? pivot : weight, delta);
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
        if (precise == null) {
            return refinement.refine(f, g, dx, dy, errorInF, errorInG);
        }
        // Rounding a precise solution to doubles leaves more error than refinement could remove. Only a breakdown
        // shows.
        double rounding = LAST_DIGITS * (Vectors.maxNorm(dx) + Vectors.maxNorm(dy));
        return new Refined(
                0, isIndefinite() ? refinement.error(f, g, dx, dy, errorInF + rounding, errorInG + rounding) : 0);
    }

    @Override
    public void close() {
        factors.close();
    }

    /** out = f - (-(Q + W) dx + A'dy), with an entry for each kept column. */
    void firstResidual(double[] f, double[] dx, double[] dy, double[] out) {
        SparseMatrix matrix = a.byColumns();
        double[] w = weight;
        boolean quadratic = pivot.length > 0;
        a.blocks().forEach(0, kept.length, (from, to, result) -> {
            for (int k = from; k < to; k++) {
                int j = kept[k];
                out[k] = f[j] - matrix.columnDot(j, dy) + w[j] * dx[j] + (quadratic ? q.columnDot(j, dx) : 0);
            }
        });
    }

    /** out = g - (A dx + delta dy). */
    void secondResidual(double[] g, double[] dx, double[] dy, double[] out) {
        a.times(g, -1, dx, out);
        a.blocks().addScaled(-delta, dy, out);
    }
}
