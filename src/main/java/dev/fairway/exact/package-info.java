/** Linear programs in rational arithmetic: exact solves with a basis, refinement of the basis, and rational pivots. */
@NullMarked
package dev.fairway.exact;

import org.jspecify.annotations.NullMarked;
