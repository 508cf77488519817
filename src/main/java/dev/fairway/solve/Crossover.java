package dev.fairway.solve;

import dev.fairway.ipm.InteriorPoint;
import dev.fairway.ipm.Referee;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.newton.Engine;
import dev.fairway.newton.PlanCache;
import dev.fairway.run.Journal;
import dev.fairway.simplex.SimplexRun;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The attempt that goes from a runner's latest interior point to a basis. That is worth as much work again as the point
 * took. Past that an optional crossover stops, and one that is insisted on first narrows a wide optimal face.
 */
final class Crossover {
    /** It is always worth this many nanoseconds of counted work, which covers any small model. */
    private static final long LEAST_WORTH = 400_000_000;

    /** The pushes to come are predicted after each such share of it. */
    private static final double SLICE = 0.1;

    /** The relative gap at which the values on a face have parted into zeros and the rest. */
    private static final double FACE_TOLERANCE = 1e-8;

    private final Session session;
    private final Runner runner;
    private final boolean insists;
    private final long worth;

    Crossover(Session session, Runner runner, boolean insists) {
        this.session = session;
        this.runner = runner;
        this.insists = insists;
        worth = Math.max(LEAST_WORTH, runner.latestWork());
    }

    /** Starts from a point of the stage's problem, on behalf of the given method. */
    Outcome from(Algorithm algorithm, Stage stage, Answer interior) {
        Journal journal = session.silentJournal();
        Answer claim = runner.claimed(() -> vertex(stage, interior, journal));
        Engine.Use use = algorithm instanceof SimplexAlgorithm ? null : runner.latestUse();
        return runner.concluded(algorithm, stage, "crossover", claim, journal, insists ? Long.MAX_VALUE : worth, use);
    }

    private Answer vertex(Stage stage, Answer interior, Journal journal) {
        double[] y = Objects.requireNonNull(interior.y());
        stage.expectBasis();
        SimplexRun run = stage.simplex().crossOver(Objects.requireNonNull(interior.x()), y, journal);
        while (run.primalPushWork() <= worth && (insists || isWithinWorth(run))) {
            Answer found = run.advance((long) (SLICE * worth));
            if (found != null) {
                return found;
            }
        }
        if (!insists) {
            return Runner.OUT_OF_WORK;
        }
        double[] narrowed = lastPointOn(run.face(), stage);
        return (narrowed == null ? run : stage.simplex().crossOver(narrowed, y, journal)).finish();
    }

    /** A prediction from the first few exchanges errs widely, so none ends a crossover within the least worth. */
    private boolean isWithinWorth(SimplexRun run) {
        return run.work() < LEAST_WORTH || run.work() + run.primalPushWork() + run.cleanUpWork() < worth;
    }

    /** Where one interior solve of a face ends. Nothing checks that point: crossover can start anywhere. */
    private double @Nullable [] lastPointOn(Problem face, Stage stage) {
        Engine engine = new Engine(session.backEnds(), new PlanCache(), session.control);
        Journal journal = session.silentJournal();
        Referee lenient = claim -> claim.ending() == Ending.OPTIMAL ? Referee.Grade.CLEAR : Referee.Grade.FAILS;
        Answer end = runner.claimed(
                () -> InteriorPoint.prepare(face, false, engine).solve(FACE_TOLERANCE, lenient, journal));
        session.record(
                InteriorAlgorithm.MEHROTRA,
                stage.isPresolved(),
                end.ending(),
                Session.joined("narrowing the optimal face", end.message()),
                journal.iterations(),
                engine.latest());
        return end.x();
    }
}
