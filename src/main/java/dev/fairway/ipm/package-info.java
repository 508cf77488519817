/** The predictor-corrector interior-point method, plain and on the homogeneous self-dual embedding. */
@NullMarked
package dev.fairway.ipm;

import org.jspecify.annotations.NullMarked;
