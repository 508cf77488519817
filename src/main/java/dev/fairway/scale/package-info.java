/** Row and column scaling, and the change of variables that gives the interior methods their form. */
@NullMarked
package dev.fairway.scale;

import org.jspecify.annotations.NullMarked;
