package dev.fairway;

import dev.fairway.run.Control;
import dev.fairway.run.Phase;
import java.time.Duration;

/** Where the wall time of a solve went, over all its attempts. The phases and {@link #other} add up to the total. */
public final class Timings {
    private final long total;
    private final long presolve;
    private final long ordering;
    private final long assembly;
    private final long factorisation;
    private final long solves;

    Timings(Control control) {
        this(
                control.elapsedNanos(),
                control.nanosIn(Phase.PRESOLVE),
                control.nanosIn(Phase.ORDERING),
                control.nanosIn(Phase.ASSEMBLY),
                control.nanosIn(Phase.FACTORISATION),
                control.nanosIn(Phase.SOLVES));
    }

    Timings(long total, long presolve, long ordering, long assembly, long factorisation, long solves) {
        this.total = total;
        this.presolve = presolve;
        this.ordering = ordering;
        this.assembly = assembly;
        this.factorisation = factorisation;
        this.solves = solves;
    }

    /** {@return the time from the model to the checked answer} */
    public Duration total() {
        return Duration.ofNanos(total);
    }

    /** {@return the time spent simplifying the model} */
    public Duration presolve() {
        return Duration.ofNanos(presolve);
    }

    /** {@return the time spent on fill-reducing orderings and symbolic analysis} */
    public Duration ordering() {
        return Duration.ofNanos(ordering);
    }

    /** {@return the time spent forming the matrices to factor} */
    public Duration assembly() {
        return Duration.ofNanos(assembly);
    }

    /** {@return the time spent factoring them} */
    public Duration factorisation() {
        return Duration.ofNanos(factorisation);
    }

    /** {@return the time spent in triangular solves} */
    public Duration solves() {
        return Duration.ofNanos(solves);
    }

    /** {@return the rest: scaling, products, step lengths, simplex pivots, postsolve and the check} */
    public Duration other() {
        return Duration.ofNanos(Math.max(0, total - presolve - ordering - assembly - factorisation - solves));
    }
}
