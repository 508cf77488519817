package dev.fairway.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** A solver in a comparison. It runs in another process, so that it can be killed at its limit. */
interface Contestant extends AutoCloseable {
    /** The seconds allowed for starting and reading, which the limit does not cover. */
    double READING_ALLOWANCE = 120;

    /** What it needs and does not find, if anything. */
    default Optional<String> missing() {
        return Optional.empty();
    }

    /** Whether its definite answers have passed Fairway's check, and so may serve as references. */
    boolean isFairway();

    /** Solves a plain file once. */
    Measurement solve(Path file, double limit) throws IOException, InterruptedException;

    @Override
    default void close() {}
}
