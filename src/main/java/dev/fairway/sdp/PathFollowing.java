package dev.fairway.sdp;

import dev.fairway.factor.DenseAlgebra;
import dev.fairway.ipm.Iterates;
import dev.fairway.ipm.Referee.Grade;
import dev.fairway.ipm.StoppingRules;
import dev.fairway.ipm.Termination;
import dev.fairway.model.Semidefinite;
import dev.fairway.model.SemidefiniteAnswer;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.run.Phase;
import dev.fairway.run.Step;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.Vectors;
import java.util.function.Predicate;

/** The predictor-corrector method of Mehrotra (1992), for a semidefinite program. */
public final class PathFollowing implements Iterates<SemidefiniteAnswer> {
    /** The fraction of the way to the boundary: the least after a blocked predictor, the most after a full one. */
    private static final double LEAST_FRACTION = 0.9;

    private static final double MOST_FRACTION = 0.98;

    /** The relative accuracy of the distances to the boundary. */
    private static final double PREDICTOR_ACCURACY = 0.05;

    private static final double CORRECTOR_ACCURACY = 0.01;

    /** A direction may miss Fi.dY = ri by this fraction of r, or by what adds this fraction to the gap. */
    private static final double ERROR_PER_RESIDUAL = 0.1;

    private static final double ERROR_PER_GAP = 0.01;

    /** No step aims at a dual error below this fraction of the tolerance. */
    private static final double LEAST_DUAL_ERROR = 0.01;

    private final Decomposition decomposition;
    private final double tolerance;
    private final double[] x;
    private final Cones cones;
    private final DimacsErrors residuals;
    private final Schur schur;
    private final HkmDirections directions;
    private final ConeSteps steps;

    private PathFollowing(Decomposition decomposition, double tolerance, DenseAlgebra algebra, Control control) {
        Semidefinite problem = decomposition.problem();
        this.decomposition = decomposition;
        this.tolerance = tolerance;
        x = new double[problem.variables()];
        cones = new Cones(problem, algebra, control);
        residuals = new DimacsErrors(problem, cones, tolerance);
        schur = new Schur(x.length, cones, algebra, control);
        directions = new HkmDirections(x.length, cones, schur, residuals);
        steps = new ConeSteps(cones, control);
    }

    /** Solves a program. A definite answer has passed the referee; a ray comes without a feasible point. */
    public static SemidefiniteAnswer solve(
            Semidefinite problem,
            double tolerance,
            DiagonalStart start,
            Predicate<SemidefiniteAnswer> referee,
            DenseAlgebra algebra,
            Control control,
            Journal journal) {
        CostEstimate.requireAnswer(problem, control);
        long started = System.nanoTime();
        Decomposition decomposition = new Decomposition(problem, control);
        control.charge(Phase.PRESOLVE, started);
        CostEstimate.requireSolve(problem, decomposition.problem(), control);
        PathFollowing method = new PathFollowing(decomposition, tolerance, algebra, control);
        start.place(method.cones, decomposition.problem().cost(), method.residuals.units, control);
        method.steps.factorStart();
        return new Termination<SemidefiniteAnswer>(
                        StoppingRules.semidefinite(tolerance),
                        tolerance,
                        claim -> referee.test(claim) ? Grade.CLEAR : Grade.FAILS)
                .run(method, control, journal);
    }

    @Override
    public void assess(Termination<SemidefiniteAnswer> termination, Journal journal) {
        residuals.update(x);
        report(journal);
        double error = residuals.worst();
        if (!Double.isFinite(error)) {
            throw Termination.failure("the iterates overflowed");
        }
        if (termination.wantsOptimum(error, error)) {
            termination.offerOptimum(SemidefiniteAnswer.optimal(decomposition.values(x, 1), duals(1)), error);
        }
        // A Y that has outgrown c nearly has Fi.Y = 0.
        double farkas = residuals.largestOverNorm(residuals.traces) * residuals.constantNorm;
        if (termination.wantsProof(farkas, residuals.dualObjective)) {
            double largest = 0;
            for (Cone cone : cones.all) {
                largest = Math.max(largest, Vectors.maxNorm(cone.y));
            }
            termination.offerProof(SemidefiniteAnswer.infeasible(duals(1 / largest)), farkas, residuals.dualObjective);
        }
        // An x that has outgrown F0 nearly has F(x) = S.
        double ray = (residuals.constantNorm + residuals.primalNorm) * residuals.dualSize;
        if (termination.wantsProof(ray, -residuals.primalObjective)) {
            double[] direction = decomposition.values(x, 1 / Vectors.maxNorm(x));
            termination.offerProof(SemidefiniteAnswer.unbounded(null, direction), ray, -residuals.primalObjective);
        }
        // A certificate without a margin has no finite error, and so makes no progress.
        double farkasError = farkas / Math.max(0, residuals.dualObjective);
        double rayError = ray / Math.max(0, -residuals.primalObjective);
        termination.watch(residuals.primalError, residuals.dualError, residuals.mu, error, farkasError, rayError);
    }

    @Override
    public SemidefiniteAnswer stopped(Stopped stop) {
        return Double.isFinite(residuals.worst())
                ? new SemidefiniteAnswer(stop.ending(), stop.reason(), decomposition.values(x, 1), duals(1), null)
                : SemidefiniteAnswer.stopped(stop.ending(), stop.reason());
    }

    private double[][] duals(double factor) {
        return decomposition.duals(cones.duals(), factor);
    }

    @Override
    public void step(Termination<SemidefiniteAnswer> termination) {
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
        directions.solve(sigma * residuals.mu, 1 - keptFraction(sigma), Cone.Extra.CORRECTOR);
        directions.refine(allowedError());
        steps.estimate(LEAST_FRACTION + (MOST_FRACTION - LEAST_FRACTION) * shorter, CORRECTOR_ACCURACY);
        steps.verify();

        Vectors.addScaled(steps.primal, directions.dx, x);
        for (Cone cone : cones.all) {
            cone.move(steps.primal, steps.dual);
        }
    }

    /**
     * The fraction of r that the step leaves. Where no feasible Y is definite, r is all that holds Y off the boundary,
     * and x grows as mu / r. So an r that is small enough in any units stays, unless x'r stands in the way of the gap.
     */
    private double keptFraction(double sigma) {
        double gap = Math.max(tolerance, sigma * residuals.complementarity) * residuals.objectiveScale;
        double forGap = gap / Math.abs(Vectors.dot(x, residuals.dual));
        double inOwnUnits =
                residuals.largestOverNorm(residuals.dual) / (residuals.units.dualFloor() + residuals.dualSize);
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
