package dev.fairway.run;

/**
 * Waiting without sleeping, for about twice as long as it takes to wake a thread. After the first microseconds each turn
 * offers the processor to others, so a machine with more threads than processors loses little.
 */
public final class Spin {

    private static final int BUSY_TURNS = 128;
    private static final int YIELDING_TURNS = 256;

    private Spin() {}

    /** Spends one turn of a wait, counted from 0. Returns false once the waiter should sleep instead. */
    @SuppressWarnings("ThreadPriorityCheck")
    public static boolean pause(int turn) {
        if (turn < BUSY_TURNS) {
            Thread.onSpinWait();
        } else {
            Thread.yield();
        }
        return turn < BUSY_TURNS + YIELDING_TURNS;
    }
}
