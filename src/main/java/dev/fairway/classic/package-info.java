/**
 * The textbook methods for linear programs, side by side. Each is an {@code Iteration} on one {@code StandardForm}, and
 * {@code Estimates} traces it and makes its claims. {@link dev.fairway.classic.ClassicMethod} and
 * {@link dev.fairway.classic.Centring} are the ways in.
 */
@NullMarked
package dev.fairway.classic;

import org.jspecify.annotations.NullMarked;
