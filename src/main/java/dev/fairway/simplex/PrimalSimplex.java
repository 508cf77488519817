package dev.fairway.simplex;

import dev.fairway.simplex.lu.WorkVector;
import java.util.Arrays;

/**
 * The primal simplex method (Dantzig, 1951). Its first phase minimises the sum of infeasibilities, in steps that pass
 * bounds while that sum falls (Maros, 1986).
 * Small infeasibility that rounding brings is shifted out of the bounds and left to the clean-up.
 */
final class PrimalSimplex extends SimplexMethod {
    /** In the second phase, infeasibility up to this many tolerances is shifted away. */
    private static final double SHIFTED = 1000;

    /** The first phase may tighten its tolerance down to this, to make its multipliers a proof. */
    private static final double TIGHTEST_TOLERANCE = 1e-10;

    private final PrimalWeights weights;
    private final Ranking ranking;
    private final WorkVector costChanges;
    private boolean shiftedIntoSecondPhase;
    private int infeasibilities;
    private double pricingTolerance;

    PrimalSimplex(FactoredBasis basis, SimplexSettings settings, PivotCounter pivots) {
        super(basis, settings, pivots);
        weights = new PrimalWeights(basis, settings.pricing());
        ranking = new Ranking(basis.variables, basis.meter);
        costChanges = new WorkVector(basis.rows);
    }

    /** After {@link #start}. */
    void solveFromAnyBasis(boolean perturbAtOnce) {
        weights.reset();
        firstPhase = true;
        shiftedIntoSecondPhase = false;
        pricingTolerance = tolerance;
        if (perturbAtOnce) {
            perturb();
        }
    }

    /** Widens the bounds of the basic variables; the others follow as they enter. Fixed ones leave for good anyway. */
    @Override
    void perturb() {
        perturbed = true;
        for (int k = 0; k < basis.rows; k++) {
            widen(k);
        }
        if (firstPhase) {
            requestRebuild();
        }
    }

    private void widen(int k) {
        int j = basis.basic[k];
        if (basis.lower[j] < basis.upper[j]) {
            basis.lower[j] -= perturbation * jitter() * (1 + Math.abs(basis.lower[j]));
            basis.upper[j] += perturbation * jitter() * (1 + Math.abs(basis.upper[j]));
            basis.basicLower[k] = basis.lower[j];
            basis.basicUpper[k] = basis.upper[j];
        }
    }

    /** Moves the violated bound of a basic variable, or both of a fixed one, to its value. */
    private void shiftBound(int k) {
        int j = basis.basic[k];
        double x = basis.basicValue[k];
        boolean fixed = basis.lower[j] == basis.upper[j];
        basis.lower[j] = fixed ? x : Math.min(x, basis.lower[j]);
        basis.upper[j] = fixed ? x : Math.max(x, basis.upper[j]);
        basis.basicLower[k] = basis.lower[j];
        basis.basicUpper[k] = basis.upper[j];
    }

    @Override
    void refactorise() {
        if (basis.refactorise()) {
            weights.reset();
        }
    }

    @Override
    void recompute() {
        basis.computePrimal();
        infeasibilities = 0;
        for (int k = 0; k < basis.rows; k++) {
            double infeasibility = basis.primalInfeasibility(k);
            if (infeasibility > (firstPhase ? 1 : SHIFTED) * tolerance) {
                infeasibilities++;
            } else if (infeasibility > tolerance) {
                shiftBound(k);
            }
        }
        firstPhase = infeasibilities > 0;
        if (firstPhase) {
            Arrays.fill(basis.cost, 0);
            for (int k = 0; k < basis.rows; k++) {
                basis.cost[basis.basic[k]] = violation(k);
            }
        } else {
            pricingTolerance = tolerance;
            basis.restoreCosts();
        }
        basis.computeDual();
        rank();
    }

    /** The first phase's cost at a position: -1 below the bounds, 1 above them, 0 within. */
    private int violation(int k) {
        if (basis.primalInfeasibility(k) <= tolerance) {
            return 0;
        }
        return basis.basicValue[k] < basis.basicLower[k] ? -1 : 1;
    }

    @Override
    void rank() {
        boolean bland = usesBland();
        for (int j = 0; j < basis.variables; j++) {
            rank(j, bland);
        }
        basis.meter.add(5L * basis.variables);
    }

    private void rank(int j, boolean bland) {
        double infeasibility = basis.dualInfeasibility(j);
        double merit = 0;
        if (infeasibility > pricingTolerance) {
            merit = bland ? basis.variables - j : infeasibility * infeasibility / weights.weight[j];
        }
        ranking.set(j, merit);
    }

    private void rankPivotRow() {
        boolean bland = usesBland();
        PivotRow row = basis.pivotRow;
        for (int k = 0; k < row.count; k++) {
            rank(row.variable[k], bland);
        }
        basis.meter.add(7L * row.count);
    }

    @Override
    Outcome iterate() {
        int entering = ranking.best();
        if (entering == Ranking.NONE) {
            return endPhase();
        }
        basis.computeColumn(entering);
        double way = basis.reduced[entering] < 0 ? 1 : -1;
        reprice(entering);
        if (-way * basis.reduced[entering] <= pricingTolerance) {
            ranking.set(entering, 0);
            return Outcome.RUNNING;
        }
        double range = basis.upper[entering] - basis.lower[entering];
        int leaving = chooseLeaving(entering, way, smallestPivot());
        if (leaving == RatioTest.NONE && range == Double.POSITIVE_INFINITY) {
            if (!confirm()) {
                return Outcome.RUNNING;
            }
            proof = firstPhase ? null : basis.precise().ray(basis.precise().edge(entering, way));
            if (proof != null) {
                return Outcome.UNBOUNDED;
            }
            leaving = chooseLeaving(entering, way, LAST_RESORT_PIVOT);
            if (leaving == RatioTest.NONE) {
                setAside(ranking, entering);
                return Outcome.RUNNING;
            }
        }
        if (leaving == RatioTest.NONE || ratioTest.step() >= range) {
            flip(entering);
            return Outcome.RUNNING;
        }
        int position = basis.position[leaving];
        basis.computeInverseRow(position);
        if (basis.pivotAgrees(position, entering)) {
            pivot(position, entering, way);
        } else {
            rejectPivot(ranking, entering);
        }
        return Outcome.RUNNING;
    }

    private Outcome endPhase() {
        Outcome outcome = exhausted();
        if (!firstPhase || outcome == Outcome.RUNNING) {
            return outcome;
        }
        proof = basis.precise().farkas(basis.precise().firstPhaseRow());
        if (proof != null) {
            return Outcome.INFEASIBLE;
        }
        if (Violations.of(basis).primal() <= SHIFTED * tolerance && !shiftedIntoSecondPhase) {
            shiftedIntoSecondPhase = true;
            firstPhase = false;
        } else if (pricingTolerance > TIGHTEST_TOLERANCE) {
            pricingTolerance = TIGHTEST_TOLERANCE;
        } else {
            return Outcome.STUCK;
        }
        requestRebuild();
        return Outcome.RUNNING;
    }

    /** Takes the entering variable's reduced cost from its column, which is more accurate than the updates. */
    private void reprice(int entering) {
        WorkVector column = basis.column;
        double reduced = basis.cost[entering];
        for (int k = 0; k < column.count; k++) {
            int i = column.index[k];
            reduced -= basis.cost[basis.basic[i]] * column.value[i];
        }
        basis.reduced[entering] = reduced;
    }

    /** The ratio test. A step may pass the bound at which a variable becomes feasible, but none beyond. */
    private int chooseLeaving(int entering, double way, double smallestPivot) {
        boolean bland = usesBland();
        double slope = firstPhase && !bland ? Math.abs(basis.reduced[entering]) - pricingTolerance : 0;
        ratioTest.begin(slope, tolerance, basis.upper[entering] - basis.lower[entering]);
        WorkVector column = basis.column;
        for (int k = 0; k < column.count; k++) {
            int i = column.index[k];
            double rate = Math.abs(column.value[i]);
            if (rate <= smallestPivot) {
                continue;
            }
            boolean rises = way * column.value[i] < 0;
            double toLower = basis.basicValue[i] - basis.basicLower[i];
            double toUpper = basis.basicUpper[i] - basis.basicValue[i];
            double ahead = rises ? toUpper : toLower;
            double behind = rises ? toLower : toUpper;
            if (firstPhase && behind < -tolerance) {
                ratioTest.add(basis.basic[i], !rises, -behind, rate, rate);
            }
            if (ahead < Double.POSITIVE_INFINITY && !(firstPhase && ahead < -tolerance)) {
                ratioTest.add(basis.basic[i], rises, ahead, rate, Double.POSITIVE_INFINITY);
            }
        }
        basis.meter.add(12L * column.count);
        return ratioTest.choose(bland);
    }

    private void flip(int entering) {
        pivots.beginPivot();
        stepPrimal(entering, basis.flip(entering));
        ranking.set(entering, 0);
        updateFirstPhaseCosts();
        finishPivot(false);
    }

    private void pivot(int position, int entering, double way) {
        pivots.beginPivot();
        int leaving = basis.basic[position];
        double primalStep = way * ratioTest.step();
        if (ratioTest.gap() < 0 && basis.lower[leaving] == basis.upper[leaving]) {
            // Moving an equation could make dependent ones inconsistent, so this step goes a little backwards.
            primalStep = way * ratioTest.gap() / ratioTest.rate();
        } else if (ratioTest.gap() < 0) {
            shiftBound(position);
        }
        stepPrimal(entering, primalStep);

        basis.pivotRow.compute(basis.inverseRow);
        boolean weightsHold = weights.update(position, entering);
        double dualStep = basis.reduced[entering] / basis.column.value[position];
        basis.stepDual(dualStep);
        basis.reduced[leaving] = -dualStep;
        if (firstPhase && basis.cost[leaving] != 0) {
            basis.reduced[leaving] -= basis.cost[leaving];
            basis.cost[leaving] = 0;
            infeasibilities--;
        }
        basis.exchange(position, entering, basis.value[entering] + primalStep, ratioTest.isUpward());
        if (perturbed && isUnperturbed(entering)) {
            widen(position);
        }
        if (way * primalStep < 0 && basis.primalInfeasibility(position) > 0) {
            shiftBound(position);
        }
        if (weightsHold) {
            rankPivotRow();
            rank(entering, false);
            rank(leaving, usesBland());
        } else {
            weights.reset();
            rank();
        }
        updateFirstPhaseCosts();
        finishPivot(ratioTest.gap() <= tolerance);
    }

    private boolean isUnperturbed(int j) {
        return basis.lower[j] == basis.aim.lower()[j]
                && basis.upper[j] == basis.aim.upper()[j];
    }

    private void stepPrimal(int entering, double step) {
        WorkVector column = basis.column;
        for (int k = 0; k < column.count; k++) {
            int i = column.index[k];
            basis.basicValue[i] -= step * column.value[i];
        }
        basis.objective += basis.reduced[entering] * step;
        basis.meter.add(4L * column.count);
    }

    /** Follows the variables that the step made feasible, or infeasible, with the reduced costs. */
    private void updateFirstPhaseCosts() {
        if (!firstPhase) {
            return;
        }
        WorkVector column = basis.column;
        costChanges.clear();
        for (int k = 0; k < column.count; k++) {
            int i = column.index[k];
            double old = basis.cost[basis.basic[i]];
            int cost = violation(i);
            if (cost != old) {
                costChanges.add(i, cost - old);
                basis.cost[basis.basic[i]] = cost;
                infeasibilities += Math.abs(cost) - (old == 0 ? 0 : 1);
            }
        }
        basis.meter.add(5L * column.count);
        if (infeasibilities == 0) {
            requestRebuild();
        } else if (costChanges.count > 0) {
            basis.factor.solveTransposed(costChanges);
            basis.pivotRow.compute(costChanges);
            basis.stepDual(1);
            rankPivotRow();
        }
    }
}
