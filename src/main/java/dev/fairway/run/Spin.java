package dev.fairway.run;

/**
 * Waiting without sleeping, for about as long as it takes to wake a thread: some 50 microseconds. It does not yield,
 * because two threads that yield to each other can stay on one processor while another is idle.
 */
public final class Spin {

    private static final int TURNS = 2500;

    private Spin() {}

    /** Spends one turn of a wait, counted from 0. Returns false once the waiter should sleep instead. */
    public static boolean pause(int turn) {
        Thread.onSpinWait();
        return turn < TURNS;
    }
}
