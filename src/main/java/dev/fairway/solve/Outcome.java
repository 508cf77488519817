package dev.fairway.solve;

import dev.fairway.check.Finding;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.run.Stopped;
import org.jspecify.annotations.Nullable;

/**
 * An answer in the terms of the user's model, with what the check found.
 *
 * @param staged the same answer as the method gave it, if one did
 * @param proved the same answer in fractions, if it holds exactly
 */
public record Outcome(
        Answer answer,
        Finding finding,
        @Nullable Answer staged,
        @Nullable Proved proved) {
    private static final String NO_CLAIM = "the answer makes no claim";

    public Outcome(Answer answer, Finding finding, @Nullable Answer staged) {
        this(answer, finding, staged, null);
    }

    static Outcome stopped(Ending ending, String reason) {
        return new Outcome(Answer.stopped(ending, reason), Finding.of(false, NO_CLAIM), null);
    }

    static Outcome of(Stopped stop) {
        return stopped(stop.ending(), stop.reason());
    }

    Ending ending() {
        return answer.ending();
    }

    /** The same point and basis under a stop. */
    Outcome endedBy(Ending ending, String reason) {
        return new Outcome(
                new Answer(ending, reason, answer.x(), answer.y(), null, answer.vertex()),
                finding.failing(NO_CLAIM),
                staged);
    }

    boolean isFailure() {
        return ending().isFailure();
    }
}
