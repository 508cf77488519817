/**
 * Makes a problem smaller before it is solved, and maps the answer back.
 *
 * <p>{@link dev.fairway.presolve.Presolve} runs the rules on a {@code Draft}, the problem as it stands. Each rule has a
 * file of its own, and pushes an {@code Undo} on the {@code UndoStack} for each step that needs one.
 * {@link dev.fairway.presolve.Reduction} replays the stack backwards over a {@code Solution}. Every undo keeps the
 * optimality conditions, with z = c + Qx - A'y: a positive multiplier belongs to a lower bound and a negative one to
 * an upper bound. Certificates take the same path with costs and finite bounds read as zero.
 * {@link dev.fairway.presolve.CompressedProblem} goes further, with steps from which no basis comes back.
 */
@NullMarked
package dev.fairway.presolve;

import org.jspecify.annotations.NullMarked;
