/**
 * Finishes a convex quadratic program from a point near its optimum. {@link dev.fairway.activeset.Finished} is the way in. {@code ActiveSetMethod} guesses
 * which bounds hold there, solves the optimality conditions on them to the last bit, and corrects the guess. Columns
 * count first and then rows, so position n + i is row i.
 */
@NullMarked
package dev.fairway.activeset;

import org.jspecify.annotations.NullMarked;
