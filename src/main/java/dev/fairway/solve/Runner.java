package dev.fairway.solve;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Vertex;
import dev.fairway.newton.Engine;
import dev.fairway.newton.PlanCache;
import dev.fairway.run.Journal;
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

    /** The solves with the factors in an interior iteration, correctors and refinement included. */
    private static final double SOLVES_PER_ITERATION = 8;

    /** An optional finish may always take this many nanoseconds of counted work, which covers any small model. */
    private static final long LEAST_FINISH_NANOS = 250_000_000;

    private final Session session;
    private final Request request;
    private final PlanCache plans;

    /** Why these attempts are made, if not for the user's own objective. */
    private final String purpose;

    /** Whether the listener hears of them: only if their columns are the user's. */
    private final boolean heard;

    /** The counted work of the latest attempt from scratch. */
    private long latestWork;

    /** The Newton system of the latest attempt from scratch, which a crossover from its point reports too. */
    private Engine.@Nullable Use latestUse;

    Runner(Session session, PlanCache plans, String purpose, boolean heard) {
        this.session = session;
        this.request = session.request;
        this.plans = plans;
        this.purpose = purpose;
        this.heard = heard;
    }

    /** The outcome, if presolve has left the method nothing to do. */
    @Nullable
    Outcome settled(Algorithm algorithm, Stage stage, boolean withBasis) {
        String note = "presolve alone settled the model";
        Outcome outcome = stage.verdict();
        if (outcome == null && stage.isEmpty()) {
            Answer empty = Answer.optimal(new double[0], new double[0]);
            if (withBasis) {
                session.record(algorithm, true, Ending.OPTIMAL, Session.joined(purpose, note), 0, null);
                return polished(
                        algorithm, stage, empty.withVertex(new Vertex(new byte[0], new byte[0])), Long.MAX_VALUE, null);
            }
            outcome = stage.judge(empty);
        }
        if (outcome != null) {
            String message = outcome.isFailure() ? outcome.answer().message() : note;
            session.record(algorithm, true, outcome.ending(), Session.joined(purpose, message), 0, null);
        }
        return outcome;
    }

    /** Runs a method from scratch. With a trial, the dual simplex method may answer in its place. */
    Outcome run(Algorithm algorithm, Stage stage, boolean withTrial) {
        Engine engine = new Engine(session.backEnds(), plans, session.control);
        Journal journal = journal(algorithm, stage);
        Answer claim;
        try {
            Algorithm.Prepared prepared = algorithm.prepare(stage, request, engine);
            Outcome early = withTrial ? trial(stage, prepared) : null;
            if (early != null) {
                return early;
            }
            claim = prepared.solve(journal);
            latestWork = (long)
                    (journal.iterations() * (prepared.factorCost() + SOLVES_PER_ITERATION * prepared.solveCost()));
        } catch (RuntimeException | OutOfMemoryError e) {
            claim = stopped(e);
        }
        latestUse = engine.latest();
        return concluded(algorithm, stage, "", claim, journal, Long.MAX_VALUE, latestUse);
    }

    /** The work that finishing the latest interior optimum is worth: as much again. */
    long finishingBudget() {
        return Math.max(LEAST_FINISH_NANOS, latestWork);
    }

    /** Without a named method, primal simplex runs from a feasible basis, as one is after costs change, and else dual. */
    Outcome fromBasis(@Nullable SimplexAlgorithm named, Stage stage, Vertex start) {
        SimplexRun run = new SimplexRun(stage.problem(), request.simplex(), session.control);
        boolean feasible = run.load(start);
        SimplexAlgorithm suited = feasible ? SimplexAlgorithm.PRIMAL_SIMPLEX : SimplexAlgorithm.DUAL_SIMPLEX;
        SimplexAlgorithm algorithm = named == null ? suited : named;
        Journal journal = journal(algorithm, stage);
        Answer claim = claimed(() -> algorithm.start(run, journal).finish());
        return concluded(algorithm, stage, "from a basis", claim, journal, Long.MAX_VALUE, null);
    }

    /** Goes from an interior point of the stage's problem to a basis, on behalf of the given method. */
    Outcome crossover(Algorithm algorithm, Stage stage, Answer interior, long budget) {
        Journal journal = session.silentJournal();
        double[] x = Objects.requireNonNull(interior.x());
        double[] y = Objects.requireNonNull(interior.y());
        Answer claim = claimed(() -> within(budget, simplex(stage).crossOver(x, y, journal)));
        Engine.Use use = algorithm instanceof SimplexAlgorithm ? null : latestUse;
        return concluded(algorithm, stage, "crossover", claim, journal, budget, use);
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
        Answer claim = claimed(() -> within((long) budget, simplex(stage).start(true, journal)));
        Outcome outcome =
                concluded(SimplexAlgorithm.DUAL_SIMPLEX, stage, "on trial", claim, journal, Long.MAX_VALUE, null);
        return outcome.isFailure() || outcome.ending() == Ending.ITERATION_LIMIT ? null : outcome;
    }

    private Journal journal(Algorithm algorithm, Stage stage) {
        return heard ? session.journal(algorithm, stage.sense(), stage::values) : session.silentJournal();
    }

    private SimplexRun simplex(Stage stage) {
        return new SimplexRun(stage.problem(), request.simplex(), session.control).roughly(stage.isPresolved());
    }

    private static Answer within(long budget, SimplexRun run) {
        Answer found = run.advance(budget);
        return found != null ? found : Answer.stopped(Ending.ITERATION_LIMIT, "it used up its share of the work");
    }

    /** Has a claim checked, and records the attempt. An optimal basis of a presolved problem is polished first. */
    private Outcome concluded(
            Algorithm algorithm,
            Stage stage,
            String note,
            Answer claim,
            Journal journal,
            long budget,
            Engine.@Nullable Use use) {
        if (stage.isPresolved() && !stage.isFolded() && claim.ending() == Ending.OPTIMAL && claim.vertex() != null) {
            record(algorithm, stage, note, claim, journal, use);
            return polished(algorithm, stage, claim, budget, use);
        }
        Outcome outcome = judged(stage, claim);
        record(algorithm, stage, note, outcome.answer(), journal, use);
        return outcome;
    }

    /** Solves the postsolved basis precisely on the whole model. That is an attempt of its own if it changes anything. */
    private Outcome polished(Algorithm algorithm, Stage stage, Answer optimum, long budget, Engine.@Nullable Use use) {
        Stage whole = stage.whole();
        Journal journal = session.silentJournal();
        Outcome outcome = judged(whole, claimed(() -> {
            Vertex vertex = Objects.requireNonNull(stage.restored(optimum).vertex());
            return within(budget, simplex(whole).polish(vertex, journal));
        }));
        if (journal.iterations() > 0 || outcome.ending() != Ending.OPTIMAL) {
            record(algorithm, whole, "refining the basis", outcome.answer(), journal, use);
        }
        return outcome;
    }

    private Answer claimed(Supplier<Answer> method) {
        try {
            return method.get();
        } catch (RuntimeException | OutOfMemoryError e) {
            return stopped(e);
        }
    }

    private Outcome judged(Stage stage, Answer claim) {
        try {
            return stage.judge(claim);
        } catch (RuntimeException | OutOfMemoryError e) {
            return Outcome.of(session.asStop(e));
        }
    }

    private Answer stopped(Throwable thrown) {
        return Outcome.of(session.asStop(thrown)).answer();
    }

    private void record(
            Algorithm algorithm, Stage stage, String note, Answer answer, Journal journal, Engine.@Nullable Use use) {
        String message = Session.joined(purpose, Session.joined(note, answer.message()));
        session.record(algorithm, stage.isPresolved(), answer.ending(), message, journal.iterations(), use);
    }
}
