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
    /** A claim is worth checking if the errors are within this many tolerances. */
    private static final double NEAR = 4;

    /** After a claim has failed, the iterations grow by this fraction before the next. Far from an optimum they double. */
    private static final double CLAIM_SPACING = 0.03;

    /** Witnesses are sought if the check passes, or if the errors are within this many tolerances all the same. */
    private static final double WELL_WITHIN = 0.3;

    /** Or if so many steps, and half of all, do not halve the error: the search may then end in a certificate. */
    private static final long STUCK = 2000;

    /** A search for a witness may take this share of the steps so far, or this many, or this much counted work. */
    private static final double WITNESS_SHARE = 0.15;

    private static final int LEAST_WITNESS_STEPS = 96;
    private static final double LEAST_WITNESS_WORK = 3e6;

    /** After a search has failed, the steps grow by this fraction before the next. */
    private static final double WITNESS_SPACING = 0.3;

    /** The gap is relative to the objective, or near zero to this fraction of the product of the data's scaled lengths. */
    private static final double OBJECTIVE_FLOOR = 1e-8;

    /** Without a limit from the user, the method gives up if so many iterations, and half of all, do not halve the error. */
    private static final long PATIENCE = 200_000;

    /** It gives up after this many if the error is down to rounding, for then the check will never pass. */
    private static final long PATIENCE_AT_ROUNDING = 5000;

    private static final double ROUNDING = 1e-13;

    /** The counted nanoseconds of a step: by itself, for each nonzero, and for each row or column. */
    private static final double PER_STEP = 100;

    private static final double PER_NONZERO = 1.2;

    private static final double PER_LINE = 3;

    /** The method's own memory: A by rows, and its vectors. */
    private static final long BYTES_PER_NONZERO = 12;

    private static final long BYTES_PER_LINE = 110;

    /** {@link Slices} take this much more. They are made if the whole then fits the limit, and this share of the heap. */
    private static final long SLICED_BYTES_PER_NONZERO = 25;

    private static final double SLICED_SHARE_OF_HEAP = 0.4;

    private final Problem problem;
    private final double tolerance;
    private final Referee referee;
    private final Control control;
    private final Journal journal;
    private final Halpern iteration;
    private final RestartedRun run;
    private final double boundSize;
    private final double costSize;
    private final boolean hasObjective;
    private final double[] bestX;
    private final double[] bestY;
    private double bestError = Double.POSITIVE_INFINITY;
    private double halvedError = Double.POSITIVE_INFINITY;
    private long halvedAt;
    private long claimedAt;
    private long nextWitness;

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
        boundSize = iteration.boundSize();
        costSize = iteration.costSize();
        run = new RestartedRun(iteration, new Restarts(costSize / boundSize), referee, control, journal);
        hasObjective = Vectors.maxNorm(problem.cost()) > 0;
        bestX = iteration.primal.image.clone();
        bestY = new double[problem.rows()];
        assess();
    }

    /** The counted nanoseconds of one iteration. */
    public static double stepWork(Problem problem) {
        return PER_STEP
                + PER_NONZERO * problem.matrix().nonzeros()
                + PER_LINE * ((double) problem.rows() + problem.columns());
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
                answer = toNextProbe();
            }
            return answer;
        } catch (Stopped stop) {
            return Answer.stopped(stop.ending(), stop.reason()).withPoint(bestX, bestY);
        }
    }

    private @Nullable Answer toNextProbe() {
        run.runToProbe();
        double error = assess();
        Answer answer = run.goOn();
        answer = answer == null ? verdict(error) : answer;
        long patience = bestError < ROUNDING ? PATIENCE_AT_ROUNDING : PATIENCE;
        if (answer == null && !journal.hasLimit() && run.steps() - halvedAt > Math.max(patience, halvedAt)) {
            throw Termination.failure("the iterates stalled");
        }
        return answer;
    }

    /** Reports the image, keeps it if it is the best so far, and returns its error. */
    private double assess() {
        Sweep columns = iteration.primal.sweep;
        Sweep rows = iteration.dual.sweep;
        double cost = columns.sum(PrimalHalf.COST);
        double floor = OBJECTIVE_FLOOR * boundSize * costSize;
        double size = Math.max(floor, Math.max(Math.abs(cost), Math.abs(cost + problem.constant())));
        double primal = Math.sqrt(rows.sum(Half.RESIDUAL)) / boundSize;
        double dual = Math.sqrt(columns.sum(Half.RESIDUAL)) / costSize;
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
            halvedAt = run.steps();
        }
        return error;
    }

    /** An optimum or a certificate, if the image is worth a look and leads to one. */
    private @Nullable Answer verdict(double error) {
        double spacing = error <= NEAR * tolerance ? CLAIM_SPACING : 1;
        if (run.steps() < nextWitness || run.steps() < (1 + spacing) * claimedAt) {
            return null;
        }
        claimedAt = run.steps();
        boolean isStuck = run.steps() - halvedAt > Math.max(STUCK, halvedAt);
        boolean isReady = error < WELL_WITHIN * tolerance;
        if (!isStuck && !isReady && !isClear(claim(iteration.primal.image.clone(), iteration.dual.image.clone()))) {
            return null;
        }
        Answer answer = polished();
        run.resume();
        return answer;
    }

    /** Claims the two witnesses as the optimum, so that its objective rests on no residual. */
    private @Nullable Answer polished() {
        nextWitness = (long) ((1 + WITNESS_SPACING) * run.steps());
        long steps = (long) Math.max(WITNESS_SHARE * run.steps(), LEAST_WITNESS_WORK / stepWork(problem));
        steps = Math.max(steps, LEAST_WITNESS_STEPS);
        Witness.Found primal =
                Witness.primal(iteration, referee, control, journal).seek(steps);
        double[] x = primal.point();
        if (x == null) {
            return primal.proof();
        }
        Witness.Found dual = hasObjective
                ? Witness.dual(iteration, referee, control, journal).seek(steps)
                : new Witness.Found(iteration.dual.image, null);
        double[] y = dual.point();
        if (y == null) {
            return dual.proof();
        }
        Answer claim = claim(x, y);
        return isClear(claim) ? claim : null;
    }

    private Answer claim(double[] x, double[] y) {
        return Answer.optimal(x, hasObjective ? y : new double[y.length]);
    }

    private boolean isClear(Answer claim) {
        return referee.grade(claim) == Referee.Grade.CLEAR;
    }
}
