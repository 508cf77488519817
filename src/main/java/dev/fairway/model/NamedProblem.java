package dev.fairway.model;

import org.jspecify.annotations.Nullable;

/**
 * A problem with the user's names for it, its objective, its columns and its rows. The first two may be empty.
 *
 * @param exact null unless the model was read exactly, or built with decimals
 */
public record NamedProblem(
        String name,
        String objectiveName,
        Problem problem,
        Names columns,
        Names rows,
        @Nullable ExactData exact) {

    public NamedProblem(String name, String objectiveName, Problem problem, Names columns, Names rows) {
        this(name, objectiveName, problem, columns, rows, null);
    }

    /** For a problem of the solver's own making. */
    public static NamedProblem numbered(Problem problem) {
        return new NamedProblem(
                "", "", problem, Names.numbered("x", problem.columns()), Names.numbered("r", problem.rows()));
    }

    /** The same names for a problem that is all doubles. */
    public NamedProblem withProblem(Problem changed) {
        return withProblem(changed, null);
    }

    public NamedProblem withProblem(Problem changed, @Nullable ExactData changedExact) {
        return new NamedProblem(name, objectiveName, changed, columns, rows, changedExact);
    }
}
