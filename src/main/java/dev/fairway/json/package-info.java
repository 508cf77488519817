/** Writes JSON, so that the library needs no other jar to give its answers in that form. */
@NullMarked
package dev.fairway.json;

import org.jspecify.annotations.NullMarked;
