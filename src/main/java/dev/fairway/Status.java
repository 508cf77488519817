package dev.fairway;

import java.util.Locale;

/** How a solve ended. The first three are definite, and have been checked on the model as it was given. */
public enum Status {
    /** The result holds an optimal point and its duals. */
    OPTIMAL,
    /** No point satisfies the constraints. The result holds a certificate, or names bounds that cross. */
    INFEASIBLE,
    /** The objective improves without limit. The result holds a feasible point and a ray. */
    UNBOUNDED,
    /** The time limit was reached. */
    TIME_LIMIT,
    /** The iteration limit was reached. */
    ITERATION_LIMIT,
    /** The solve needs more memory than the limit allows, or than there is. */
    MEMORY_LIMIT,
    /** The solve was cancelled, or its thread interrupted. */
    CANCELLED,
    /** No attempt reached an answer that passes the check. */
    NUMERICAL_FAILURE,
    /**
     * The request was refused: the objective is not convex, say, or the back end asked for cannot load. A message that
     * names an internal error reports a bug of ours.
     */
    ERROR;

    /** {@return whether this is a checked verdict: optimal, infeasible or unbounded} */
    public boolean isDefinite() {
        return this == OPTIMAL || this == INFEASIBLE || this == UNBOUNDED;
    }

    /** {@return the name used in JSON and on the command line, such as {@code time_limit}} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
