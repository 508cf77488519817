package dev.fairway.cli;

import dev.fairway.Status;

/** The exit statuses. Of several, the highest counts. */
final class Exit {
    static final int SUCCESS = 0;

    /** A solve stopped without a definite answer, or an answer does not hold. */
    static final int UNPROVED = 1;

    static final int BAD_INPUT = 2;

    private Exit() {}

    static int of(Status status) {
        if (status == Status.ERROR) {
            return BAD_INPUT;
        }
        return status.isDefinite() ? SUCCESS : UNPROVED;
    }
}
