package dev.fairway.solve;

import dev.fairway.activeset.Finished;
import dev.fairway.check.Level;
import dev.fairway.model.Ending;
import dev.fairway.run.Journal;
import dev.fairway.sparse.Vectors;
import java.util.function.UnaryOperator;

/** The attempt that takes a quadratic program from an interior point to an optimum at {@link Level#ROUNDING}. */
final class QuadraticFinish {
    /** Any finish may do this much counted work, in rough nanoseconds. */
    private static final double LEAST_WORK = 2e8;

    private final Session session;
    private final Subject subject;
    private final double work;
    private final boolean insists;

    /** Whether the finish has cast doubt on there being an optimum at all. */
    private boolean doubtful;

    private QuadraticFinish(Session session, Subject subject, long interiorWork) {
        this.session = session;
        this.subject = subject;
        insists = session.request.crossover == Request.Finish.ON;
        work = insists ? Double.POSITIVE_INFINITY : Math.max(LEAST_WORK, (double) interiorWork);
    }

    /**
     * Follows an interior attempt that has just been recorded. Its optimum is finished if the request wants that, and so is
     * the point at which it stalled. Otherwise, or if the finish fails, its outcome stands.
     *
     * @param interiorWork the counted work of that attempt, which an optional finish may spend again
     * @param disproof replaces an outcome by a proof that there is no optimum, if it finds one
     */
    static Outcome after(
            Session session, Subject subject, Outcome interior, long interiorWork, UnaryOperator<Outcome> disproof) {
        Request request = session.request;
        boolean wanted = request.crossover == Request.Finish.ON
                || (request.crossover == Request.Finish.AUTO && request.algorithm == null);
        double[] x = interior.answer().x();
        double[] y = interior.answer().y();
        boolean ended = interior.ending() == Ending.OPTIMAL || interior.ending() == Ending.NUMERICAL_FAILURE;
        if (!wanted || !ended || x == null || y == null || !Double.isFinite(Vectors.maxNorm(x) + Vectors.maxNorm(y))) {
            return interior;
        }
        return new QuadraticFinish(session, subject, interiorWork).run(interior, x, y, disproof);
    }

    private Outcome run(Outcome interior, double[] x, double[] y, UnaryOperator<Outcome> disproof) {
        AttemptRecord latest = session.latestAttempt();
        Journal journal = session.silentJournal();
        Outcome finish = attempt(x, y, journal);
        String message = Session.joined("on the active set", finish.answer().message());
        session.record(latest.algorithm(), false, finish.ending(), message, journal.iterations(), latest.use());
        boolean finished = finish.ending() == Ending.OPTIMAL;
        if (finish.ending() == Ending.CANCELLED || (insists && !finished && !finish.isFailure())) {
            return interior.endedBy(finish.ending(), message);
        }
        Outcome outcome = finished ? finish : interior;
        if (outcome.ending() == Ending.OPTIMAL && (doubtful || finish.ending() == Ending.NUMERICAL_FAILURE)) {
            outcome = disproof.apply(outcome);
            if (outcome.ending() == Ending.OPTIMAL) {
                // The last attempt with the result's status is the one that the result names.
                session.record(latest.algorithm(), false, Ending.OPTIMAL, "the optimum stands", 0, latest.use());
            }
        }
        if (insists && !finished && outcome.ending() == Ending.OPTIMAL) {
            session.warnings.add("the optimum is an interior point, because it could not be finished " + message);
        }
        return outcome;
    }

    private Outcome attempt(double[] x, double[] y, Journal journal) {
        try {
            Stage whole = Stage.whole(subject);
            double[] duals = Vectors.scaled(whole.sense(), y);
            Finished finished =
                    Finished.from(whole.problem(), x, duals, work, session.backEnds(), session.control, journal);
            doubtful = finished.doubtful();
            Outcome outcome = whole.judge(finished.answer());
            return outcome.isFailure() || outcome.finding().level() == Level.ROUNDING
                    ? outcome
                    : Outcome.stopped(Ending.NUMERICAL_FAILURE, "the point does not hold to rounding");
        } catch (RuntimeException | OutOfMemoryError e) {
            return Outcome.of(session.asStop(e));
        }
    }
}
