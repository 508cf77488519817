package dev.fairway.simplex.lu;

import dev.fairway.run.Control;

/** Counts work in units of roughly a nanosecond. The count depends on the input alone, so choices may rest on it. */
public final class Meter {
    private static final long CHECKPOINT_INTERVAL = 200_000;

    private Control control;
    private long total;
    private long nextCheckpoint;

    public Meter(Control control) {
        this.control = control;
    }

    /** Counts from nothing, for another solve. */
    public Meter restart(Control newControl) {
        control = newControl;
        total = 0;
        nextCheckpoint = 0;
        return this;
    }

    public void add(long work) {
        total += work;
    }

    public long total() {
        return total;
    }

    /** Lets the solve be stopped here, if enough work has passed since it last could be. */
    public void checkpoint() {
        if (total >= nextCheckpoint) {
            nextCheckpoint = total + CHECKPOINT_INTERVAL;
            control.checkpoint();
        }
    }

    void requireMemory(long bytes) {
        control.requireMemory(bytes, "the factor of the basis");
    }
}
