package dev.fairway;

import dev.fairway.solve.Summary;
import java.time.Duration;

/** Where the wall time of a solve went, over all its attempts. The phases and {@link #other} add up to the total. */
public final class Timings {
    private final Summary.Nanos nanos;

    Timings(Summary.Nanos nanos) {
        this.nanos = nanos;
    }

    /** {@return the time from the model to the checked answer} */
    public Duration total() {
        return Duration.ofNanos(nanos.total());
    }

    /** {@return the time spent simplifying the model} */
    public Duration presolve() {
        return Duration.ofNanos(nanos.presolve());
    }

    /** {@return the time spent on fill-reducing orderings and symbolic analysis} */
    public Duration ordering() {
        return Duration.ofNanos(nanos.ordering());
    }

    /** {@return the time spent forming the matrices to factor} */
    public Duration assembly() {
        return Duration.ofNanos(nanos.assembly());
    }

    /** {@return the time spent factoring them} */
    public Duration factorisation() {
        return Duration.ofNanos(nanos.factorisation());
    }

    /** {@return the time spent in triangular solves} */
    public Duration solves() {
        return Duration.ofNanos(nanos.solves());
    }

    /** {@return the rest: scaling, products, step lengths, simplex pivots, postsolve and the check} */
    public Duration other() {
        long timed = nanos.presolve() + nanos.ordering() + nanos.assembly() + nanos.factorisation() + nanos.solves();
        return Duration.ofNanos(Math.max(0, nanos.total() - timed));
    }
}
