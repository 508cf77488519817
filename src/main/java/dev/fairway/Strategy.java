package dev.fairway;

import dev.fairway.check.Checker;
import dev.fairway.check.Finding;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.NamedProblem;
import dev.fairway.newton.PlanCache;
import dev.fairway.presolve.Presolve;
import dev.fairway.run.Stopped;
import java.util.List;

/** The order of attempts on a model: each method in turn on the presolved model, then each on the whole one. */
final class Strategy {
    private final Session session;
    private final Settings settings;
    private final NamedProblem model;
    private final Runner runner;

    private Strategy(Session session, NamedProblem model, Runner runner) {
        this.session = session;
        this.settings = session.settings;
        this.model = model;
        this.runner = runner;
    }

    static Result solve(Model model, Settings settings) {
        try (Session session = new Session(settings)) {
            Outcome outcome;
            try {
                session.backEnds();
                session.control.checkpoint();
                Curvature.require(model, session.backEnds(), session.control, session.warnings);
                outcome = new Strategy(session, model.data(), new Runner(session, model.plans(), "")).run();
            } catch (RuntimeException | OutOfMemoryError e) {
                Stopped stop = Session.asStop(e);
                outcome = Outcome.stopped(stop.ending(), stop.reason());
            }
            return new Result(model, outcome, new Summary(session));
        } catch (Session.ListenerFailure failure) {
            throw failure.thrown;
        }
    }

    private Outcome run() {
        String crossed = new Checker(model, settings.tolerance).crossedBounds();
        if (crossed != null) {
            session.record(methods().get(0), false, Ending.INFEASIBLE, crossed, 0, null);
            return new Outcome(Answer.stopped(Ending.INFEASIBLE, crossed), Finding.of(true, crossed));
        }
        if (settings.presolve) {
            Outcome outcome =
                    tryEach(Stage.presolved(model, settings.tolerance, Presolve.Goal.INTERIOR, session.control));
            if (!outcome.isFailure()) {
                return withFeasiblePoint(outcome);
            }
        }
        return withFeasiblePoint(tryEach(Stage.whole(model, settings.tolerance)));
    }

    private List<Method> methods() {
        return settings.method == Method.AUTO ? List.of(Method.MEHROTRA, Method.SELF_DUAL) : List.of(settings.method);
    }

    private Outcome tryEach(Stage stage) {
        List<Method> methods = methods();
        Outcome outcome = runner.run(methods.get(0), stage);
        for (int k = 1; k < methods.size() && outcome.isFailure() && stage.settled() == null; k++) {
            outcome = runner.run(methods.get(k), stage);
        }
        return outcome;
    }

    /** A ray proves unboundedness only beside a feasible point. If there is none, the model is infeasible. */
    private Outcome withFeasiblePoint(Outcome outcome) {
        Answer ray = outcome.answer();
        if (ray.ending() != Ending.UNBOUNDED || ray.x() != null) {
            return outcome;
        }
        NamedProblem feasibility = model.withProblem(model.problem().withoutObjective());
        Runner search = new Runner(session, new PlanCache(), "seeking a feasible point beside the ray");
        Outcome found = new Strategy(session, feasibility, search).run();
        if (found.answer().ending() == Ending.INFEASIBLE) {
            return found;
        }
        Answer answer = found.answer().ending() == Ending.OPTIMAL ? ray : found.answer();
        answer = answer.withPoint(found.answer().x(), null).withVertex(null);
        return Stage.whole(model, settings.tolerance).judge(answer);
    }
}
