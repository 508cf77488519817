package dev.fairway;

import dev.fairway.ipm.InteriorPoint;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.newton.Engine;
import dev.fairway.newton.PlanCache;
import dev.fairway.newton.Work;
import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;

/** Makes one attempt: runs one method on one stage, has the answer checked, and records what happened. */
final class Runner {
    private final Session session;
    private final PlanCache plans;

    /** Why these attempts are made, if not for the user's own objective. */
    private final String purpose;

    Runner(Session session, PlanCache plans, String purpose) {
        this.session = session;
        this.plans = plans;
        this.purpose = purpose;
    }

    Outcome run(Method method, Stage stage) {
        Outcome settled = stage.settled();
        if (settled != null) {
            String message = settled.isFailure() ? settled.answer().message() : "presolve alone settled the model";
            session.record(method, true, settled.answer().ending(), noted(message), 0, null);
            return settled;
        }
        Journal journal = session.journal(method, stage.sense(), stage::values);
        Engine engine = new Engine(session.backEnds(), plans, session.control, Work.UNCOUNTED);
        Outcome outcome;
        try {
            outcome = stage.judge(solve(method, stage, engine, journal));
        } catch (RuntimeException | OutOfMemoryError e) {
            Stopped stop = Session.asStop(e);
            outcome = Outcome.stopped(stop.ending(), stop.reason());
        }
        Ending ending = outcome.answer().ending();
        String message = noted(outcome.answer().message());
        session.record(method, stage.isPresolved(), ending, message, journal.iterations(), engine.latest());
        return outcome;
    }

    private Answer solve(Method method, Stage stage, Engine engine, Journal journal) {
        double tolerance = session.settings.tolerance;
        return InteriorPoint.solve(stage.problem(), method == Method.SELF_DUAL, tolerance, stage, engine, journal);
    }

    private String noted(String message) {
        return purpose.isEmpty() || message.isEmpty() ? purpose + message : purpose + ": " + message;
    }
}
