package dev.fairway.exact;

import dev.fairway.model.Ending;
import dev.fairway.model.Fractions;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import java.math.BigInteger;

/** Counts the work of the long arithmetic, in units of roughly a nanosecond, and holds it to the solve's limits. */
public final class Budget {
    private static final long BETWEEN_CHECKPOINTS = 200_000;

    /** What an operation on a BigInteger costs however short that is, in work and in bytes. */
    private static final int OVERHEAD = 64;

    private final Control control;
    private final long most;
    private long spent;
    private long nextCheckpoint;

    public Budget(Control control, long mostWork) {
        this.control = control;
        this.most = mostWork;
    }

    /** For work outside a solve, which nothing may stop. */
    public static Budget unchecked() {
        Budget budget = new Budget(Control.unlimited(1), Long.MAX_VALUE);
        budget.nextCheckpoint = Long.MAX_VALUE;
        return budget;
    }

    Control control() {
        return control;
    }

    void spend(long work) {
        spent += work;
        if (spent >= nextCheckpoint) {
            nextCheckpoint = spent + BETWEEN_CHECKPOINTS;
            control.checkpoint();
            if (spent > most) {
                throw new Stopped(Ending.NUMERICAL_FAILURE, "it would take more than its share of the work");
            }
        }
    }

    BigInteger times(BigInteger a, BigInteger b) {
        spend(OVERHEAD + (a.bitLength() / Long.SIZE + 1L) * (b.bitLength() / Long.SIZE + 1L));
        return a.multiply(b);
    }

    /** Throws {@link Stopped} unless there is room for so many numbers of this length. */
    public void requireRoom(long count, long bits) {
        if (bits > Fractions.MOST_BITS) {
            throw new Stopped(Ending.MEMORY_LIMIT, "the fractions are too long: " + Fractions.LIMIT);
        }
        control.requireMemory(count * (OVERHEAD + bits / Byte.SIZE), "the rational arithmetic");
    }
}
