package dev.fairway.ipm;

import dev.fairway.newton.NewtonSystem;

/** When factors in double-double arithmetic are worth their cost. */
final class Precision {
    /** Such a factorisation takes under a millisecond. */
    private static final double TRIFLING_FLOPS = 2e5;

    /** Such a one takes a few tenths of a second. */
    private static final double AFFORDABLE_FLOPS = 1e8;

    private Precision() {}

    /** Whether they cost too little to leave any doubt about an optimum. */
    static boolean isTrifling(NewtonSystem system) {
        return system.preciseFlops() <= TRIFLING_FLOPS;
    }

    /** Whether they are better than no answer, or than one that may be wrong. */
    static boolean isAffordable(NewtonSystem system) {
        return system.preciseFlops() <= AFFORDABLE_FLOPS;
    }
}
