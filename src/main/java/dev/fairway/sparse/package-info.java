/** Compressed-column matrices, dense vectors and growing primitive arrays. */
@NullMarked
package dev.fairway.sparse;

import org.jspecify.annotations.NullMarked;
