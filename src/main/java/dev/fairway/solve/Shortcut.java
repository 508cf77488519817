package dev.fairway.solve;

import dev.fairway.check.Level;
import dev.fairway.factor.nativelib.NativeBackEnd;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Problem;
import dev.fairway.run.Journal;
import dev.fairway.simplex.SimplexRun;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An attempt by simplex alone, ahead of presolve and the interior method: from the basis of the solve before, or on a
 * tiny model. Unless it settles the model to rounding, the full solve follows.
 */
final class Shortcut {
    /** Up to this size, all the pivots cost less than presolving the model and ordering its Newton system. */
    private static final int TINY_ROWS = 40;

    private static final int TINY_COLUMNS = 200;

    /** Under the automatic choice it may always take this many nanoseconds of counted work. */
    private static final long LEAST_WORK = 100_000_000;

    /** And this multiple of an interior solve's, since crossover would come on top of that. */
    private static final double INTERIOR_SOLVES = 2;

    private final Session session;
    private final Request request;
    private final Runner runner;
    private final Subject subject;
    private final NamedProblem model;

    Shortcut(Session session, Runner runner, Subject subject) {
        this.session = session;
        this.request = session.request;
        this.runner = runner;
        this.subject = subject;
        this.model = subject.model;
    }

    /** Returns an outcome only if that ends the solve. */
    @Nullable
    Outcome attempt() {
        Sequel sequel = session.sequel;
        boolean warm = sequel != null && !sequel.basis.isEmpty();
        if (model.problem().isQuadratic() || request.startBasis != null || !(warm ? allowsSimplex() : isTiny())) {
            return null;
        }
        Stage stage = Stage.whole(subject);
        if (sequel != null && warm) {
            SimplexRun run = sequel.basis.resume(model, stage.problem(), request.simplex(), session.control);
            return finished(run, stage, "from the last basis", sequel.workFromScratch);
        }
        return finished(stage.simplex().fromCrash(), stage, "the model is tiny", 0);
    }

    private boolean allowsSimplex() {
        return request.algorithm == null
                ? request.crossover != Request.Finish.OFF
                : request.algorithm instanceof SimplexAlgorithm;
    }

    /** Any option about the interior method, a limit on its iterations included, asks for that method. */
    private boolean isTiny() {
        Problem problem = model.problem();
        return problem.rows() <= TINY_ROWS
                && problem.columns() <= TINY_COLUMNS
                && request.algorithm == null
                && request.crossover == Request.Finish.AUTO
                && request.presolve
                && request.backEnd == Request.BackEnd.AUTO
                && request.factoriser == NativeBackEnd.Choice.AUTO
                && request.iterationLimit == Long.MAX_VALUE;
    }

    @SuppressWarnings("ReferenceEquality")
    private @Nullable Outcome finished(SimplexRun run, Stage stage, String note, double interiorWork) {
        SimplexAlgorithm algorithm = SimplexAlgorithm.namedOrSuited((SimplexAlgorithm) request.algorithm, run);
        Journal journal = runner.journal(algorithm, stage);
        Answer claim = runner.claimed(() -> withinWork(algorithm.start(run, journal), interiorWork));
        Outcome outcome = runner.concluded(algorithm, stage, note, claim, journal, Long.MAX_VALUE, null);
        Ending ending = outcome.ending();
        boolean ends = ending.isDefinite()
                ? outcome.finding().level() == Level.ROUNDING
                : !ending.isFailure() && claim != Runner.OUT_OF_WORK;
        return ends ? outcome : null;
    }

    private Answer withinWork(SimplexRun run, double interiorWork) {
        Answer answer = run.advance(request.algorithm == null ? LEAST_WORK : Long.MAX_VALUE);
        if (answer != null) {
            return answer;
        }
        double worth = INTERIOR_SOLVES * Math.max(interiorWork, InteriorWork.beforeOrdering(model.problem()));
        return Objects.requireNonNullElse(run.advance((long) Math.max(0, worth - LEAST_WORK)), Runner.OUT_OF_WORK);
    }
}
