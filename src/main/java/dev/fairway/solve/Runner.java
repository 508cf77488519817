package dev.fairway.solve;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Vertex;
import dev.fairway.newton.Engine;
import dev.fairway.newton.PlanCache;
import dev.fairway.run.Journal;
import dev.fairway.simplex.Simplex;
import dev.fairway.simplex.SimplexRun;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes one attempt: runs one method on one stage, has the answer checked, and records what happened. */
final class Runner {
    /** The trial gets this fraction of the work of so many factorisations. */
    private static final double TRIAL_FRACTION = 0.01;

    private static final double EXPECTED_ITERATIONS = 30;

    /** A shorter trial would not get past its set-up, and with cheaper factorisations simplex seldom wins. */
    private static final double LEAST_TRIAL_NANOS = 2e7;

    private static final double LEAST_SOLVES_PER_FACTORISATION = 10;

    private final Session session;
    private final Request request;
    private final PlanCache plans;

    /** Why these attempts are made, if not for the user's own objective. */
    private final String purpose;

    /** The Newton system of the latest attempt from scratch, which a crossover from its point reports too. */
    private Engine.@Nullable Use latestUse;

    Runner(Session session, PlanCache plans, String purpose) {
        this.session = session;
        this.request = session.request;
        this.plans = plans;
        this.purpose = purpose;
    }

    /** Records that presolve left the method nothing to do. */
    Outcome settled(Algorithm algorithm, Outcome outcome) {
        String message = outcome.isFailure() ? outcome.answer().message() : "presolve alone settled the model";
        session.record(algorithm, true, outcome.ending(), Session.joined(purpose, message), 0, null);
        return outcome;
    }

    /** Runs a method from scratch. With a trial, the dual simplex method may answer in its place. */
    Outcome run(Algorithm algorithm, Stage stage, boolean withTrial) {
        Engine engine = new Engine(session.backEnds(), plans, session.control);
        Journal journal = journal(algorithm, stage);
        Outcome outcome;
        try {
            Algorithm.Prepared prepared = algorithm.prepare(stage, request, engine);
            Outcome early = withTrial ? trial(stage, prepared) : null;
            if (early != null) {
                return early;
            }
            outcome = stage.judge(prepared.solve(journal));
        } catch (RuntimeException | OutOfMemoryError e) {
            outcome = Outcome.of(session.asStop(e));
        }
        latestUse = engine.latest();
        return recorded(algorithm, stage, "", outcome, journal, latestUse);
    }

    /** Without a named method, primal simplex runs from a feasible basis, as one is after costs change, and else dual. */
    Outcome fromBasis(@Nullable SimplexAlgorithm named, Stage stage, Vertex start) {
        SimplexRun run = new SimplexRun(stage.problem(), request.simplex(), session.control);
        boolean feasible = run.load(start);
        SimplexAlgorithm suited = feasible ? SimplexAlgorithm.PRIMAL_SIMPLEX : SimplexAlgorithm.DUAL_SIMPLEX;
        SimplexAlgorithm algorithm = named == null ? suited : named;
        Journal journal = journal(algorithm, stage);
        Outcome outcome = judged(stage, () -> algorithm.start(run, journal).finish());
        return recorded(algorithm, stage, "from a basis", outcome, journal, null);
    }

    /** Goes from an interior point of the stage's problem to a basis, on behalf of the given method. */
    Outcome crossover(Algorithm algorithm, Stage stage, Answer interior) {
        Journal journal = session.silentJournal();
        double[] x = Objects.requireNonNull(interior.x());
        double[] y = Objects.requireNonNull(interior.y());
        Outcome outcome = judged(
                stage, () -> Simplex.crossover(stage.problem(), x, y, request.simplex(), session.control, journal));
        Engine.Use use = algorithm instanceof SimplexAlgorithm ? null : latestUse;
        return recorded(algorithm, stage, "crossover", outcome, journal, use);
    }

    /**
     * Where fill makes each factorisation far dearer than the matrix is large, simplex may win by orders of magnitude. So
     * it first gets a little of the work that the other method is predicted to need. Returns its outcome, if it has one.
     */
    private @Nullable Outcome trial(Stage stage, Algorithm.Prepared other) {
        double budget = TRIAL_FRACTION * EXPECTED_ITERATIONS * other.factorCost();
        if (budget < LEAST_TRIAL_NANOS || other.factorCost() < LEAST_SOLVES_PER_FACTORISATION * other.solveCost()) {
            return null;
        }
        Journal journal = journal(SimplexAlgorithm.DUAL_SIMPLEX, stage);
        Outcome outcome = judged(stage, () -> {
            SimplexRun run = new SimplexRun(stage.problem(), request.simplex(), session.control);
            Answer found = SimplexAlgorithm.DUAL_SIMPLEX.start(run, journal).advance((long) budget);
            return found != null ? found : Answer.stopped(Ending.ITERATION_LIMIT, "it used up its share of the work");
        });
        recorded(SimplexAlgorithm.DUAL_SIMPLEX, stage, "on trial", outcome, journal, null);
        return outcome.isFailure() || outcome.ending() == Ending.ITERATION_LIMIT ? null : outcome;
    }

    private Journal journal(Algorithm algorithm, Stage stage) {
        return session.journal(algorithm, stage.sense(), stage::values);
    }

    private Outcome judged(Stage stage, Supplier<Answer> method) {
        try {
            return stage.judge(method.get());
        } catch (RuntimeException | OutOfMemoryError e) {
            return Outcome.of(session.asStop(e));
        }
    }

    private Outcome recorded(
            Algorithm algorithm, Stage stage, String note, Outcome outcome, Journal journal, Engine.@Nullable Use use) {
        String message =
                Session.joined(purpose, Session.joined(note, outcome.answer().message()));
        session.record(algorithm, stage.isPresolved(), outcome.ending(), message, journal.iterations(), use);
        return outcome;
    }
}
