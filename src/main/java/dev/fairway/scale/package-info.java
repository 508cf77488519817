/** Row and column scaling. */
@NullMarked
package dev.fairway.scale;

import org.jspecify.annotations.NullMarked;
