package dev.fairway.solve;

import dev.fairway.exact.Budget;
import dev.fairway.exact.ExactMethod;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.ExactAnswer;
import dev.fairway.model.ExactProblem;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Origin;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.newton.PlanCache;
import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;
import dev.fairway.simplex.Ranging;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The solve of a linear program in rational arithmetic: in floating point to a basis, with nothing forgiven, and on from there. */
public final class ExactSolve extends Task<LinearSolve.Ranged> {
    static final String NOTE = "in rational arithmetic";

    private final NamedProblem model;
    private final Origin origin;
    private final PlanCache plans;

    /** The outcome so far, which a stop keeps. */
    private @Nullable Outcome found;

    private ExactSolve(NamedProblem model, Origin origin, PlanCache plans, Request request) {
        super(request);
        this.model = model;
        this.origin = origin;
        this.plans = plans;
    }

    public static Solved<LinearSolve.Ranged> run(NamedProblem model, Origin origin, PlanCache plans, Request request) {
        Request toBasis = request.copy();
        toBasis.crossover = Request.Finish.ON;
        return new ExactSolve(model, origin, plans, toBasis).run();
    }

    @Override
    LinearSolve.Ranged solve() {
        ExactAudit.requireExactData(model, origin);
        TextbookAlgorithm.checkChoices(model, request);
        Outcome floating = Strategy.solve(session, model, plans, "");
        if (!floating.ending().isDefinite() && !floating.isFailure()) {
            return new LinearSolve.Ranged(floating, null);
        }
        found = floating;
        Outcome outcome = settled(floating.answer());
        Vertex vertex = outcome.answer().vertex();
        if (!request.ranging || outcome.ending() != Ending.OPTIMAL || vertex == null) {
            return new LinearSolve.Ranged(outcome, null);
        }
        found = outcome;
        return new LinearSolve.Ranged(outcome, Ranging.of(model.problem().asMinimisation(), vertex, session.control));
    }

    @Override
    LinearSolve.Ranged stopped(Stopped stop) {
        if (found == null) {
            return new LinearSolve.Ranged(Outcome.of(stop), null);
        }
        String verdict =
                found.ending().isDefinite() ? found.ending().name().toLowerCase(Locale.ROOT) : "without a verdict";
        String when = found.proved() != null
                ? " while ranging the optimum"
                : "; floating point ended " + verdict + ", and nothing is proved exactly";
        return new LinearSolve.Ranged(found.endedBy(stop.ending(), stop.reason() + when), null);
    }

    /** Like crossover, this is an attempt on behalf of the method that gave the hint. */
    private Outcome settled(Answer hint) {
        AttemptRecord before = session.latestAttempt();
        Journal journal = session.silentJournal();
        try {
            ExactProblem problem = ExactProblem.of(model, session.control::checkpoint);
            ExactAnswer claim = new ExactMethod(this::basisOf, journal, new Budget(session.control, Long.MAX_VALUE))
                    .solve(problem, hint);
            Outcome outcome = ExactAudit.judge(model, problem, claim, session.control);
            if (outcome.proved() == null) {
                throw new IllegalStateException(
                        "an exact answer failed its check: " + outcome.finding().reason());
            }
            session.record(before.algorithm(), false, outcome.ending(), NOTE, journal.iterations(), before.use());
            return outcome;
        } catch (RuntimeException | OutOfMemoryError e) {
            Stopped stop = session.asStop(e);
            session.record(
                    before.algorithm(),
                    false,
                    stop.ending(),
                    Session.joined(NOTE, stop.reason()),
                    journal.iterations(),
                    before.use());
            throw stop;
        }
    }

    private @Nullable Vertex basisOf(Problem problem, String purpose) {
        Answer answer = Strategy.toVertex(session, problem, purpose).answer();
        if (answer.ending() == Ending.ITERATION_LIMIT && request.iterationLimit != Long.MAX_VALUE) {
            throw new Stopped(answer.ending(), answer.message());
        }
        return answer.vertex();
    }
}
