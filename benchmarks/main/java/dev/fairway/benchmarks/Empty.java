package dev.fairway.benchmarks;

/** The program that a cold start is measured against. */
final class Empty {
    private Empty() {}

    public static void main(String[] arguments) {}
}
