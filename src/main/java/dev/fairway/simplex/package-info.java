/**
 * The revised simplex method with bounds, crossover and ranging. {@link dev.fairway.simplex.Simplex}, {@link
 * dev.fairway.simplex.SimplexRun} and {@link dev.fairway.simplex.Ranging} are the entry points.
 *
 * <p>Inside, the problem is scaled and reads Ax + s = 0 with bounds on x and on the logicals s. Variables 0 to n - 1
 * are the columns and variable n + i is the logical of row i. A <i>position</i> is a place in the basis.
 */
@NullMarked
package dev.fairway.simplex;

import org.jspecify.annotations.NullMarked;
