package dev.fairway.model;

/** A problem with the user's names for it, its objective, its columns and its rows. The first two may be empty. */
public record NamedProblem(String name, String objectiveName, Problem problem, Names columns, Names rows) {

    public NamedProblem withProblem(Problem changed) {
        return new NamedProblem(name, objectiveName, changed, columns, rows);
    }
}
