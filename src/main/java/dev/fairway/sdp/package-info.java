/**
 * Semidefinite programming by an infeasible predictor-corrector method with the HKM direction.
 *
 * <p>Write F(x) for {@code x1 F1 + ... + xm Fm}. The iterate is x with positive definite S and Y, and the residuals are
 * {@code R = F(x) - F0 - S} and {@code ri = ci - Fi.Y}. A step towards {@code S Y = mu I} has
 *
 * <pre>
 * dS = F(dx) + R
 * dY = mu inverse(S) - Y - sym(inverse(S) (dS Y + Q))</pre>
 *
 * where Q is the predictor's {@code dS dY}, or zero. Then {@code Fi.dY = ri} is a positive definite system for dx, whose
 * matrix is the Schur complement {@code Bij = Fi.(inverse(S) Fj Y)}.
 */
@NullMarked
package dev.fairway.sdp;

import org.jspecify.annotations.NullMarked;
