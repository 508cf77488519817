/**
 * Sparse symmetric factorisation. An {@code Assembly} describes a matrix, an {@code Analysis} orders its pattern once,
 * and a {@code LinearAlgebra} back end opens a {@code Factorisation} that is then factored and solved many times.
 */
@NullMarked
package dev.fairway.factor;

import org.jspecify.annotations.NullMarked;
