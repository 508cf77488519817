package dev.fairway.run;

import dev.fairway.model.Ending;
import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.BooleanSupplier;

/** What one solve may spend, and what it has spent: its deadline, cancellation, memory limit, threads and timers. */
public final class Control implements AutoCloseable {
    private static final List<String> UNITS = List.of("KB", "MB", "GB", "TB");
    private static final int PHASES = Phase.values().length;

    private final Thread owner = Thread.currentThread();
    private final long startNanos = System.nanoTime();
    private final AtomicLongArray phaseNanos = new AtomicLongArray(PHASES);
    private final long nanosAllowed;
    private final long nanosLeft;
    private final long bytesAllowed;
    private final BooleanSupplier cancelled;
    private final Workers workers;

    /** Starts the clock. An interrupt of the calling thread cancels the solve, and stays set. */
    public Control(int threads, long nanosAllowed, long bytesAllowed, BooleanSupplier cancelled) {
        this(threads, nanosAllowed, 0, bytesAllowed, cancelled);
    }

    /** The same, when earlier work has spent part of the time allowed. */
    public Control(int threads, long nanosAllowed, long nanosSpent, long bytesAllowed, BooleanSupplier cancelled) {
        this.workers = new Workers(threads);
        this.nanosAllowed = nanosAllowed;
        this.nanosLeft = nanosAllowed - nanosSpent;
        this.bytesAllowed = bytesAllowed;
        this.cancelled = cancelled;
    }

    public static Control unlimited(int threads) {
        return new Control(threads, Long.MAX_VALUE, Long.MAX_VALUE, () -> false);
    }

    public Workers workers() {
        return workers;
    }

    /** Whether {@link #checkpoint} would throw. Any thread may ask; it costs about one clock reading. */
    public boolean mustStop() {
        return isCancelled() || elapsedNanos() >= nanosLeft;
    }

    /** Throws {@link Stopped} once the solve is cancelled or out of time. Long work calls it every few milliseconds. */
    public void checkpoint() {
        if (isCancelled()) {
            throw new Stopped(Ending.CANCELLED, "the solve was cancelled");
        }
        if (elapsedNanos() >= nanosLeft) {
            throw new Stopped(Ending.TIME_LIMIT, timeLimitReached(nanosAllowed));
        }
    }

    public boolean allowsMemory(long bytes) {
        return bytes <= bytesAllowed;
    }

    /** Throws {@link Stopped} if a predicted allocation, named as in "the factor", is over the memory limit. */
    public void requireMemory(long bytes, String purpose) {
        if (!allowsMemory(bytes)) {
            // Rounded up, so that it never reads as the limit itself.
            String needs =
                    purpose + " needs " + (bytes < 10 << 20 ? bytes + " bytes" : (((bytes - 1) >> 20) + 1) + " MB");
            throw new Stopped(Ending.MEMORY_LIMIT, needs + ", over the memory limit of " + size(bytesAllowed));
        }
    }

    public static String timeLimitReached(long nanos) {
        return "the time limit of "
                + BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString() + " s was reached";
    }

    /** A limit as its user would have written it: in the largest unit that gives these bytes with two decimals. */
    public static String size(long bytes) {
        for (int k = UNITS.size(); k > 0; k--) {
            double rounded = Math.rint(Math.scalb(100.0 * bytes, -10 * k)) / 100;
            if (rounded >= 1 && (long) Math.scalb(rounded, 10 * k) == bytes) {
                return BigDecimal.valueOf(rounded).stripTrailingZeros().toPlainString() + " " + UNITS.get(k - 1);
            }
        }
        return bytes + " bytes";
    }

    /** Charges a phase with the time since an earlier {@link System#nanoTime}. */
    public void charge(Phase phase, long sinceNanos) {
        phaseNanos.addAndGet(slot(phase), System.nanoTime() - sinceNanos);
    }

    public long nanosIn(Phase phase) {
        return phaseNanos.get(slot(phase));
    }

    public long elapsedNanos() {
        return System.nanoTime() - startNanos;
    }

    /** Ends the solve's threads and waits for them. */
    @Override
    public void close() {
        workers.close();
    }

    @SuppressWarnings("EnumOrdinal")
    private static int slot(Phase phase) {
        return phase.ordinal();
    }

    private boolean isCancelled() {
        return owner.isInterrupted() || cancelled.getAsBoolean();
    }
}
