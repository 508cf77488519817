package dev.fairway.ipm;

import dev.fairway.model.Answer;

/** Judges a method's claim where it counts: on the model as the user gave it. */
@FunctionalInterface
public interface Referee {

    /** How well a claim holds. */
    enum Grade {
        FAILS,
        /** It may be reported, but a few more iterations are worth trying. */
        PASSES,
        /** It is within the tolerance that the user asked for. */
        CLEAR
    }

    /** Grades an optimum, a Farkas certificate, or a ray with or without its feasible point. */
    Grade grade(Answer claim);

    /** Whether an optimum must go on to a basis, whatever that costs. */
    default boolean needsBasis() {
        return false;
    }
}
