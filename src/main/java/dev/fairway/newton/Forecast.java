package dev.fairway.newton;

/** Hears what a system will cost once it is analysed, and before it is allocated. It may throw to call the solve off. */
@FunctionalInterface
public interface Forecast {

    /** The costs are predicted nanoseconds, from counted work: they are the same on every run. */
    void planned(double factorisation, double solve);
}
