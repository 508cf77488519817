package dev.fairway.io;

import dev.fairway.model.Semidefinite;

/**
 * What an SDPA file holds.
 *
 * @param integerLine the line that starts a list of integer variables, or 0 if there is none
 */
public record SdpaFile(Semidefinite problem, long integerLine) {}
