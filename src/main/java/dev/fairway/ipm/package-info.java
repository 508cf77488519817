/**
 * The predictor-corrector interior-point method, plain and on the homogeneous self-dual embedding; and the termination
 * that all interior methods share.
 */
@NullMarked
package dev.fairway.ipm;

import org.jspecify.annotations.NullMarked;
