package dev.fairway.solve;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.pdlp.Pdlp;
import dev.fairway.run.Journal;
import dev.fairway.sparse.DoubleList;
import org.jspecify.annotations.Nullable;

/**
 * A run of the first-order method that goes on only while it looks like beating an interior method whose factor is very
 * dear. All costs are counted work, in ns.
 */
final class FirstOrderTrial {
    /** Against a cheaper interior solve there is too little to win for the vertex that is lost. */
    private static final double LEAST_RIVAL = 4e9;

    /** The trial always gets this share of its rival's cost. */
    private static final double FREE_SHARE = 0.02;

    /** It starts only if that share pays for so many iterations, since fewer show no trend. */
    private static final int LEAST_ITERATIONS = 400;

    /** It goes on if it would end within this share, at the rate at which its error fell over the latter half of its work. */
    private static final double LIKELY_SHARE = 0.3;

    /** The iterations between two looks at the error. */
    private static final int SLICE = 96;

    /** Few first-order solves take more iterations than this. */
    private static final int MANY_ITERATIONS = 50_000;

    private FirstOrderTrial() {}

    static boolean isDue(double rival, Stage stage) {
        return rival >= LEAST_RIVAL && FREE_SHARE * rival >= LEAST_ITERATIONS * Pdlp.stepWork(stage.problem());
    }

    /** What an earlier trial has to beat: the rival, or a long first-order solve. */
    static double cheaperOf(double rival, Stage stage) {
        return Math.min(rival, MANY_ITERATIONS * Pdlp.stepWork(stage.problem()));
    }

    /** Returns an outcome only if that ends the solve. */
    static @Nullable Outcome against(double rival, Session session, Runner runner, Stage stage) {
        double affordable = rival / Pdlp.stepWork(stage.problem());
        Journal journal = runner.journal(FirstOrderAlgorithm.PDLP, stage);
        Answer claim = runner.claimed(() -> race(
                FirstOrderAlgorithm.start(stage, session.request, session.control, journal),
                affordable,
                session.request.tolerance));
        Outcome outcome = runner.concluded(
                FirstOrderAlgorithm.PDLP,
                stage,
                "on trial, as the factor is dear",
                claim,
                journal,
                Long.MAX_VALUE,
                null);
        Ending ending = outcome.ending();
        return ending.isDefinite() || ending.isUntimely() ? outcome : null;
    }

    /** The rival costs as much as the affordable number of iterations. */
    private static Answer race(Pdlp racer, double affordable, double tolerance) {
        DoubleList errors = new DoubleList();
        errors.add(racer.bestError());
        for (long done = SLICE; ; done += SLICE) {
            Answer answer = racer.advanceTo(done);
            if (answer != null) {
                return answer;
            }
            errors.add(racer.bestError());
            double fall = StrictMath.log(errors.get((errors.size() - 1) / 2) / racer.bestError());
            double toFall = Math.max(0, StrictMath.log(racer.bestError() / tolerance));
            boolean promising = done + toFall / fall * done / 2 <= LIKELY_SHARE * affordable;
            if (done >= FREE_SHARE * affordable && !promising) {
                return Runner.OUT_OF_WORK;
            }
        }
    }
}
