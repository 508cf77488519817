package dev.fairway;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Vertex;
import dev.fairway.run.Stopped;
import dev.fairway.simplex.Ranging;
import org.jspecify.annotations.Nullable;

/** One call of solve from end to end. Whatever goes wrong inside comes back as a status. */
final class Solve {
    private Solve() {}

    static Result run(Model model, Settings settings) {
        try (Session session = new Session(settings)) {
            Outcome outcome = null;
            Ranging ranging = null;
            try {
                refuseWhatCannotBeDone(model, session);
                outcome = new Strategy(session, model).run();
                ranging = ranging(model, outcome.answer(), session);
            } catch (RuntimeException | OutOfMemoryError e) {
                Stopped stop = Session.asStop(e);
                outcome = outcome == null
                        ? Outcome.stopped(stop.ending(), stop.reason())
                        : outcome.endedBy(stop.ending(), stop.reason() + " while ranging the optimum");
            }
            return new Result(model, outcome, ranging, new Summary(session));
        } catch (Session.ListenerFailure failure) {
            throw failure.thrown;
        }
    }

    private static void refuseWhatCannotBeDone(Model model, Session session) {
        Settings settings = session.settings;
        session.backEnds();
        session.control.checkpoint();
        if (settings.isSteered() || settings.twoPhase) {
            session.choices = Start.choices(model.data(), settings);
        }
        if (model.problem().isQuadratic()) {
            if (!settings.method.takesQuadratic()) {
                String reason = settings.method + " cannot take a quadratic objective: use mehrotra or self-dual";
                throw new Stopped(Ending.REFUSED, reason);
            }
            if (settings.crossover || settings.ranging || settings.startBasis != null) {
                throw new Stopped(
                        Ending.REFUSED,
                        "crossover, ranging and bases are for linear models, and this one has a quadratic objective");
            }
            Curvature.require(model, session.backEnds(), session.control, session.warnings);
        }
    }

    private static @Nullable Ranging ranging(Model model, Answer answer, Session session) {
        Vertex vertex = answer.vertex();
        if (!session.settings.ranging || answer.ending() != Ending.OPTIMAL || vertex == null) {
            return null;
        }
        return Ranging.of(model.problem().asMinimisation(), vertex, session.control);
    }
}
