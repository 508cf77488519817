package dev.fairway.activeset;

import dev.fairway.model.Ending;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;

/** The work that a finish may still do, in rough nanoseconds. It is counted from the input alone, never from a clock. */
final class Allowance {
    /** One product added to a double-double sum. */
    static final double PRECISE_PRODUCT = 2.5;

    private final Control control;
    private double left;

    Allowance(double work, Control control) {
        this.control = control;
        left = work;
    }

    Control control() {
        return control;
    }

    void cutTo(double work) {
        left = Math.min(left, work);
    }

    /** Pays for work that is about to be done, or throws {@link Stopped}. */
    void spend(double work) {
        control.checkpoint();
        left -= work;
        if (left < 0) {
            throw new Stopped(Ending.ITERATION_LIMIT, "it used up its share of the work");
        }
    }
}
