package dev.fairway.check;

/** By how much a row or a column misses its condition, in the user's units. */
public record Excess(boolean isRow, int index, double amount) {}
