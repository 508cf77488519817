package dev.fairway.factor;

/** What is known about a factor from the pattern of its matrix alone. */
public final class Analysis {
    private Analysis() {}
}
