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

    /** After a dual step this long, the dual side is on its way to being feasible, and no ray is sought. */
    private static final double LONG_STEP = 0.9;

    /** A gap has stalled when a step leaves more than this fraction of it. */
    private static final double STALLED_GAP = 0.5;

    /** After so many passing claims without witnesses, the residual is taken to be there to stay. */
    private static final int MOST_DOUBTS = 4;

    private final Conversion conversion;
    private final Point point;
    private final Residuals residuals;
    private final NewtonSystem system;
    private final ProofSearch proofs;
    private double previousGap = Double.POSITIVE_INFINITY;
    private int doubts;

    Assessment(Conversion conversion, Point point, Residuals residuals, NewtonSystem system) {
        this.conversion = conversion;
        this.point = point;
        this.residuals = residuals;
        this.system = system;
        proofs = new ProofSearch(conversion, system.operator().byRows());
    }

    /** Judges the iterate, which a step of the given dual length along the direction led to. */
    void offer(Point direction, double dualStep, Termination<Answer> termination) {
        if (!Double.isFinite(residuals.mu + residuals.worth + residuals.rowNorm + residuals.columnNorm)) {
            throw Termination.failure("the iterates overflowed");
        }
        offerOptimum(termination);
        offerProofs(direction, dualStep, termination);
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
        boolean due = gap <= termination.tolerance() || gap > STALLED_GAP * previousGap;
        previousGap = gap;
        if (due && termination.wantsOptimum(gap, 0) && termination.wantsOptimum(gap, residuals.backwardError(point))) {
            termination.offerOptimum(
                    conversion.optimal(point.x, point.y, point.tau()), gap, () -> support(termination));
        }
    }

    /**
     * On a large problem the factors are often too rough to find witnesses. A claim stands without them if neither their
     * search nor any iterate has pointed to a certificate.
     */
    private Grade support(Termination<Answer> termination) {
        if (!new Witnesses(conversion.form(), point, system, proofs).exist(termination)
                && (proofs.hasSeenOne() || system.preciseFlops() <= Witnesses.TRIFLING_FLOPS)) {
            doubts++;
            return Grade.FAILS;
        }
        return residuals.gap.ofObjective() <= termination.tolerance() ? Grade.CLEAR : Grade.PASSES;
    }

    private void offerProofs(Point direction, double dualStep, Termination<Answer> termination) {
        if (point.homogeneous) {
            if (point.tau() < point.kappa()) {
                proofs.offerFarkas(point.y, point.x, termination);
                proofs.offerRay(point.x, point.y, termination);
            }
            return;
        }
        proofs.offerFarkas(direction.y, point.x, termination);
        proofs.offerFarkas(point.y, point.x, termination);
        if (dualStep < LONG_STEP || doubts > 0) {
            proofs.offerRay(direction.x, point.y, termination);
            proofs.offerRay(point.x, point.y, termination);
        }
    }
}
