/**
 * The order of attempts, for every kind of problem. Each public entry takes a {@link dev.fairway.solve.Request}, and
 * gives a checked outcome with the {@link dev.fairway.solve.Summary} of what ran. The methods are known only as {@link
 * dev.fairway.solve.Algorithm}s.
 */
@NullMarked
package dev.fairway.solve;

import org.jspecify.annotations.NullMarked;
