package dev.fairway.model;

/** How a method ended. The first three are claims, which count only once they have been checked. */
public enum Ending {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    TIME_LIMIT,
    ITERATION_LIMIT,
    MEMORY_LIMIT,
    CANCELLED,
    NUMERICAL_FAILURE,
    /** The model or the options ask for something that cannot be done. */
    REFUSED,
    /** A bug of ours threw an exception. */
    INTERNAL_ERROR;

    public boolean isDefinite() {
        return this == OPTIMAL || this == INFEASIBLE || this == UNBOUNDED;
    }

    /** Whether another attempt could do better. */
    public boolean isFailure() {
        return this == NUMERICAL_FAILURE || this == INTERNAL_ERROR;
    }

    /** Whether it came by the clock or a signal, and so at no repeatable point. Nothing half done may then be an answer. */
    public boolean isUntimely() {
        return this == CANCELLED || this == TIME_LIMIT;
    }
}
