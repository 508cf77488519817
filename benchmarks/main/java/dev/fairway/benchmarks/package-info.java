/**
 * The tools that measure Fairway. {@link dev.fairway.benchmarks.Main} lists the commands. In a comparison each {@code
 * Contestant} solves each {@code Instance} in a {@code Child} process, which can be killed; the {@code Ledger} keeps a
 * row for each solve, and the {@code Report} is made from ledgers alone.
 */
@NullMarked
package dev.fairway.benchmarks;

import org.jspecify.annotations.NullMarked;
