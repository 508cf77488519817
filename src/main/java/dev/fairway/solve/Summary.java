package dev.fairway.solve;

import dev.fairway.run.Control;
import dev.fairway.run.Phase;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What every kind of result says about the solve behind it.
 *
 * @param asked the method that was asked for, or null for the automatic choice
 */
public record Summary(
        @Nullable Algorithm asked,
        Request.BackEnd askedBackEnd,
        double tolerance,
        List<AttemptRecord> attempts,
        List<String> warnings,
        Nanos nanos) {

    /** The wall time in all, and in each phase. */
    public record Nanos(long total, long presolve, long ordering, long assembly, long factorisation, long solves) {
        Nanos(Control control) {
            this(
                    control.elapsedNanos(),
                    control.nanosIn(Phase.PRESOLVE),
                    control.nanosIn(Phase.ORDERING),
                    control.nanosIn(Phase.ASSEMBLY),
                    control.nanosIn(Phase.FACTORISATION),
                    control.nanosIn(Phase.SOLVES));
        }
    }

    /** This with a warning in front of the others, and none of them twice. */
    public Summary warnedOf(String warning) {
        List<String> all =
                Stream.concat(Stream.of(warning), warnings.stream()).distinct().toList();
        return new Summary(asked, askedBackEnd, tolerance, attempts, all, nanos);
    }

    public long iterations() {
        long total = 0;
        for (AttemptRecord attempt : attempts) {
            total += attempt.iterations();
        }
        return total;
    }
}
