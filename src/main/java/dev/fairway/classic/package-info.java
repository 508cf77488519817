/**
 * The textbook methods for linear programs, side by side. {@code Conversion} brings any model to one {@code
 * StandardForm}; each method is an {@code Iteration} on that form; {@code Loop} runs it, traces it and has its answer
 * checked. {@link dev.fairway.classic.ClassicMethod} and {@link dev.fairway.classic.Centring} are the ways in.
 */
@NullMarked
package dev.fairway.classic;

import org.jspecify.annotations.NullMarked;
