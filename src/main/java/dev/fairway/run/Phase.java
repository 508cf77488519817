package dev.fairway.run;

/** The parts of a solve that are timed apart. */
public enum Phase {
    PRESOLVE,
    ORDERING,
    ASSEMBLY,
    FACTORISATION,
    SOLVES
}
