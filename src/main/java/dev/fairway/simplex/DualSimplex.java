package dev.fairway.simplex;

import dev.fairway.simplex.lu.WorkVector;

/**
 * The dual simplex method (Lemke, 1954) with bound flipping (Fourer, 1994; Koberstein, 2005). Its first phase
 * is the second on a problem with every variable boxed
 * around zero, whose optimum has the least dual infeasibility. Infeasibility that remains, or that rounding brings, is
 * shifted out of the costs and left to the clean-up.
 */
final class DualSimplex extends SimplexMethod {
    /** The box of a free variable in the first phase: wide, so that it becomes basic. */
    private static final double FREE_BOX = 1000;

    /** A start with no larger dual infeasibility, in tolerances, is mended by shifts and has no first phase. */
    private static final double SHIFTED_START = 100;

    /** Ratios tie within this fraction of the tolerance. Ties must be far narrower than the perturbation, or they undo it. */
    private static final double TIE_FRACTION = 0.1;

    /** Before a smaller pivot its row is tried as a proof of infeasibility. */
    private static final double SUSPECT_PIVOT = 1e-6;

    private final DualWeights weights;
    private final Ranking ranking;
    private final WorkVector flips;

    /** A row that is violated by no more than this is not worth a pivot of last resort. */
    private final double harmlessViolation;

    private int freeNonbasics;

    DualSimplex(FactoredBasis basis, SimplexSettings settings, PivotCounter pivots, double harmlessViolation) {
        super(basis, settings, pivots);
        this.harmlessViolation = harmlessViolation;
        weights = new DualWeights(basis, settings.pricing());
        ranking = new Ranking(basis.rows, basis.meter);
        flips = new WorkVector(basis.rows);
    }

    /** After {@link #start}: goes by a first phase if need be. */
    void solveFromAnyBasis(boolean perturbAtOnce) {
        weights.reset();
        for (int j = 0; j < basis.variables; j++) {
            double infeasibility = basis.dualInfeasibility(j);
            if (infeasibility > tolerance && basis.isBoxed(j)) {
                basis.flip(j);
            } else if (infeasibility > SHIFTED_START * tolerance) {
                firstPhase = true;
            }
        }
        if (perturbAtOnce) {
            perturb();
        }
        if (firstPhase) {
            for (int j = 0; j < basis.variables; j++) {
                double box = basis.isFree(j) ? FREE_BOX : 1;
                basis.lower[j] = basis.lower[j] == Double.NEGATIVE_INFINITY ? -box : 0;
                basis.upper[j] = basis.upper[j] == Double.POSITIVE_INFINITY ? box : 0;
            }
            basis.placeAll();
        }
    }

    /** After {@link #start}: only seeks primal feasibility, with every dual infeasibility shifted away. */
    void cleanUp() {
        weights.reset();
        for (int j = 0; j < basis.variables; j++) {
            if (basis.dualInfeasibility(j) > tolerance) {
                shift(j, basis.move[j] * jitter() * tolerance);
            }
        }
    }

    @Override
    void perturb() {
        perturbed = true;
        for (int j = 0; j < basis.variables; j++) {
            if (basis.move[j] != 0) {
                double size = perturbation * jitter() * (1 + Math.abs(basis.aim.cost()[j]));
                shift(j, basis.reduced[j] + basis.move[j] * size);
            }
        }
    }

    /** Changes the cost of a nonbasic variable to give it this reduced cost. */
    private void shift(int j, double reduced) {
        basis.cost[j] += reduced - basis.reduced[j];
        basis.reduced[j] = reduced;
    }

    @Override
    void refactorise() {
        weights.refactorise();
    }

    @Override
    void recompute() {
        basis.computeDual();
        freeNonbasics = 0;
        for (int j = 0; j < basis.variables; j++) {
            if (basis.position[j] >= 0) {
                continue;
            }
            if (basis.move[j] == 0 && basis.isFree(j)) {
                freeNonbasics++;
            }
            if (basis.dualInfeasibility(j) > tolerance) {
                if (basis.isBoxed(j)) {
                    basis.flip(j);
                } else {
                    shift(j, basis.move[j] * jitter() * tolerance);
                }
            }
        }
        basis.computePrimal();
        rank();
    }

    @Override
    void rank() {
        boolean bland = usesBland();
        for (int k = 0; k < basis.rows; k++) {
            rank(k, bland);
        }
    }

    private void rank(int k, boolean bland) {
        double infeasibility = basis.primalInfeasibility(k);
        double merit = 0;
        if (infeasibility > tolerance) {
            merit = bland ? basis.variables - basis.basic[k] : infeasibility * infeasibility / weights.weight[k];
        }
        ranking.set(k, merit);
    }

    @Override
    Outcome iterate() {
        int position = ranking.best();
        if (position == Ranking.NONE) {
            return endPhase();
        }
        basis.computeInverseRow(position);
        if (!weights.verify(position)) {
            rank(position, usesBland());
            return Outcome.RUNNING;
        }
        basis.pivotRow.compute(basis.inverseRow);
        boolean aboveUpper = basis.basicValue[position] > basis.basicUpper[position];
        int entering = chooseEntering(position, aboveUpper, smallestPivot());
        if (entering == RatioTest.NONE) {
            if (!confirm()) {
                return Outcome.RUNNING;
            }
            if (!firstPhase && provesInfeasibility(position, aboveUpper)) {
                return Outcome.INFEASIBLE;
            }
            if (basis.primalInfeasibility(position) > harmlessViolation) {
                entering = chooseEntering(position, aboveUpper, LAST_RESORT_PIVOT);
            }
            if (entering == RatioTest.NONE) {
                setAside(ranking, position);
                return Outcome.RUNNING;
            }
        }
        if (ratioTest.rate() < SUSPECT_PIVOT && !firstPhase && provesInfeasibility(position, aboveUpper)) {
            return Outcome.INFEASIBLE;
        }
        basis.computeColumn(entering);
        if (basis.pivotAgrees(position, entering)) {
            pivot(position, entering, aboveUpper);
        } else {
            rejectPivot(ranking, position);
        }
        return Outcome.RUNNING;
    }

    private Outcome endPhase() {
        if (!firstPhase) {
            return exhausted();
        }
        firstPhase = false;
        basis.restoreBounds();
        requestRebuild();
        return Outcome.RUNNING;
    }

    private boolean provesInfeasibility(int position, boolean aboveUpper) {
        PreciseBasis precise = basis.precise();
        proof = precise.farkas(precise.row(basis.basic[position], aboveUpper ? -1 : 1));
        return proof != null;
    }

    /** The ratio test. Passing a boxed variable flips it, which removes some of the leaving one's infeasibility. */
    private int chooseEntering(int position, boolean aboveUpper, double smallestPivot) {
        boolean bland = usesBland();
        double slope = bland ? 0 : basis.primalInfeasibility(position) - tolerance;
        ratioTest.begin(slope, TIE_FRACTION * tolerance, Double.POSITIVE_INFINITY);
        double sign = aboveUpper ? 1 : -1;
        int[] variable = basis.pivotRow.variable;
        double[] entry = basis.pivotRow.value;
        int count = basis.pivotRow.count;
        byte[] move = basis.move;
        double[] reduced = basis.reduced;
        for (int k = 0; freeNonbasics > 0 && k < count; k++) {
            int j = variable[k];
            if (move[j] == 0 && Math.abs(entry[k]) > smallestPivot && basis.isFree(j)) {
                double way = Math.signum(sign * entry[k]);
                ratioTest.add(j, way > 0, way * reduced[j], Math.abs(entry[k]), Double.POSITIVE_INFINITY);
            }
        }
        double reach = Math.min(ratioTest.reach(), Double.MAX_VALUE);
        for (int k = 0; k < count; k++) {
            int j = variable[k];
            double way = move[j];
            double rate = sign * way * entry[k];
            double gap = way * reduced[j];
            // Both tests in one sign bit: their conjunction is rare, but each alone is a coin toss.
            long passes =
                    Double.doubleToRawLongBits(smallestPivot - rate) & ~Double.doubleToRawLongBits(reach * rate - gap);
            if (passes < 0) {
                ratioTest.add(j, way > 0, gap, rate, rate * (basis.upper[j] - basis.lower[j]));
                reach = Math.min(ratioTest.reach(), Double.MAX_VALUE);
            }
        }
        basis.meter.add(3L * count);
        return ratioTest.choose(bland);
    }

    private void pivot(int position, int entering, boolean aboveUpper) {
        pivots.beginPivot();
        if (ratioTest.gap() < 0) {
            shift(entering, 0);
        }
        weights.update(position);
        flipPassedVariables();

        double bound = aboveUpper ? basis.basicUpper[position] : basis.basicLower[position];
        double primalStep = (basis.basicValue[position] - bound) / basis.column.value[position];
        basis.objective += basis.reduced[entering] * primalStep;
        stepPrimal(basis.column, primalStep);

        double dualStep = aboveUpper ? ratioTest.step() : -ratioTest.step();
        if (dualStep != 0) {
            basis.stepDual(dualStep);
        }
        basis.reduced[basis.basic[position]] = -dualStep;
        if (basis.isFree(entering)) {
            freeNonbasics--;
        }
        basis.exchange(position, entering, basis.value[entering] + primalStep, aboveUpper);
        rank(position, usesBland());
        finishPivot(ratioTest.gap() <= TIE_FRACTION * tolerance && ratioTest.passedCount() == 0);
    }

    private void flipPassedVariables() {
        if (ratioTest.passedCount() == 0) {
            return;
        }
        flips.clear();
        for (int k = 0; k < ratioTest.passedCount(); k++) {
            int j = ratioTest.passedVariable(k);
            double change = basis.flip(j);
            basis.objective += basis.reduced[j] * change;
            basis.addColumn(j, change, flips);
        }
        basis.factor.solve(flips);
        stepPrimal(flips, 1);
    }

    private void stepPrimal(WorkVector direction, double step) {
        boolean bland = usesBland();
        for (int k = 0; k < direction.count; k++) {
            int i = direction.index[k];
            basis.basicValue[i] -= step * direction.value[i];
            rank(i, bland);
        }
        basis.meter.add(7L * direction.count);
    }
}
