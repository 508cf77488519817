package dev.fairway;

import dev.fairway.model.Ending;
import dev.fairway.solve.AttemptRecord;
import dev.fairway.solve.Summary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What every kind of result has: how the solve ended, what ran, and how long it took. */
public abstract sealed class AbstractResult permits Result, SemidefiniteResult, ComplementarityResult {
    private final Status status;
    private final String message;
    private final @Nullable Accuracy accuracy;
    private final Summary summary;
    private final List<Attempt> attempts;

    /** For the kinds of model whose check knows only one accuracy. */
    AbstractResult(Ending ending, String message, Summary summary) {
        this(ending, message, ending.isDefinite() ? Accuracy.TOLERANCE : null, summary);
    }

    AbstractResult(Ending ending, String message, @Nullable Accuracy accuracy, Summary summary) {
        this.status = Translation.status(ending);
        this.message = message;
        this.accuracy = accuracy;
        this.summary = summary;
        List<Attempt> all = new ArrayList<>();
        for (AttemptRecord attempt : summary.attempts()) {
            all.add(new Attempt(attempt));
        }
        attempts = List.copyOf(all);
    }

    final Summary summary() {
        return summary;
    }

    /** {@return how the solve ended} */
    public final Status status() {
        return status;
    }

    /** {@return why it ended so, in words; it may be empty for an optimum} */
    public final String message() {
        return message;
    }

    /**
     * {@return how closely a definite result holds} It is empty for any other, and for a result stored by an earlier
     * release that today's check rejects.
     */
    public final Optional<Accuracy> accuracy() {
        return Optional.ofNullable(accuracy);
    }

    /** {@return what the solve found doubtful, such as a fallback from the native back end and its reason} */
    public final List<String> warnings() {
        return summary.warnings();
    }

    /** {@return the factorised steps and simplex pivots of all attempts} */
    public final long iterations() {
        return summary.iterations();
    }

    /** {@return every try, in order; there is none if the solve was refused or stopped before a method began} */
    public final List<Attempt> attempts() {
        return attempts;
    }

    /** {@return the attempt that gave the answer, if there was any} */
    public final Optional<Attempt> decidingAttempt() {
        return Optional.ofNullable(deciding());
    }

    /** {@return the method that gave the answer, or without any attempt, the one asked for} */
    public final Method method() {
        Attempt attempt = deciding();
        return attempt == null ? Translation.method(summary.asked()) : attempt.method();
    }

    /** {@return the back end that gave the answer, or without any attempt, the one asked for} */
    public final Backend backend() {
        Attempt attempt = deciding();
        return attempt == null ? Translation.backend(summary.askedBackEnd()) : attempt.backend();
    }

    /** {@return where the time went} */
    public final Timings timings() {
        return new Timings(summary.nanos());
    }

    /** {@return the stopping tolerance that the solve was given} */
    public final double tolerance() {
        return summary.tolerance();
    }

    /**
     * Writes the result as one JSON object on one line, in the form that the command line prints and checks.
     *
     * @param out where to write
     * @param values whether to include the point and any certificate
     * @throws IOException if writing fails
     */
    public abstract void writeJson(Appendable out, boolean values) throws IOException;

    /** {@return the JSON object with its values, as a string} */
    public final String toJson() {
        StringBuilder text = new StringBuilder();
        try {
            writeJson(text, true);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** The last attempt that ended as the solve did, or else the last of all. */
    private @Nullable Attempt deciding() {
        for (int k = attempts.size() - 1; k >= 0; k--) {
            if (attempts.get(k).status() == status) {
                return attempts.get(k);
            }
        }
        return attempts.isEmpty() ? null : attempts.get(attempts.size() - 1);
    }

    final String describe(String detail) {
        return status + ": " + detail + " (" + method() + ", " + iterations() + " iterations)";
    }

    final <T> T present(@Nullable T part, String what) {
        if (part == null) {
            throw new IllegalStateException("the result has no " + what + ": it is " + status + " (" + message + ")");
        }
        return part;
    }
}
