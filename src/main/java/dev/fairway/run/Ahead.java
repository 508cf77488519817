package dev.fairway.run;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A source of fresh objects, the next of which an idle thread can make before it is wanted. */
public final class Ahead<T> {
    private final Supplier<T> maker;
    private volatile boolean expected;
    private @Nullable T made;

    /** What the maker returns must not depend on when it runs, or on which thread. */
    public Ahead(Supplier<T> maker) {
        this.maker = maker;
    }

    public void expect(Workers workers) {
        if (!expected) {
            expected = true;
            workers.whenIdle(this::make);
        }
    }

    /** Waits for an object that is being made, or makes one. */
    public synchronized T take() {
        T next = made;
        made = null;
        expected = false;
        return next == null ? maker.get() : next;
    }

    private synchronized void make() {
        if (expected && made == null) {
            made = maker.get();
        }
    }
}
