/** The linear system behind every interior-point step: which form of it to factor, on which back end, and how to solve it accurately. */
@NullMarked
package dev.fairway.newton;

import org.jspecify.annotations.NullMarked;
