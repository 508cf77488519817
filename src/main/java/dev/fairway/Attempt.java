package dev.fairway;

import dev.fairway.newton.Engine;
import dev.fairway.solve.AttemptRecord;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One try at a model: what ran, and how it ended. */
public final class Attempt {
    private final AttemptRecord attempt;
    private final Engine.@Nullable Use use;

    Attempt(AttemptRecord attempt) {
        this.attempt = attempt;
        use = attempt.use();
    }

    /** {@return the method, which is never {@link Method#AUTO}} */
    public Method method() {
        return Translation.method(attempt.algorithm());
    }

    /** {@return the back end, which is never {@link Backend#AUTO}} */
    public Backend backend() {
        return attempt.nativeBackEnd() ? Backend.NATIVE : Backend.JAVA;
    }

    /** {@return the factoriser, unless no Newton system was factored} */
    public Optional<Factoriser> factoriser() {
        return use == null ? Optional.empty() : Optional.of(use.cholmod() ? Factoriser.CHOLMOD : Factoriser.OWN);
    }

    /** {@return the form of the Newton system, if one was factored: "normal", "augmented" or "dual"} */
    public Optional<String> system() {
        return use == null ? Optional.empty() : Optional.of(use.system().label());
    }

    /** {@return the entries in that system's factor, or 0} */
    public long factorNonzeros() {
        return use == null ? 0 : use.factorNonzeros();
    }

    /** {@return the floating-point operations of one factorisation of it, or 0} */
    public double factorFlops() {
        return use == null ? 0 : use.flops();
    }

    /** {@return whether its ordering and analysis came from an earlier solve} */
    public boolean reusedAnalysis() {
        return use != null && use.reused();
    }

    /** {@return whether the method worked on the presolved model} */
    public boolean presolved() {
        return attempt.presolved();
    }

    /**
     * {@return how it ended} A claim that failed the check is {@link Status#NUMERICAL_FAILURE}. A bug of ours is {@link
     * Status#ERROR}, and the message names the exception as an internal error.
     */
    public Status status() {
        return Translation.status(attempt.ending());
    }

    /** {@return more about its purpose or its end, or an empty string} */
    public String message() {
        return attempt.message();
    }

    /** {@return its factorised steps or, for simplex, its pivots} */
    public long iterations() {
        return attempt.iterations();
    }

    @Override
    public String toString() {
        return method() + (presolved() ? "" : " without presolve") + " on " + backend() + ": " + status() + " after "
                + iterations() + " iterations" + (message().isEmpty() ? "" : " (" + message() + ")");
    }
}
