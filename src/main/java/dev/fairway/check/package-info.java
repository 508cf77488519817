/** Verifies an answer against the model as the user gave it. It shares no code with the methods that it judges. */
@NullMarked
package dev.fairway.check;

import org.jspecify.annotations.NullMarked;
