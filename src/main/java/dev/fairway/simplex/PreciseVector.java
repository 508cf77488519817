package dev.fairway.simplex;

import dev.fairway.simplex.lu.WorkVector;
import dev.fairway.sparse.PreciseSums;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A solution of one {@link Side}'s equations at a basis, by iterative refinement in double-double arithmetic (Wilkinson,
 * 1963) until each equation holds relative to its own terms (Skeel, 1980). Entries that only the rounding of the data
 * keeps from zero or from a bound are put there; see {@link Dust}.
 */
final class PreciseVector {
    /** An equation is solved once its residual is below this fraction of its terms. */
    private static final double SOLVED = 0x1p-85;

    /** A residual is scaled to about 2 to this power, so that a solve drops none of it as noise. */
    private static final int LIFT = 300;

    private static final int MOST_STEPS = 30;

    final Side side;

    /** By variable: what the basis fixes, set by the caller. The other entries are ignored. */
    final double[] given;

    /** By equation: changes in the last bits of the right-hand side. */
    final double[] offset;

    /** By equation: the sum of its absolute terms. */
    final double[] terms;

    private final FactoredBasis basis;
    private final double @Nullable [] rhs;
    private final Dust dust;
    private final PreciseSums entries;

    /** By equation: the value that its slack should have. */
    private final PreciseSums slacks;

    private final double[] residual;
    private final WorkVector work;

    PreciseVector(FactoredBasis basis, Side side, double @Nullable [] rhs, Dust dust) {
        this.basis = basis;
        this.side = side;
        this.rhs = rhs;
        this.dust = dust;
        given = new double[basis.variables];
        offset = new double[side.equations()];
        terms = new double[side.equations()];
        residual = new double[side.equations()];
        entries = new PreciseSums(basis.variables);
        slacks = new PreciseSums(side.equations());
        work = new WorkVector(basis.rows);
    }

    double value(int variable) {
        return entries.value(variable);
    }

    /** An entry less a number, without losing the digits that cancel. */
    double less(int variable, double number) {
        return entries.less(variable, number);
    }

    boolean isGiven(int variable) {
        return side.isGiven(basis, variable);
    }

    /** Whether an equation has a right-hand side of its own. */
    boolean hasRhs(int equation) {
        return rhs != null && rhs[equation] != 0;
    }

    /** Solves for the direction in which one fixed entry changes, and the others stay zero. */
    boolean solveFor(int variable, double rate) {
        Arrays.fill(given, 0);
        given[variable] = rate;
        return solve();
    }

    /** Returns false if the factors are too poor for the refinement to converge. */
    boolean solve() {
        entries.clear();
        for (int j = 0; j < given.length; j++) {
            if (given[j] != 0 && isGiven(j)) {
                entries.add(j, given[j], 1);
            }
        }
        for (int step = 0; step < MOST_STEPS; step++) {
            basis.meter.checkpoint();
            double largest = measure();
            if (!Double.isFinite(largest)) {
                return false;
            }
            // An entry that should be zero only ever shrinks, so equations of nothing but dust need not converge.
            if ((largest == 0 || step >= 2) && isSolvedBesideDust()) {
                removeDust();
                return true;
            }
            correct(largest);
        }
        return false;
    }

    /**
     * What a relative change of 1 in all data could change one entry by (Skeel, 1979).
     *
     * @param influence the direction of the other side for that entry's variable
     */
    double sensitivity(PreciseVector influence) {
        double sum = 0;
        for (int e = 0; e < terms.length; e++) {
            sum += terms[e] * Math.abs(influence.value(side.firstSlack() + e));
        }
        return sum;
    }

    /** Changes that entry by the least relative change in the right-hand sides, as a step of Kaczmarz (1937) would. */
    void absorb(double change, PreciseVector influence) {
        double scale = sensitivity(influence);
        double squares = 0;
        for (int e = 0; e < terms.length; e++) {
            double weight = terms[e] * influence.value(side.firstSlack() + e) / scale;
            squares += weight * weight;
        }
        for (int e = 0; e < terms.length; e++) {
            double weight = terms[e] * influence.value(side.firstSlack() + e) / scale;
            offset[e] += change / scale * terms[e] * weight / squares;
        }
    }

    /** Works out the free slacks and the residuals, and returns the largest of those that are not yet solved. */
    private double measure() {
        SparseMatrix matrix = side.byInner();
        int[] index = matrix.index();
        double[] entry = matrix.value();
        double sign = -side.sign();
        slacks.clear();
        long products = 0;
        for (int u = 0; u < side.inners(); u++) {
            int j = side.firstInner() + u;
            if (entries.value(j) != 0) {
                products += matrix.count(u);
                for (int p = matrix.start()[u], end = matrix.start()[u + 1]; p < end; p++) {
                    slacks.add(index[p], sign * entry[p], entries, j);
                }
            }
        }
        double largest = 0;
        for (int e = 0; e < residual.length; e++) {
            int j = side.firstSlack() + e;
            if (rhs != null) {
                slacks.add(e, rhs[e], 1);
            }
            if (offset[e] != 0 && slacks.terms(e) > 0) {
                slacks.add(e, offset[e], 1);
            }
            double miss = 0;
            if (isGiven(j)) {
                miss = slacks.less(e, given[j]);
            } else {
                entries.clear(j);
                entries.add(j, 1, slacks, e);
            }
            terms[e] = slacks.terms(e) + Math.abs(entries.value(j));
            residual[e] = Math.abs(miss) <= SOLVED * terms[e] ? 0 : miss;
            largest = Math.max(largest, Math.abs(residual[e]) + 0 * terms[e]);
        }
        basis.meter.add(4 * products + 6L * basis.variables);
        return largest;
    }

    private boolean isSolvedBesideDust() {
        dust.trace(this);
        basis.meter.add(3L * side.byInner().nonzeros() + 4L * basis.variables);
        for (int e = 0; e < residual.length; e++) {
            if (residual[e] != 0 && dust.isLive(e)) {
                return false;
            }
        }
        return true;
    }

    private void correct(double largest) {
        int lift = LIFT - Math.getExponent(largest);
        work.clear();
        for (int e = 0; e < residual.length; e++) {
            if (residual[e] != 0) {
                work.add(side.isDual() ? basis.position[e] : e, Math.scalb(residual[e], lift));
            }
        }
        if (side.isDual()) {
            basis.factor.solveTransposed(work);
        } else {
            basis.factor.solve(work);
        }
        for (int k = 0; k < work.count; k++) {
            int i = work.index[k];
            int j = side.isDual() ? side.firstInner() + i : basis.basic[i];
            if (!isGiven(j)) {
                entries.add(j, side.sign(), Math.scalb(work.value[i], -lift));
                entries.normalise(j);
            }
        }
    }

    private void removeDust() {
        boolean changed = false;
        for (int u = 0; u < side.inners(); u++) {
            int j = side.firstInner() + u;
            if (dust.isDust(u)) {
                changed |= putOnTarget(j);
            }
        }
        if (changed) {
            measure();
        }
        for (int e = 0; e < terms.length; e++) {
            if (dust.isSlackDust(this, e)) {
                putOnTarget(side.firstSlack() + e);
            }
        }
    }

    private boolean putOnTarget(int j) {
        double target = dust.target(this, j);
        boolean moves = less(j, target) != 0;
        entries.clear(j);
        entries.add(j, target, 1);
        return moves;
    }
}
