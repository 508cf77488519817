package dev.fairway.run;

import dev.fairway.model.Ending;

/** Unwinds a solve that must end now: a limit, a cancellation or a back-end failure. It never reaches the user. */
public final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Ending ending;
    private final String reason;

    public Stopped(Ending ending, String reason) {
        super(reason, null, false, false);
        this.ending = ending;
        this.reason = reason;
    }

    /** The model or the options ask for something that cannot be done. */
    public static Stopped refusal(String reason) {
        return new Stopped(Ending.REFUSED, reason);
    }

    public Ending ending() {
        return ending;
    }

    public String reason() {
        return reason;
    }
}
