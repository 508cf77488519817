package dev.fairway.ipm;

import dev.fairway.ipm.Referee.Grade;
import dev.fairway.model.Answer;
import dev.fairway.newton.NewtonSystem;
import dev.fairway.scale.Conversion;

/** What an iterate of the predictor-corrector method shows: an optimum, a certificate, or that the method is lost. */
final class Assessment {
    /** The plain method has diverged when mu is this many times its least value. */
    private static final double DIVERGENCE = 1e12;

    /** With mu below this, in the form's units, the iterate is pinned to the boundary and can no longer move. */
    private static final double SPENT_MU = 1e-40;

    /** A step this long should remove most of its side's residual. After a dual one, no ray is sought. */
    private static final double LONG_STEP = 0.9;

    /** A gap or residual has stalled when a step leaves more than this fraction of it. */
    private static final double STALLED = 0.5;

    /** In the problem's own units, like the rule for rounded data that it stays within. */
    private static final double FORGIVEN_MISS = 1e-7;

    /** A residual that outlasts so many long steps is searched for a certificate. */
    private static final int STUCK_STEPS = 2;

    /** After so many passing claims without witnesses, the residual is taken to be there to stay. */
    private static final int MOST_DOUBTS = 4;

    private final Conversion conversion;
    private final Point point;
    private final Residuals residuals;
    private final NewtonSystem system;
    private final ProofSearch proofs;
    private double previousGap = Double.POSITIVE_INFINITY;
    private double previousRowNorm = Double.POSITIVE_INFINITY;
    private int stuckSteps;
    private int doubts;

    Assessment(Conversion conversion, Point point, Residuals residuals, NewtonSystem system) {
        this.conversion = conversion;
        this.point = point;
        this.residuals = residuals;
        this.system = system;
        proofs = new ProofSearch(conversion, system.operator().byRows());
    }

    /** Judges the iterate, which the given steps along the direction led to. */
    void offer(Point direction, StepLengths steps, Termination<Answer> termination) {
        if (!Double.isFinite(residuals.mu + residuals.worth + residuals.rowNorm + residuals.columnNorm)) {
            throw Termination.failure("the iterates overflowed");
        }
        offerOptimum(termination);
        offerProofs(direction, steps, termination);
        double tau = point.tau();
        termination.watch(residuals.mu, residuals.primalError * tau, residuals.dualError * tau);
        if (residuals.mu > DIVERGENCE * termination.best(0)) {
            throw Termination.failure("the iterates diverged");
        }
        if (doubts >= MOST_DOUBTS) {
            throw Termination.failure("a small residual would not shrink");
        }
        if (point.pairs() > 0 && residuals.mu < SPENT_MU) {
            throw Termination.failure("the iterates stalled");
        }
    }

    /** The referee is dear, so it sees a gap above the tolerance only when that has stopped falling. */
    private void offerOptimum(Termination<Answer> termination) {
        double gap = residuals.gap.inUnits();
        boolean due = gap <= termination.tolerance() || gap > STALLED * previousGap;
        previousGap = gap;
        if (due && termination.wantsOptimum(gap, 0) && termination.wantsOptimum(gap, residuals.backwardError(point))) {
            termination.offerOptimum(
                    conversion.optimal(point.x, point.y, point.tau()), gap, () -> support(termination));
        }
    }

    /**
     * On a large problem the factors are often too rough to find witnesses. Unless something has pointed to a certificate,
     * it needs no dual one, nor a primal one for rows that miss by no more than is forgiven of rounded data.
     */
    private Grade support(Termination<Answer> termination) {
        Witnesses witnesses = witnesses();
        boolean dual = witnesses.dualExists(termination);
        boolean lenient = !proofs.hasSeenOne() && !Precision.isTrifling(system);
        boolean primal = (lenient && conversion.largestMiss(residuals.rows, point.tau()) <= FORGIVEN_MISS)
                || witnesses.primalExists(termination)
                || (!system.isPrecise() && witnesses.primalExistsOnEvenWeights(termination));
        if (primal && (dual || lenient)) {
            return residuals.gap.ofObjective() <= termination.tolerance() ? Grade.CLEAR : Grade.PASSES;
        }
        doubts++;
        return Grade.FAILS;
    }

    private void offerProofs(Point direction, StepLengths steps, Termination<Answer> termination) {
        if (point.homogeneous) {
            if (point.tau() < point.kappa()) {
                proofs.offerFarkas(point.y, point.x, termination);
                proofs.offerRay(point.x, point.y, termination);
            }
            return;
        }
        proofs.offerFarkas(direction.y, point.x, termination);
        proofs.offerFarkas(point.y, point.x, termination);
        if (steps.dual < LONG_STEP || doubts > 0) {
            proofs.offerRay(direction.x, point.y, termination);
            proofs.offerRay(point.x, point.y, termination);
        }
        boolean stuck = steps.primal >= LONG_STEP && residuals.rowNorm > STALLED * previousRowNorm;
        previousRowNorm = residuals.rowNorm;
        boolean matters = residuals.worth > residuals.mu * point.pairs() || !residuals.hasObjective;
        if (stuck && matters && !system.isPrecise() && ++stuckSteps == STUCK_STEPS) {
            witnesses().primalExistsOnEvenWeights(termination);
        }
    }

    private Witnesses witnesses() {
        return new Witnesses(
                conversion.form(),
                point,
                system,
                proofs,
                Precision.isTrifling(system) ? Witnesses.SHARP : Witnesses.ROUGH);
    }
}
