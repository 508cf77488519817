/** The versioned byte format of models and results, behind {@code toBytes} and Java serialisation. */
@NullMarked
package dev.fairway.stored;

import org.jspecify.annotations.NullMarked;
