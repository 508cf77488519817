package dev.fairway.sdp;

import dev.fairway.model.Ending;
import dev.fairway.model.SemidefiniteAnswer;
import dev.fairway.sparse.Vectors;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides when to stop. The residuals say when a claim is worth making, and the referee judges it on the user's program.
 * Rounding often ends progress short of the tolerance, so the best iterate that may pass is kept in reserve.
 */
final class Termination {
    /** An iterate whose errors are within this many tolerances may pass the check. */
    private static final double ALLOWANCE = 200;

    /** The check is no stricter for a tighter tolerance than it is for this one. */
    private static final double USUAL_TOLERANCE = 1e-8;

    /** A certificate is clear when any solution would have to be 1 / CLEAR times the size that the data suggest. */
    private static final double CLEAR = 1e-9;

    /** If the method can get no further, one that reaches this will do. */
    private static final double LIKELY = 1e-6;

    /** An error has made progress when it falls to this share of its best value. */
    private static final double PROGRESS = 0.8;

    private static final int PATIENCE = 15;

    /** How long a reserve waits for its error to halve: twice as long while that is above NEAR tolerances. */
    private static final int PATIENCE_WITH_A_RESERVE = 3;

    private static final double NEAR = 10;

    private final Decomposition decomposition;
    private final Cones cones;
    private final Residuals residuals;
    private final double[] x;
    private final Predicate<SemidefiniteAnswer> referee;
    private final double tolerance;

    private final double[] best = Vectors.filled(6, Double.POSITIVE_INFINITY);
    private int idle;
    private int sinceReserveImproved;
    private @Nullable SemidefiniteAnswer reserve;
    private double reserveError = Double.POSITIVE_INFINITY;
    private @Nullable SemidefiniteAnswer likelyProof;

    Termination(
            Decomposition decomposition,
            Cones cones,
            Residuals residuals,
            double[] x,
            Predicate<SemidefiniteAnswer> referee,
            double tolerance) {
        this.decomposition = decomposition;
        this.cones = cones;
        this.residuals = residuals;
        this.x = x;
        this.referee = referee;
        this.tolerance = tolerance;
    }

    /** The answer, if the method should end at this iterate. */
    @Nullable
    SemidefiniteAnswer verdict() {
        double error = residuals.worst();
        if (!Double.isFinite(error)) {
            return giveUp("the iterates overflowed");
        }
        sinceReserveImproved = error < reserveError / 2 ? 0 : sinceReserveImproved + 1;
        if (error < reserveError && error <= ALLOWANCE * Math.max(tolerance, USUAL_TOLERANCE)) {
            reserve = point(Ending.OPTIMAL, "");
            reserveError = error;
            if (error <= tolerance && referee.test(reserve)) {
                return reserve;
            }
        }
        int patience = reserveError > NEAR * tolerance ? 2 * PATIENCE_WITH_A_RESERVE : PATIENCE_WITH_A_RESERVE;
        if (reserve != null && sinceReserveImproved >= patience && referee.test(reserve)) {
            return reserve;
        }
        double farkasLeak =
                leak(residuals.largestOverNorm(residuals.traces) * residuals.constantNorm, residuals.dualObjective);
        double rayLeak =
                leak((residuals.constantNorm + residuals.primalNorm) * residuals.dualSize, -residuals.primalObjective);
        if (farkasLeak <= LIKELY && isClear(farkas(), farkasLeak)) {
            return likelyProof;
        }
        if (rayLeak <= LIKELY && isClear(ray(), rayLeak)) {
            return likelyProof;
        }
        idle++;
        note(residuals.primalError, residuals.dualError, residuals.mu, error, farkasLeak, rayLeak);
        return idle < PATIENCE ? null : giveUp("the iterates stalled");
    }

    /** The best claim that passes, or else a numerical failure. */
    SemidefiniteAnswer giveUp(String reason) {
        if (reserve != null && referee.test(reserve)) {
            return reserve;
        }
        return likelyProof != null ? likelyProof : point(Ending.NUMERICAL_FAILURE, reason);
    }

    /** An answer with the present point, if that is finite. */
    SemidefiniteAnswer point(Ending ending, String message) {
        return Double.isFinite(residuals.worst())
                ? new SemidefiniteAnswer(
                        ending, message, decomposition.values(x, 1), decomposition.duals(cones.duals(), 1), null)
                : SemidefiniteAnswer.stopped(ending, message);
    }

    /** A Y that has outgrown c nearly has Fi.Y = 0. */
    private SemidefiniteAnswer farkas() {
        double largest = 0;
        for (Cone cone : cones.all) {
            largest = Math.max(largest, Vectors.maxNorm(cone.y));
        }
        return SemidefiniteAnswer.infeasible(decomposition.duals(cones.duals(), 1 / largest));
    }

    /** An x that has outgrown F0 nearly has F(x) = S. */
    private SemidefiniteAnswer ray() {
        return SemidefiniteAnswer.unbounded(null, decomposition.values(x, 1 / Vectors.maxNorm(x)));
    }

    private boolean isClear(SemidefiniteAnswer proof, double leak) {
        if (!referee.test(proof)) {
            return false;
        }
        likelyProof = proof;
        return leak <= CLEAR;
    }

    private static double leak(double residual, double margin) {
        return margin > 0 ? residual / margin : Double.POSITIVE_INFINITY;
    }

    private void note(double... errors) {
        for (int k = 0; k < errors.length; k++) {
            if (errors[k] < PROGRESS * best[k]) {
                best[k] = errors[k];
                idle = 0;
            }
        }
    }
}
