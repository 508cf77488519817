package dev.fairway.model;

/** A problem with the user's names for it, its objective, its columns and its rows. The first two may be empty. */
public record NamedProblem(String name, String objectiveName, Problem problem, Names columns, Names rows) {

    /** For a problem of the solver's own making. */
    public static NamedProblem numbered(Problem problem) {
        return new NamedProblem(
                "", "", problem, Names.numbered("x", problem.columns()), Names.numbered("r", problem.rows()));
    }

    public NamedProblem withProblem(Problem changed) {
        return new NamedProblem(name, objectiveName, changed, columns, rows);
    }
}
