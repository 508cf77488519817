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
    static final Answer OUT_OF_WORK =
            Answer.stopped(Ending.ITERATION_LIMIT, "it would take more than its share of the work");

    /** Nested dissection is taken to cut the work of minimum degree's order by at most this factor. */
    private static final double MOST_SAVED_BY_DISSECTION = 8;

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

    /** Runs a method from scratch. With a trial, the dual simplex or the first-order method may answer in its place. */
    Outcome run(Algorithm algorithm, Stage stage, boolean withTrial) {
        SimplexTrial trial = withTrial ? new SimplexTrial(this, stage) : null;
        Outcome early = trial == null ? null : trial.beforeOrdering();
        if (early != null) {
            return early;
        }
        Engine engine = new Engine(session.backEnds(), plans, session.control);
        Algorithm.Prepared draft = prepared(() -> algorithm.prepare(stage, request, engine));
        // A factor that is ruinous however it is ordered meets its trials before the time goes into dissection.
        double least = workOf(draft, stage) / MOST_SAVED_BY_DISSECTION;
        boolean ruinous = trial != null && triesFirstOrder(least, stage);
        early = ruinous ? afterTrials(trial, least, stage) : null;
        if (early != null) {
            return early;
        }
        Algorithm.Prepared prepared = prepared(draft::improved);
        early = ruinous ? null : afterTrials(trial, workOf(prepared, stage), stage);
        if (early != null) {
            return early;
        }
        double iteration = InteriorWork.ofIteration(stage.problem(), prepared);
        Journal journal = journal(algorithm, stage);
        Answer claim = claimed(() -> prepared.solve(journal));
        latestWork = (long) (journal.iterations() * iteration);
        latestUse = engine.latest();
        return concluded(algorithm, stage, "", claim, journal, Long.MAX_VALUE, latestUse);
    }

    private static double workOf(Algorithm.Prepared prepared, Stage stage) {
        return InteriorWork.EXPECTED_ITERATIONS * InteriorWork.ofIteration(stage.problem(), prepared);
    }

    private boolean triesFirstOrder(double rival, Stage stage) {
        return request.algorithm == null && FirstOrderTrial.isDue(rival, stage);
    }

    /** Holds the trials against the predicted work of a method. Returns an outcome only if that ends the solve. */
    private @Nullable Outcome afterTrials(@Nullable SimplexTrial trial, double rival, Stage stage) {
        if (session.sequel != null && heard) {
            session.sequel.workFromScratch = rival;
        }
        if (trial == null) {
            return null;
        }
        if (!triesFirstOrder(rival, stage)) {
            return trial.against(rival);
        }
        Outcome bySimplex = trial.against(FirstOrderTrial.cheaperOf(rival, stage));
        return bySimplex == null ? FirstOrderTrial.against(rival, session, this, stage) : bySimplex;
    }

    /** A method that cannot be prepared gives its reason when it is run. */
    private Algorithm.Prepared prepared(Supplier<Algorithm.Prepared> preparation) {
        try {
            return preparation.get();
        } catch (RuntimeException | OutOfMemoryError e) {
            Answer stop = stopped(e);
            return journal -> stop;
        }
    }

    long latestWork() {
        return latestWork;
    }

    Engine.@Nullable Use latestUse() {
        return latestUse;
    }

    Outcome fromBasis(@Nullable SimplexAlgorithm named, Stage stage, Vertex start) {
        SimplexRun run = new SimplexRun(stage.problem(), request.simplex(), session.control);
        run.load(start);
        SimplexAlgorithm algorithm = SimplexAlgorithm.namedOrSuited(named, run);
        Journal journal = journal(algorithm, stage);
        Answer claim = claimed(() -> algorithm.start(run, journal).finish());
        return concluded(algorithm, stage, "from a basis", claim, journal, Long.MAX_VALUE, null);
    }

    Journal journal(Algorithm algorithm, Stage stage) {
        return heard ? session.journal(algorithm, stage.sense(), stage::values) : session.silentJournal();
    }

    /** Has a claim checked, and records the attempt. An optimal basis of a presolved problem is polished first. */
    Outcome concluded(
            Algorithm algorithm,
            Stage stage,
            String note,
            Answer claim,
            Journal journal,
            long budget,
            Engine.@Nullable Use use) {
        if (stage.isPresolved()
                && !stage.isCompressed()
                && claim.ending() == Ending.OPTIMAL
                && claim.vertex() != null) {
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
            return Objects.requireNonNullElse(
                    stage.polisher().polish(vertex, journal).advance(budget), OUT_OF_WORK);
        }));
        if (journal.iterations() > 0 || outcome.ending() != Ending.OPTIMAL) {
            record(algorithm, whole, "refining the basis", outcome.answer(), journal, use);
        }
        return outcome;
    }

    Answer claimed(Supplier<Answer> method) {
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
