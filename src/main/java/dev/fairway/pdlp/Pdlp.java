package dev.fairway.pdlp;

import dev.fairway.ipm.Referee;
import dev.fairway.ipm.Termination;
import dev.fairway.model.Answer;
import dev.fairway.model.Problem;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.run.Step;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The restarted primal-dual hybrid gradient method for a linear minimisation (Applegate and others, 2021). Its own measures
 * say only when a claim is worth making: no definite answer leaves here without having passed the referee.
 */
public final class Pdlp {
    /** The iterate is measured and reported after this many steps. */
    private static final int PROBE_INTERVAL = 48;

    /** Between two looks at the clock lie about so many nanoseconds of counted work. */
    private static final double CHECKPOINT_WORK = 1e5;

    /** A claim is worth checking if the errors are within this many tolerances. */
    private static final double NEAR = 4;

    /** After a claim has failed, the iterations grow by this fraction before the next. Far from an optimum they double. */
    private static final double CLAIM_SPACING = 0.03;

    /** The gap is relative to the objective, or near zero to this fraction of the product of the data's scaled lengths. */
    private static final double OBJECTIVE_FLOOR = 1e-8;

    /** Without a limit from the user, the method gives up if so many iterations, and half of all, do not halve the error. */
    private static final long PATIENCE = 200_000;

    /** It gives up after this many if the error is down to rounding, for then the check will never pass. */
    private static final long PATIENCE_AT_ROUNDING = 5000;

    private static final double ROUNDING = 1e-13;

    /** The counted nanoseconds of a step: for each nonzero, and for each row or column. */
    private static final double PER_NONZERO = 1.2;

    private static final double PER_LINE = 3;

    /** The method's own memory: A by rows, and its vectors. */
    private static final long BYTES_PER_NONZERO = 12;

    private static final long BYTES_PER_LINE = 72;

    /** {@link Slices} take this much more. They are made if the whole then fits the limit, and this share of the heap. */
    private static final long SLICED_BYTES_PER_NONZERO = 25;

    private static final double SLICED_SHARE_OF_HEAP = 0.4;

    private final Problem problem;
    private final double tolerance;
    private final Referee referee;
    private final Control control;
    private final Journal journal;
    private final Halpern iteration;
    private final Restarts restarts;
    private final Divergence divergence;
    private final long checkpointInterval;
    private final boolean hasObjective;
    private final double[] bestX;
    private final double[] bestY;
    private double bestError = Double.POSITIVE_INFINITY;
    private double halvedError = Double.POSITIVE_INFINITY;
    private long halvedAt;
    private long claimedAt;

    /** Scales a problem whose own bounds do not cross, and reports the start. */
    public Pdlp(Problem problem, double tolerance, Referee referee, Control control, Journal journal) {
        this.problem = problem;
        this.tolerance = tolerance;
        this.referee = referee;
        this.control = control;
        this.journal = journal;
        long sliced =
                bytes(problem) + SLICED_BYTES_PER_NONZERO * problem.matrix().nonzeros();
        boolean hasRoom = control.allowsMemory(sliced)
                && sliced <= SLICED_SHARE_OF_HEAP * Runtime.getRuntime().maxMemory();
        iteration = new Halpern(problem, hasRoom, control);
        restarts = new Restarts(iteration.costSize / iteration.boundSize);
        divergence = new Divergence(iteration, referee);
        checkpointInterval = 1 + (long) (CHECKPOINT_WORK / (1 + stepWork(problem)));
        hasObjective = Vectors.maxNorm(problem.cost()) > 0;
        bestX = iteration.primal.image.clone();
        bestY = new double[problem.rows()];
        iteration.restart(restarts.weight());
        iteration.measure();
        assess();
    }

    /** The counted nanoseconds of one iteration. */
    public static double stepWork(Problem problem) {
        return PER_NONZERO * problem.matrix().nonzeros() + PER_LINE * ((double) problem.rows() + problem.columns());
    }

    /** The memory that the method takes beside the problem's own. */
    public static long bytes(Problem problem) {
        return BYTES_PER_NONZERO * problem.matrix().nonzeros()
                + BYTES_PER_LINE * ((long) problem.rows() + problem.columns());
    }

    /** The least that the largest of an iterate's relative residuals and gap has been. */
    public double bestError() {
        return bestError;
    }

    /** Iterates to an answer or a stop. Returns null if there is neither once so many iterations are done in all. */
    public @Nullable Answer advanceTo(long iterations) {
        try {
            Answer answer = null;
            while (answer == null && journal.iterations() < iterations) {
                answer = runToProbe();
            }
            return answer;
        } catch (Stopped stop) {
            return Answer.stopped(stop.ending(), stop.reason()).withPoint(bestX, bestY);
        }
    }

    private @Nullable Answer runToProbe() {
        if (iteration.sinceRestart() == 0) {
            beginIteration();
            iteration.probe();
            restarts.begin(iteration.fixedPointError());
            iteration.completeStep();
        }
        while ((journal.iterations() + 1) % PROBE_INTERVAL != 0 && journal.iterationsLeft() > 1) {
            beginIteration();
            iteration.step();
        }
        beginIteration();
        iteration.probe();
        Answer optimum = optimum(assess());
        return optimum == null ? goOn() : optimum;
    }

    private void beginIteration() {
        if (journal.iterations() % checkpointInterval == 0) {
            control.checkpoint();
        }
        journal.beginIteration();
    }

    /** Reports the image, keeps it if it is the best so far, and returns its error. */
    private double assess() {
        Sweep columns = iteration.primal.sweep;
        Sweep rows = iteration.dual.sweep;
        double cost = columns.sum(PrimalHalf.COST);
        double floor = OBJECTIVE_FLOOR * iteration.boundSize * iteration.costSize;
        double size = Math.max(floor, Math.max(Math.abs(cost), Math.abs(cost + problem.constant())));
        double primal = Math.sqrt(rows.sum(Half.RESIDUAL)) / iteration.boundSize;
        double dual = Math.sqrt(columns.sum(Half.RESIDUAL)) / iteration.costSize;
        double gap = (columns.sum(Half.GAP) + rows.sum(Half.GAP)) / size;
        double error = hasObjective ? Math.max(gap, Math.max(primal, dual)) : primal;
        if (journal.isWatched()) {
            journal.report(new Step(
                    cost + problem.constant(),
                    columns.sum(Half.BOUND) + rows.sum(Half.BOUND) + problem.constant(),
                    Double.NaN,
                    primal,
                    dual,
                    Double.NaN,
                    Double.NaN,
                    () -> iteration.primal.image));
        }
        if (error < bestError) {
            bestError = error;
            Vectors.copy(iteration.primal.image, bestX);
            Vectors.copy(iteration.dual.image, bestY);
        }
        if (error < halvedError / 2) {
            halvedError = error;
            halvedAt = journal.iterations();
        }
        return error;
    }

    private @Nullable Answer optimum(double error) {
        double spacing = error <= NEAR * tolerance ? CLAIM_SPACING : 1;
        if (journal.iterations() < (1 + spacing) * claimedAt && journal.iterationsLeft() > 0) {
            return null;
        }
        claimedAt = journal.iterations();
        double[] y = hasObjective ? iteration.dual.image.clone() : new double[problem.rows()];
        Answer claim = Answer.optimal(iteration.primal.image.clone(), y);
        return referee.grade(claim) == Referee.Grade.CLEAR ? claim : null;
    }

    /** Ends the step that was probed, by a restart if one is due. Returns a certificate if that turns one up. */
    private @Nullable Answer goOn() {
        long done = journal.iterations();
        double error = iteration.fixedPointError();
        if (!Double.isFinite(error)) {
            throw Termination.failure("the iterates overflowed");
        }
        long patience = bestError < ROUNDING ? PATIENCE_AT_ROUNDING : PATIENCE;
        if (!journal.hasLimit() && done - halvedAt > Math.max(patience, halvedAt)) {
            throw Termination.failure("the iterates stalled");
        }
        if (!restarts.isDue(error, iteration.sinceRestart(), done)) {
            iteration.completeStep();
            return null;
        }
        Answer proof = restarts.hasConverged() ? null : divergence.proof();
        restarts.rebalance(iteration.adapt(), iteration.dual.sweep.sum(Half.GAP), iteration.primal.sweep.sum(Half.GAP));
        iteration.restart(restarts.weight());
        return proof;
    }
}
