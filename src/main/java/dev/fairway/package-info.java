/**
 * The whole public API. Build a {@link dev.fairway.Model} or read one, pass it to {@link dev.fairway.Fairway#solve}, and
 * query the {@link dev.fairway.Result}. Models, options and results are immutable, and safe to share between threads.
 * No argument may be null, and arrays are copied on the way in and on the way out.
 */
@NullMarked
package dev.fairway;

import org.jspecify.annotations.NullMarked;
