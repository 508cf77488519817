/** What a running solve may spend, and how it is watched and stopped. */
@NullMarked
package dev.fairway.run;

import org.jspecify.annotations.NullMarked;
