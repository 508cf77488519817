/** The first-order method, which needs only products with A and its transpose. */
@NullMarked
package dev.fairway.pdlp;

import org.jspecify.annotations.NullMarked;
