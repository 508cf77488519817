package dev.fairway;

import dev.fairway.check.Finding;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;

/** An answer in the terms of the user's model, with what the check found. */
record Outcome(Answer answer, Finding finding) {

    static Outcome stopped(Ending ending, String reason) {
        return new Outcome(Answer.stopped(ending, reason), Finding.of(false, "the answer makes no claim"));
    }

    /** Whether another attempt could do better. */
    boolean isFailure() {
        return answer.ending() == Ending.NUMERICAL_FAILURE;
    }
}
