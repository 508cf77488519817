/**
 * Finds an irreducible infeasible subset of a problem's rows and column bounds. The members that a Farkas certificate
 * rests on are infeasible by themselves; each is then dropped in turn, and simplex either finds a smaller certificate or
 * a point that shows the member to be necessary.
 */
@NullMarked
package dev.fairway.conflict;

import org.jspecify.annotations.NullMarked;
