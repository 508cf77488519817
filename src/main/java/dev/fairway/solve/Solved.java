package dev.fairway.solve;

/** What a solve of any kind found, and what it ran to find it. */
public record Solved<T>(T outcome, Summary summary) {}
