package dev.fairway.simplex;

import dev.fairway.simplex.SimplexMethod.Outcome;
import dev.fairway.simplex.lu.LuFactor;
import dev.fairway.sparse.Vectors;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The simplex method without tolerances, for the last few pivots. Each one solves for the whole point and all prices
 * precisely, so it costs as much as a hundred ordinary ones, and may be on an entry of any size. Dual pivots come first,
 * with wrong prices shifted out of the costs, and then primal pivots.
 */
final class PreciseSimplex {
    private static final int NONE = -1;
    private static final int MOST_STEPS = 5000;
    private static final int MOST_REPAIRS = 4;

    /** Ratios tie within this relative difference. */
    private static final double TIE = 0x1p-50;

    /** The Farkas multipliers or the ray, after that outcome. */
    double @Nullable [] proof;

    private final FactoredBasis basis;
    private final PreciseBasis precise;
    private final PivotCounter pivots;
    private final boolean onlyFeasibility;

    /** The bases so far, by a hash. Meeting one again turns on Bland's (1977) rule, and then leaves dust in place. */
    private final Set<Long> seen = new HashSet<>();

    private int cycles;
    private int steps;
    private int repairs;
    private boolean solved;
    private boolean pivoted;

    /** With {@code onlyFeasibility}, any feasible basis counts as optimal. */
    PreciseSimplex(FactoredBasis basis, PivotCounter pivots, boolean onlyFeasibility) {
        this.basis = basis;
        this.pivots = pivots;
        this.onlyFeasibility = onlyFeasibility;
        precise = basis.precise();
    }

    /** Solves for the point and the prices, and returns how many are infeasible; negative if they cannot be found. */
    int violations() {
        return solve() ? precise.violations(onlyFeasibility) : NONE;
    }

    /** Pivots until there is an outcome or the meter reaches the limit. */
    Outcome run(long workLimit) {
        Outcome outcome = Outcome.RUNNING;
        while (outcome == Outcome.RUNNING && basis.meter.total() < workLimit) {
            outcome = steps++ < MOST_STEPS && (solved || solve()) ? step() : Outcome.STUCK;
        }
        return outcome;
    }

    private boolean solve() {
        while (!precise.solvePoint() || !precise.solvePrices()) {
            if (!repair()) {
                return false;
            }
        }
        solved = true;
        precise.publish();
        if (pivoted) {
            pivoted = false;
            basis.computeObjective();
            pivots.report(true);
        }
        return true;
    }

    /** Factorises more stably and, if that was not enough, lets logicals replace the nearly dependent columns. */
    private boolean repair() {
        solved = false;
        basis.factor.tightenThreshold();
        basis.factor.tightenThreshold();
        basis.choose(basis.basic, basis.rows, repairs < 2 ? LuFactor.ANY_PIVOT : LuFactor.SMALLEST_PIVOT);
        return repairs++ < MOST_REPAIRS;
    }

    private Outcome step() {
        solved = false;
        int leaving = worst(precise::excess);
        if (leaving != NONE) {
            return dualStep(leaving);
        }
        if (precise.clearShifts()) {
            return Outcome.RUNNING;
        }
        int entering = onlyFeasibility ? NONE : worst(precise::wrongPrice);
        return entering == NONE ? Outcome.OPTIMAL : primalStep(entering);
    }

    private int worst(IntToDoubleFunction violation) {
        int chosen = NONE;
        double largest = 0;
        for (int j = 0; j < basis.variables && (cycles == 0 || chosen == NONE); j++) {
            double size = Math.abs(violation.applyAsDouble(j));
            if (size > largest) {
                largest = size;
                chosen = j;
            }
        }
        return chosen;
    }

    private Outcome dualStep(int leaving) {
        double excess = precise.excess(leaving);
        PreciseVector row = precise.row(leaving, -Math.signum(excess));
        if (row == null) {
            return afterRepair();
        }
        proof = precise.farkas(row);
        if (proof != null) {
            return Outcome.INFEASIBLE;
        }
        double[] ratio = Vectors.filled(basis.variables, Double.POSITIVE_INFINITY);
        for (int j = 0; j < ratio.length; j++) {
            if (precise.wrongPrice(j) != 0) {
                precise.shiftCost(j);
            }
            if (precise.canMove(j, -row.value(j))) {
                ratio[j] = Math.abs(precise.price(j) / row.value(j));
            }
        }
        for (int entering = takeFirst(ratio, row); entering != NONE; entering = takeFirst(ratio, row)) {
            PreciseVector edge = precise.edge(entering, 1);
            if (edge != null && !PreciseBasis.isRounding(row.value(entering), edge, row)) {
                return exchange(entering, leaving, excess > 0);
            }
        }
        return absorb(excess, precise.point, row);
    }

    private Outcome primalStep(int entering) {
        double price = precise.price(entering);
        PreciseVector edge = precise.edge(entering, -Math.signum(price));
        if (edge == null) {
            return afterRepair();
        }
        proof = precise.ray(edge);
        if (proof != null) {
            return Outcome.UNBOUNDED;
        }
        double[] ratio = Vectors.filled(basis.variables, Double.POSITIVE_INFINITY);
        for (int j = 0; j < ratio.length; j++) {
            double rate = edge.value(j);
            if (rate != 0) {
                ratio[j] = Math.abs(precise.point.less(j, rate > 0 ? basis.upper[j] : basis.lower[j]) / rate);
            }
        }
        for (int leaving = takeFirst(ratio, edge); leaving != NONE; leaving = takeFirst(ratio, edge)) {
            PreciseVector row = leaving == entering ? null : precise.row(leaving, 1);
            if (leaving == entering || (row != null && !PreciseBasis.isRounding(edge.value(leaving), edge, row))) {
                return exchange(entering, leaving, edge.value(leaving) > 0);
            }
        }
        return absorb(price, precise.prices, edge);
    }

    /** Removes and returns the variable of the least ratio: among ties that of the largest rate, or Bland's choice. */
    private int takeFirst(double[] ratio, PreciseVector rates) {
        double least = Double.MAX_VALUE / 2;
        for (double each : ratio) {
            least = Math.min(least, each);
        }
        int chosen = NONE;
        for (int j = 0; j < ratio.length; j++) {
            boolean better =
                    chosen == NONE || (cycles == 0 && Math.abs(rates.value(j)) > Math.abs(rates.value(chosen)));
            chosen = ratio[j] <= least * (1 + TIE) && better ? j : chosen;
        }
        if (chosen != NONE) {
            ratio[chosen] = Double.POSITIVE_INFINITY;
        }
        return chosen;
    }

    /** A violation that no pivot mends and that proves nothing came from the data's last bits, and goes back there. */
    private static Outcome absorb(double violation, PreciseVector vector, PreciseVector influence) {
        if (!PreciseBasis.isAbsorbable(violation, vector, influence)) {
            return Outcome.STUCK;
        }
        vector.absorb(Math.abs(violation), influence);
        return Outcome.RUNNING;
    }

    private Outcome afterRepair() {
        return repair() ? Outcome.RUNNING : Outcome.STUCK;
    }

    private Outcome exchange(int entering, int leaving, boolean leavesAtUpper) {
        pivots.beginPivot();
        pivoted = true;
        basis.atUpper[leaving] = leavesAtUpper;
        if (entering == leaving) {
            basis.place(leaving);
        } else {
            int[] basic = basis.basic.clone();
            basic[basis.position[leaving]] = entering;
            basis.choose(basic, basis.rows, LuFactor.ANY_PIVOT);
        }
        long hash = 0;
        for (int j = 0; j < basis.variables; j++) {
            hash = hash * 0x9E3779B97F4A7C15L + (basis.position[j] >= 0 ? 3 : basis.move[j] + 1);
            hash ^= hash >>> 29;
        }
        if (!seen.add(hash)) {
            seen.clear();
            precise.setStrict(++cycles > 1);
        }
        return cycles > 3 ? Outcome.STUCK : Outcome.RUNNING;
    }
}
