package dev.fairway.sdp;

import dev.fairway.factor.DenseAlgebra;
import dev.fairway.model.Ending;
import dev.fairway.model.Semidefinite;
import dev.fairway.model.SemidefiniteAnswer;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.run.Phase;
import dev.fairway.run.Step;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.Vectors;
import java.util.function.Predicate;

/** Mehrotra's predictor-corrector method for a semidefinite program. */
public final class PathFollowing {
    /** The limit that applies when the user sets none. */
    private static final int ITERATION_LIMIT = 150;

    /** The share of the way to the boundary: the least after a blocked predictor, the most after a full one. */
    private static final double LEAST_FRACTION = 0.9;

    private static final double MOST_FRACTION = 0.98;

    /** The relative accuracy of the distances to the boundary. */
    private static final double PREDICTOR_ACCURACY = 0.05;

    private static final double CORRECTOR_ACCURACY = 0.01;

    /** A direction may miss Fi.dY = ri by this share of r, or by what adds this share to the gap. */
    private static final double ERROR_PER_RESIDUAL = 0.1;

    private static final double ERROR_PER_GAP = 0.01;

    /** No step aims at a dual error below this share of the tolerance. */
    private static final double LEAST_DUAL_ERROR = 0.01;

    private final Decomposition decomposition;
    private final Control control;
    private final double tolerance;
    private final double[] x;
    private final Cones cones;
    private final Residuals residuals;
    private final Schur schur;
    private final Directions directions;
    private final StepLengths steps;

    private PathFollowing(Decomposition decomposition, double tolerance, DenseAlgebra algebra, Control control) {
        Semidefinite problem = decomposition.problem();
        this.decomposition = decomposition;
        this.control = control;
        this.tolerance = tolerance;
        x = new double[problem.variables()];
        cones = new Cones(problem, algebra, control);
        residuals = new Residuals(problem, cones, tolerance);
        schur = new Schur(x.length, cones, algebra, control);
        directions = new Directions(x.length, cones, schur, residuals);
        steps = new StepLengths(cones, control);
    }

    /** Solves a program. A definite answer has passed the referee; a ray comes without a feasible point. */
    public static SemidefiniteAnswer solve(
            Semidefinite problem,
            double tolerance,
            StartingPoint start,
            Predicate<SemidefiniteAnswer> referee,
            DenseAlgebra algebra,
            Control control,
            Journal journal) {
        Demands.requireAnswer(problem, control);
        long started = System.nanoTime();
        Decomposition decomposition = new Decomposition(problem, control);
        control.charge(Phase.PRESOLVE, started);
        Demands.requireSolve(problem, decomposition.problem(), control);
        PathFollowing method = new PathFollowing(decomposition, tolerance, algebra, control);
        start.place(method.cones, decomposition.problem().cost(), control);
        method.steps.factorStart();
        return method.run(referee, journal);
    }

    private SemidefiniteAnswer run(Predicate<SemidefiniteAnswer> referee, Journal journal) {
        Termination termination = new Termination(decomposition, cones, residuals, x, referee, tolerance);
        try {
            while (true) {
                residuals.update(x);
                report(journal);
                SemidefiniteAnswer verdict = termination.verdict();
                if (verdict != null) {
                    return verdict;
                }
                if (!journal.hasLimit() && journal.iterations() == ITERATION_LIMIT) {
                    return termination.giveUp("the iterates did not converge");
                }
                control.checkpoint();
                journal.beginIteration();
                iterate();
            }
        } catch (Stopped stop) {
            return stop.ending() == Ending.NUMERICAL_FAILURE
                    ? termination.giveUp(stop.reason())
                    : termination.point(stop.ending(), stop.reason());
        }
    }

    private void iterate() {
        cones.forEach(Cone::invert);
        schur.factor();

        // Predictor: the affine-scaling direction, which aims at S Y = 0.
        directions.solve(0, 1, Cone.Extra.PREDICTOR);
        steps.estimate(1, PREDICTOR_ACCURACY);
        double product = 0;
        for (Cone cone : cones.all) {
            product += cone.productAfter(steps.primal, steps.dual);
        }
        double shorter = Math.min(steps.primal, steps.dual);
        double ratio = product > 0 ? product / (residuals.mu * cones.order) : 0;
        double sigma = Math.min(1, Math.pow(ratio, Math.max(2, 3 * shorter * shorter)));

        // Corrector: aims at S Y = sigma mu I, less the second-order term that the predictor has shown.
        cones.forEach(cone -> cone.keepSecondOrder(directions.dx));
        directions.solve(sigma * residuals.mu, 1 - keptShare(sigma), Cone.Extra.CORRECTOR);
        directions.refine(allowedError());
        steps.estimate(LEAST_FRACTION + (MOST_FRACTION - LEAST_FRACTION) * shorter, CORRECTOR_ACCURACY);
        steps.verify();

        Vectors.addScaled(steps.primal, directions.dx, x);
        for (Cone cone : cones.all) {
            cone.move(steps.primal, steps.dual);
        }
    }

    /**
     * The share of r that the step leaves. Where no feasible Y is definite, r is all that holds Y off the boundary, and x
     * grows as mu / r. So an r that is small enough in any units stays, unless x'r stands in the way of the gap.
     */
    private double keptShare(double sigma) {
        double gap = Math.max(tolerance, sigma * residuals.complementarity) * residuals.objectiveScale;
        double forGap = gap / Math.abs(Vectors.dot(x, residuals.dual));
        double inOwnUnits = residuals.largestOverNorm(residuals.dual) / (1 + residuals.dualSize);
        double error = Math.max(residuals.dualError, inOwnUnits);
        return Math.min(1, Math.min(LEAST_DUAL_ERROR * tolerance / error, forGap));
    }

    private double allowedError() {
        double gap = Math.max(tolerance, Math.min(1, residuals.complementarity));
        double scale = Math.min(residuals.costScale, residuals.objectiveScale / Math.sqrt(Vectors.dot(x, x)));
        return Math.max(ERROR_PER_GAP * gap * scale, ERROR_PER_RESIDUAL * residuals.dualError * residuals.costScale);
    }

    private void report(Journal journal) {
        if (journal.isWatched()) {
            journal.report(new Step(
                    residuals.primalObjective,
                    residuals.dualObjective,
                    residuals.mu,
                    residuals.primalError,
                    residuals.dualError,
                    steps.primal,
                    steps.dual,
                    () -> decomposition.values(x, 1)));
        }
    }
}
