/** Problems and answers as plain data. */
@NullMarked
package dev.fairway.model;

import org.jspecify.annotations.NullMarked;
