package dev.fairway.activeset;

import dev.fairway.factor.Analysis;
import dev.fairway.factor.Assembly;
import dev.fairway.factor.Factorisation;
import dev.fairway.factor.PreciseLdl;
import dev.fairway.newton.BackEnds;
import dev.fairway.order.Orderings;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves the {@link KktSystem} on a working set, with proximal terms on its diagonal (Rockafellar, 1976). They make it
 * regular whatever the rank of Q or of the active rows, and vanish as the steps do. Along a direction without curvature,
 * or a dependence among the rows, the step is huge, and the ratio test makes a pivot of it.
 */
final class ProximalSolver implements AutoCloseable {
    /**
     * The sizes of the proximal terms, in {@link PointUnits}. The first is the least that a factor in doubles bears.
     * Smaller ones converge on worse conditioned systems, but drift further on data that are singular only to rounding.
     */
    private static final double[] SIZES = {1e-7, 1e-10, 1e-14, 1e-18};

    /** The precise factor is used from the start unless it costs more than both this work and so many plain ones. */
    private static final double CHEAP_FACTOR = 5e6;

    private static final double PLAIN_FACTORS_PER_PRECISE = 3;

    /** The work of ordering, for each row and each entry. */
    private static final double ORDERING = 100;

    /** The work of an entry of the precise factor, or of a row, beside its products. */
    private static final double OVERHEAD = 20;

    /** A proximal term this many times its usual size holds an unknown still, which keeps the plain factor's pattern. */
    private static final double HOLDING = 1e60;

    private final KktSystem system;
    private final PointUnits units;
    private final BackEnds backEnds;
    private final Allowance allowance;
    private final Assembly assembly;
    private final Analysis analysis;
    private final PreciseLdl precise;
    private @Nullable Factorisation plain;
    private int level;
    private double preciseSolveCost;

    /** The unknowns that the current factor solves for; empty if there is none. */
    private boolean[] factored = {};

    ProximalSolver(KktSystem system, PointUnits units, boolean[] open, BackEnds backEnds, Allowance allowance) {
        this.system = system;
        this.units = units;
        this.backEnds = backEnds;
        this.allowance = allowance;
        SparseMatrix matrix = system.matrix();
        allowance.spend(ORDERING * (matrix.nonzeros() / 2.0 + system.order()));
        assembly = new Assembly(SparseMatrix.zero(system.order(), 0), strictLower(matrix), system.columns());
        Orderings orderings = backEnds.orderings();
        analysis = Analysis.byMinimumDegree(assembly, orderings, allowance.control())
                .improved(orderings, allowance.control());
        precise = new PreciseLdl(matrix, analysis.permutation(), allowance.control());
        double affordable = Math.max(CHEAP_FACTOR, PLAIN_FACTORS_PER_PRECISE * analysis.factorCost());
        level = analysePrecise(open) <= affordable ? 1 : 0;
    }

    /** The size of the proximal terms, which is also the relative error of a step in a well-conditioned system. */
    double size() {
        return SIZES[level];
    }

    boolean isPlain() {
        return level == 0;
    }

    /** Goes on to smaller proximal terms, if there are any. */
    boolean sharpen() {
        if (level == SIZES.length - 1) {
            return false;
        }
        level++;
        factored = new boolean[0];
        close();
        return true;
    }

    /** The change of the open unknowns that changes their sums by {@code high + low}. */
    double[] solve(boolean[] open, double[] high, double[] low) {
        if (!Arrays.equals(open, factored)) {
            factor(open);
            factored = open.clone();
        }
        if (plain == null) {
            allowance.spend(preciseSolveCost);
            return precise.solve(high, low);
        }
        allowance.spend(analysis.solveCost());
        double[] step = high.clone();
        plain.solve(step);
        for (int k = 0; k < step.length; k++) {
            step[k] = open[k] ? step[k] : 0;
        }
        return step;
    }

    @Override
    public void close() {
        if (plain != null) {
            plain.close();
            plain = null;
        }
    }

    private void factor(boolean[] open) {
        double[] diagonal = units.proximalTerms(size());
        if (level > 0) {
            allowance.spend(analysePrecise(open));
            precise.factor(diagonal, 0);
            return;
        }
        allowance.spend(analysis.factorCost());
        double[] own = system.matrix().diagonal();
        for (int k = 0; k < diagonal.length; k++) {
            diagonal[k] = open[k] ? diagonal[k] + own[k] : HOLDING * diagonal[k];
        }
        if (plain == null) {
            plain = backEnds.forFlops(analysis.flops()).open(assembly, analysis, allowance.control());
        }
        plain.factor(new double[0], diagonal);
    }

    /** Analyses the precise factor on the open unknowns, and returns the work of finding it. */
    private double analysePrecise(boolean[] open) {
        PreciseLdl.Size size = precise.analyse(open);
        preciseSolveCost = 2 * Allowance.PRECISE_PRODUCT * size.entries() + OVERHEAD * open.length;
        return system.matrix().nonzeros()
                + OVERHEAD * (size.entries() + open.length)
                + Allowance.PRECISE_PRODUCT * size.products();
    }

    private static SparseMatrix strictLower(SparseMatrix matrix) {
        Triplets lower = new Triplets();
        for (int j = 0; j < matrix.columns(); j++) {
            for (int p = matrix.start()[j]; p < matrix.start()[j + 1]; p++) {
                if (matrix.index()[p] > j) {
                    lower.add(matrix.index()[p], j, matrix.value()[p]);
                }
            }
        }
        return lower.toMatrix(matrix.rows(), matrix.columns());
    }
}
