package dev.fairway.pdlp;

import dev.fairway.ipm.Referee;
import dev.fairway.ipm.Termination;
import dev.fairway.model.Answer;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import org.jspecify.annotations.Nullable;

/** Drives a Halpern iteration from probe to probe, and restarts it. Each step counts as an iteration of the journal. */
final class RestartedRun {
    /** The iterate is measured after this many steps. */
    private static final int PROBE_INTERVAL = 48;

    /** Between two looks at the clock lie about so many nanoseconds of counted work. */
    private static final double CHECKPOINT_WORK = 1e5;

    final Halpern iteration;

    private final Restarts restarts;
    private final Divergence divergence;
    private final Control control;
    private final Journal journal;
    private final long checkpointInterval;
    private long steps;

    /** Starts at the iteration's image. */
    RestartedRun(Halpern iteration, Restarts restarts, Referee referee, Control control, Journal journal) {
        this.iteration = iteration;
        this.restarts = restarts;
        this.control = control;
        this.journal = journal;
        divergence = new Divergence(iteration, referee);
        checkpointInterval = 1 + (long) (CHECKPOINT_WORK / Pdlp.stepWork(iteration.problem));
        iteration.restart(restarts.weight());
        iteration.measure();
    }

    long steps() {
        return steps;
    }

    /** Goes on to the next image that is measured, or to the last that the journal allows. {@link #goOn} must follow. */
    void runToProbe() {
        if (iteration.sinceRestart() == 0 && journal.iterationsLeft() > 1) {
            beginStep();
            iteration.probe();
            restarts.begin(iteration.fixedPointError());
            iteration.completeStep();
        }
        while ((steps + 1) % PROBE_INTERVAL != 0 && journal.iterationsLeft() > 1) {
            beginStep();
            iteration.step();
        }
        beginStep();
        iteration.probe();
    }

    /** Ends the step that was probed, by a restart if one is due. Returns a certificate if that turns one up. */
    @Nullable
    Answer goOn() {
        double error = iteration.fixedPointError();
        if (!Double.isFinite(error)) {
            throw Termination.failure("the iterates overflowed");
        }
        if (!restarts.isDue(error, iteration.sinceRestart(), steps)) {
            iteration.completeStep();
            return null;
        }
        Answer proof = restarts.hasConverged() ? null : divergence.proof();
        Sweep columns = iteration.primal.sweep;
        restarts.rebalance(
                iteration.adapt(),
                iteration.dual.sweep.sum(Half.GAP),
                columns.sum(Half.GAP),
                columns.sum(PrimalHalf.COST));
        iteration.restart(restarts.weight());
        return proof;
    }

    /** Starts again at the image, after another iteration has borrowed the vectors. */
    void resume() {
        iteration.setMetrics();
        iteration.restart(restarts.weight());
    }

    private void beginStep() {
        if (steps++ % checkpointInterval == 0) {
            control.checkpoint();
        }
        journal.beginIteration();
    }
}
