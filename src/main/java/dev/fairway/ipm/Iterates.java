package dev.fairway.ipm;

import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;

/**
 * An iterative method, as {@link Termination} sees it. It cannot give a definite answer; it can only offer claims.
 *
 * @param <A> the type of its answers
 */
public interface Iterates<A> {

    /** Measures and reports the present iterate, offers the claims that it supports, and then has its errors watched. */
    void assess(Termination<A> termination, Journal journal);

    /** Takes one step, or throws {@link Stopped} if it cannot. */
    void step(Termination<A> termination);

    /** After a failure with no claim that has passed, starts again in another way if there is one. */
    default boolean recovers() {
        return false;
    }

    /** The stop as an answer, with the present point if that is finite. */
    A stopped(Stopped stop);
}
