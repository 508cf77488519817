/**
 * The LU factors of a simplex basis. {@link dev.fairway.simplex.lu.LuFactor} solves and updates; the factors are made by
 * peeling singletons, Markowitz elimination of the kernel that remains, and dense elimination once that has filled in.
 */
@NullMarked
package dev.fairway.simplex.lu;

import org.jspecify.annotations.NullMarked;
