package dev.fairway.solve;

import dev.fairway.run.Control;
import dev.fairway.run.Stopped;

/** One kind of solve. Whatever goes wrong inside comes back as an outcome, and all threads end with it. */
abstract class Task<T> {
    final Session session;
    final Request request;

    Task(Request request) {
        this.request = request;
        session = new Session(request);
    }

    abstract T solve();

    /** The outcome when {@link #solve} has thrown. */
    abstract T stopped(Stopped stop);

    final Solved<T> run() {
        try (Control control = session.control) {
            T outcome;
            try {
                session.backEnds();
                control.checkpoint();
                outcome = solve();
            } catch (RuntimeException | OutOfMemoryError e) {
                outcome = stopped(session.asStop(e));
            }
            return new Solved<>(outcome, session.summary());
        } catch (Session.ListenerFailure failure) {
            throw failure.thrown;
        }
    }
}
