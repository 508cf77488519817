package dev.fairway.ipm;

import dev.fairway.ipm.Referee.Grade;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decides when to stop. Cheap tests on the scaled iterate say when a claim is worth making; the referee then judges it
 * on the user's model. The best claim that merely passes is kept, in case no clear one follows.
 */
final class Termination {
    /** Scaled residuals within this many tolerances may be good enough once unscaled. */
    private static final double RESIDUAL_ALLOWANCE = 100;

    /** An optimum whose gap is within this many tolerances may stand if the method can get no further. */
    private static final double GAP_ALLOWANCE = 10;

    /** A certificate is clear when its scaled equations hold to this share of what it proves. */
    private static final double CLEAR_CERTIFICATE = 1e-10;

    /** Below this share it is worth showing to the referee. */
    private static final double LIKELY_CERTIFICATE = 1e-5;

    /** An error has made progress when it falls to this share of its best value. */
    private static final double PROGRESS = 0.9;

    /** The iterations allowed without progress, and those spent on bettering a claim that passes. */
    private static final int PATIENCE = 15;

    private static final int PATIENCE_WITH_A_CLAIM = 3;

    /** The plain method has diverged when mu is this many times its least value. */
    private static final double DIVERGENCE = 1e12;

    /** With mu below this, the iterate is pinned to the boundary and can no longer move. */
    private static final double SPENT_MU = 1e-40;

    private static final double TINY_STEP = 0.05;
    private static final int TINY_STEPS_IN_A_JAM = 5;

    /** Nearer than this to an optimum, a jam is not the fault of the start. */
    private static final double FAR_GAP = 1e-5;

    private static final int PRIMAL = 0;
    private static final int DUAL = 1;
    private static final int MU = 2;

    private final Conversion conversion;
    private final Form form;
    private final Point point;
    private final Residuals residuals;
    private final Referee referee;
    private final double tolerance;

    /** The least primal error, dual error and mu so far. */
    private final double[] best = Vectors.filled(3, Double.POSITIVE_INFINITY);

    private int idle;
    private int jammed;
    private boolean restarted;
    private int sinceClaim;
    private @Nullable Answer reserve;
    private double reserveGap = Double.POSITIVE_INFINITY;
    private @Nullable Answer likelyProof;

    Termination(Conversion conversion, Point point, Residuals residuals, Referee referee, double tolerance) {
        this.conversion = conversion;
        this.form = conversion.form();
        this.point = point;
        this.residuals = residuals;
        this.referee = referee;
        this.tolerance = tolerance;
    }

    /** The answer, if the method should end at this iterate. */
    @Nullable
    Answer verdict() {
        if (!Double.isFinite(residuals.mu + residuals.rowNorm + residuals.columnNorm)) {
            return giveUp(Ending.NUMERICAL_FAILURE, "the iterates overflowed");
        }
        Answer claim = optimum();
        if (claim == null) {
            claim = certificate();
        }
        if (claim != null) {
            return claim;
        }
        if (reserve != null && ++sinceClaim > PATIENCE_WITH_A_CLAIM) {
            return reserve;
        }
        if (residuals.mu > DIVERGENCE * best[MU]) {
            return giveUp(Ending.NUMERICAL_FAILURE, "the iterates diverged");
        }
        return hasStalled() ? giveUp(Ending.NUMERICAL_FAILURE, "the iterates stalled") : null;
    }

    /**
     * Whether to start again from further inside, which happens at most once. Steps stay tiny when the start is much
     * smaller than the solution; the embedding mends that through tau.
     */
    boolean takeRestart(StepLengths steps) {
        jammed = Math.max(steps.primal, steps.dual) < TINY_STEP ? jammed + 1 : 0;
        boolean far = residuals.gap > FAR_GAP && likelyProof == null;
        if (restarted || point.homogeneous || jammed < TINY_STEPS_IN_A_JAM || !far) {
            return false;
        }
        restarted = true;
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        return true;
    }

    /** The best claim that passed, or else a stop at the present point. */
    Answer giveUp(Ending ending, String reason) {
        if (reserve != null) {
            return reserve;
        }
        return likelyProof != null ? likelyProof : stopped(ending, reason);
    }

    Answer stopped(Ending ending, String reason) {
        double[] x = conversion.values(point.x, point.tau());
        double[] y = conversion.duals(point.y, point.tau());
        Answer stop = Answer.stopped(ending, reason);
        return Double.isFinite(Vectors.maxNorm(x) + Vectors.maxNorm(y)) ? stop.withPoint(x, y) : stop;
    }

    private @Nullable Answer optimum() {
        double error = Math.max(residuals.primalError, residuals.dualError);
        boolean near = residuals.gap <= GAP_ALLOWANCE * tolerance && error <= RESIDUAL_ALLOWANCE * tolerance;
        if (!near) {
            return null;
        }
        Answer claim = Answer.optimal(conversion.values(point.x, point.tau()), conversion.duals(point.y, point.tau()));
        Grade grade = referee.grade(claim);
        if (grade == Grade.CLEAR && residuals.gap <= tolerance) {
            return claim;
        }
        if (grade != Grade.FAILS && residuals.gap < reserveGap) {
            reserve = claim;
            reserveGap = residuals.gap;
        }
        return null;
    }

    /** An iterate that outgrows b or c by far is a certificate: y of infeasibility, or x of unboundedness. */
    private @Nullable Answer certificate() {
        double tau = point.tau();
        if (residuals.dualValue * LIKELY_CERTIFICATE > tau) {
            double leak = distance(form.c(), tau, residuals.columns, residuals.curvature) / residuals.dualValue;
            if (leak <= LIKELY_CERTIFICATE && isClear(Answer.infeasible(unit(conversion.duals(point.y, 1))), leak)) {
                return likelyProof;
            }
        }
        if (-residuals.linearCost * LIKELY_CERTIFICATE > tau) {
            double rate = distance(form.b(), tau, residuals.rows, new double[0]);
            double leak = Math.max(rate, Vectors.maxNorm(residuals.curvature)) / -residuals.linearCost;
            if (leak <= LIKELY_CERTIFICATE && isClear(Answer.unbounded(null, unit(conversion.ray(point.x))), leak)) {
                return likelyProof;
            }
        }
        return null;
    }

    private boolean isClear(Answer proof, double leak) {
        if (referee.grade(proof) == Grade.FAILS) {
            return false;
        }
        likelyProof = proof;
        return leak <= CLEAR_CERTIFICATE;
    }

    /** The largest entry of tau data + extra - residual, which is what the iterate contributes to its equations. */
    private static double distance(double[] data, double tau, double[] residual, double[] extra) {
        double largest = 0;
        for (int k = 0; k < data.length; k++) {
            largest = Math.max(largest, Math.abs(tau * data[k] + (extra.length > 0 ? extra[k] : 0) - residual[k]));
        }
        return largest;
    }

    private static double[] unit(double[] direction) {
        double size = Vectors.maxNorm(direction);
        return size > 0 ? Vectors.scaled(1 / size, direction) : direction;
    }

    private boolean hasStalled() {
        double tau = point.tau();
        boolean progress = improves(PRIMAL, residuals.primalError * tau);
        progress |= improves(DUAL, residuals.dualError * tau);
        progress |= improves(MU, residuals.mu);
        idle = progress ? 0 : idle + 1;
        return idle >= PATIENCE || (point.pairs() > 0 && residuals.mu < SPENT_MU);
    }

    private boolean improves(int which, double error) {
        boolean better = error < PROGRESS * best[which];
        if (better) {
            best[which] = error;
        }
        return better;
    }
}
