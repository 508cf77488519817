package dev.fairway.newton;

/** Hears of work that is about to be done, in predicted nanoseconds: a clock that reads the same on every run. */
@FunctionalInterface
public interface Work {
    Work UNCOUNTED = nanos -> {};

    void add(double nanos);
}
