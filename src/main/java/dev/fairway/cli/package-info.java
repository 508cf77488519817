/**
 * The command line. Each command is one {@link dev.fairway.cli.Command} listed in {@link dev.fairway.cli.Main}; its table
 * of options drives parsing, help and shell completion alike. All solving goes through the public API.
 */
@NullMarked
package dev.fairway.cli;

import org.jspecify.annotations.NullMarked;
