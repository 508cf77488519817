package dev.fairway.classic;

import dev.fairway.ipm.Referee;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.run.Step;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs any {@link Iteration}: counts and traces its steps, measures its estimates on the standard form, and stops it.
 * Those cheap measures only say when a claim is worth making. The referee judges it on the user's model.
 */
final class Loop {
    /** Scaled residuals within this many tolerances may be good enough once unscaled. */
    private static final double RESIDUAL_ALLOWANCE = 1e4;

    /** An optimum whose gap is within this many tolerances may stand if the method can get no further. */
    private static final double GAP_ALLOWANCE = 5;

    /** An error has made progress when it falls to this share of its best value. */
    private static final double PROGRESS = 0.9;

    /** In paces: how long a method may go without progress, and how long it may run unless the user sets a limit. */
    private static final int PATIENCE = 4;

    private static final int LIMIT = 60;

    private final Conversion conversion;
    private final StandardForm form;
    private final Iteration method;
    private final double tolerance;
    private final Referee referee;
    private final Proofs proofs;
    private final double[] rowResidual;
    private final double[] reducedCosts;
    private final double[] best = new double[4];

    private double primalObjective;
    private double dualObjective;
    private double primalError;
    private double dualError;
    private double gap;
    private int phase = -1;
    private long idle;

    /** The best optimum that passed the check but was not clear of the tolerance. */
    private @Nullable Answer reserve;

    private double reserveError = Double.POSITIVE_INFINITY;
    private long sinceReserve;

    Loop(Conversion conversion, Iteration method, double tolerance, Referee referee) {
        this.conversion = conversion;
        this.form = conversion.form();
        this.method = method;
        this.tolerance = tolerance;
        this.referee = referee;
        proofs = new Proofs(conversion, referee);
        rowResidual = new double[form.rows()];
        reducedCosts = new double[form.columns()];
    }

    Answer run(Control control, Journal journal) {
        method.start();
        try {
            while (true) {
                if (method.hasEstimate() || journal.isWatched()) {
                    measure();
                    report(journal);
                }
                Answer verdict = method.hasEstimate() ? verdict() : null;
                if (verdict != null) {
                    return verdict;
                }
                if (!journal.hasLimit() && journal.iterations() >= (long) LIMIT * method.pace()) {
                    throw Iteration.failure("the iterates did not converge in " + journal.iterations() + " steps");
                }
                control.checkpoint();
                journal.beginIteration();
                method.step();
            }
        } catch (Stopped stop) {
            return after(stop);
        }
    }

    private void measure() {
        double[] x = method.x;
        form.rowResidual(1, x, rowResidual);
        form.reducedCosts(1, method.y, reducedCosts);
        primalObjective = conversion.objective(Vectors.dot(form.c(), x));
        dualObjective = conversion.objective(Vectors.dot(form.b(), method.y));
        double rowError = 0;
        double columnError = 0;
        double products = 0;
        for (int j = 0; j < x.length; j++) {
            double wrong = j < form.free() ? Math.abs(reducedCosts[j]) : -reducedCosts[j];
            columnError = Math.max(columnError, wrong);
            rowError = Math.max(rowError, j < form.free() ? 0 : -x[j]);
            products += Math.abs(x[j] * reducedCosts[j]);
        }
        for (int i = 0; i < rowResidual.length; i++) {
            rowError = Math.max(rowError, Math.abs(rowResidual[i]) / (1 + Math.abs(form.b()[i])));
        }
        primalError = rowError;
        dualError = columnError / (1 + Vectors.maxNorm(form.c()));
        // Reduced costs of the wrong sign can cancel the others, and make the objectives meet by chance.
        double difference = Math.abs(primalObjective - dualObjective);
        gap = Math.max(difference, products * conversion.objectiveUnit()) / (1 + Math.abs(primalObjective));
    }

    private void report(Journal journal) {
        if (journal.isWatched()) {
            boolean dual = method.hasEstimate();
            journal.report(new Step(
                    primalObjective,
                    dual ? dualObjective : Double.NaN,
                    method.mu * conversion.objectiveUnit(),
                    primalError,
                    dual ? dualError : Double.NaN,
                    method.primalStep,
                    method.dualStep,
                    () -> conversion.values(method.x)));
        }
    }

    private @Nullable Answer verdict() {
        if (!Double.isFinite(primalError + dualError + gap)) {
            throw Iteration.failure("the iterates overflowed");
        }
        Answer claim = optimum();
        if (claim == null && reserve == null) {
            claim = proofs.find(method);
        }
        if (claim == null && reserve != null && ++sinceReserve > method.pace() / 2) {
            claim = reserve;
        }
        if (claim == null && hasStalled()) {
            throw Iteration.failure("the iterates stalled");
        }
        return claim;
    }

    private @Nullable Answer optimum() {
        double error = Math.max(primalError, dualError);
        if (gap > GAP_ALLOWANCE * tolerance || error > RESIDUAL_ALLOWANCE * tolerance) {
            return null;
        }
        Answer claim = Answer.optimal(conversion.boundedValues(method.x), conversion.duals(method.y));
        Referee.Grade grade = referee.grade(claim);
        if (grade == Referee.Grade.CLEAR && gap <= tolerance) {
            return claim;
        }
        double worst = Math.max(gap, error);
        if (grade != Referee.Grade.FAILS && worst < PROGRESS * reserveError) {
            reserve = claim;
            reserveError = worst;
            sinceReserve = 0;
        }
        return null;
    }

    private boolean hasStalled() {
        if (method.phase != phase) {
            phase = method.phase;
            Arrays.fill(best, Double.POSITIVE_INFINITY);
        }
        boolean progress = improves(0, primalError);
        progress |= improves(1, dualError);
        progress |= improves(2, gap);
        progress |= improves(3, method.mu);
        idle = progress ? 0 : idle + 1;
        return idle > (long) PATIENCE * method.pace();
    }

    private boolean improves(int which, double error) {
        boolean better = error < PROGRESS * best[which];
        best[which] = better ? error : best[which];
        return better;
    }

    /** A method that can get no further falls back on a claim that passed. Any other stop keeps the last point. */
    private Answer after(Stopped stop) {
        Answer passed = reserve != null ? reserve : proofs.likely();
        if (passed != null && stop.ending() == Ending.NUMERICAL_FAILURE) {
            return passed;
        }
        double[] x = conversion.boundedValues(method.x);
        double[] y = conversion.duals(method.y);
        Answer answer = Answer.stopped(stop.ending(), stop.reason());
        return Double.isFinite(Vectors.maxNorm(x) + Vectors.maxNorm(y)) ? answer.withPoint(x, y) : answer;
    }
}
