package dev.fairway.solve;

import dev.fairway.check.ExactChecker;
import dev.fairway.model.ExactAnswer;
import org.jspecify.annotations.Nullable;

/** A claim that holds exactly, what the check derived from it, and the nearest doubles of that proof's two vectors. */
public record Proved(
        ExactAnswer claim, ExactChecker.Proof proof, double @Nullable [] variables, double @Nullable [] prices) {}
