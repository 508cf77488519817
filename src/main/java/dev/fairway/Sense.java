package dev.fairway;

/** The direction of optimisation. */
public enum Sense {
    /** Make the objective as small as possible. */
    MINIMISE,
    /** Make the objective as large as possible. */
    MAXIMISE
}
