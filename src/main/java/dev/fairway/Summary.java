package dev.fairway;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What every kind of result says about the solve behind it. */
record Summary(
        Method asked,
        Backend askedBackend,
        double tolerance,
        List<Attempt> attempts,
        List<String> warnings,
        Timings timings) {

    /** Stops the clock. */
    Summary(Session session) {
        this(
                session.settings.method,
                session.settings.backend,
                session.settings.tolerance,
                session.attempts(),
                session.allWarnings(),
                new Timings(session.control));
    }

    long iterations() {
        long total = 0;
        for (Attempt attempt : attempts) {
            total += attempt.iterations();
        }
        return total;
    }

    /** The last attempt that ended as the solve did, or else the last of all. */
    @Nullable
    Attempt deciding(Status status) {
        for (int k = attempts.size() - 1; k >= 0; k--) {
            if (attempts.get(k).status() == status) {
                return attempts.get(k);
            }
        }
        return attempts.isEmpty() ? null : attempts.get(attempts.size() - 1);
    }
}
