/**
 * Model and basis files. {@link dev.fairway.io.ModelReader} is the way in: a {@link dev.fairway.io.Source} supplies
 * decompressed bytes, {@link dev.fairway.io.LineScanner} cuts them into lines and tokens without making strings, and
 * one reader for each format builds the model. A reader accepts what has one plausible meaning and refuses, with the
 * line, what has two. The rules are in docs/formats.md.
 */
@NullMarked
package dev.fairway.io;

import org.jspecify.annotations.NullMarked;
