package dev.fairway.simplex.lu;

import java.util.Arrays;

/**
 * A vector on its way through a solve, numbered in pivot order, with a bit for each entry that may be nonzero. A sweep
 * jumps from bit to bit, so a hypersparse solve costs its arithmetic and one word for 64 rows, with no search for its
 * pattern. For a solve that is expected to be heavy, all bits are set at the start and none on the way.
 */
final class Accumulator {
    /** Keeping the bits pays while a solve has fewer multiplications than this many for each row. */
    private static final int MARKING_LIMIT = 3;

    /** One longer than the vector: the last entry is always zero. */
    final double[] value;

    /** Multiplications since {@link #begin}. */
    long products;

    /** Lines and entries visited since {@link #begin}. */
    long visits;

    private final int length;
    private final long[] bits;
    private boolean marking;

    Accumulator(int length) {
        this.length = length;
        value = new double[length + 1];
        bits = new long[(length + 63) >> 6];
    }

    void begin(WorkVector source) {
        products = 0;
        visits = 0;
        marking = source.typicalProducts < (long) MARKING_LIMIT * length;
        if (!marking && length > 0) {
            Arrays.fill(bits, -1L);
            bits[bits.length - 1] = -1L >>> -length;
        }
    }

    void set(int k, double entry) {
        value[k] = entry;
        bits[k >> 6] |= 1L << k;
    }

    /** Subtracts entry k times the given line. */
    void eliminate(int k, Lines lines, int line) {
        double factor = value[k];
        if (Math.abs(factor) <= WorkVector.NOISE) {
            return;
        }
        double[] x = value;
        int[] index = lines.index;
        double[] entry = lines.value;
        int from = lines.start[line];
        int to = lines.end[line];
        if (marking) {
            long[] marks = bits;
            for (int p = from; p < to; p++) {
                int i = index[p];
                x[i] -= factor * entry[p];
                marks[i >> 6] |= 1L << i;
            }
        } else {
            for (int p = from; p < to; p++) {
                x[index[p]] -= factor * entry[p];
            }
        }
        products += to - from;
        visits++;
    }

    /** Solves with a unit triangle whose lines reach only later entries. */
    void sweepUp(Lines lines) {
        long[] live = lines.live;
        for (int word = 0; word < bits.length; word++) {
            long waiting = bits[word] & live[word];
            while (waiting != 0) {
                int k = (word << 6) + Long.numberOfTrailingZeros(waiting);
                eliminate(k, lines, k);
                waiting = marking ? bits[word] & live[word] & (-2L << k) : waiting & (waiting - 1);
            }
        }
    }

    /** Solves with a unit triangle whose lines reach only earlier entries. */
    void sweepDown(Lines lines) {
        long[] live = lines.live;
        for (int word = bits.length - 1; word >= 0; word--) {
            long waiting = bits[word] & live[word];
            while (waiting != 0) {
                int k = (word << 6) + 63 - Long.numberOfLeadingZeros(waiting);
                eliminate(k, lines, k);
                waiting = (marking ? bits[word] & live[word] : waiting) & ((1L << k) - 1);
            }
        }
    }

    /** Lists the significant entries, and returns their number. */
    int pack(int[] index, double[] entries) {
        int count = 0;
        for (int word = 0; word < bits.length; word++) {
            for (long waiting = bits[word]; waiting != 0; waiting &= waiting - 1) {
                int k = (word << 6) + Long.numberOfTrailingZeros(waiting);
                index[count] = k;
                entries[count] = value[k];
                count += WorkVector.significant(value[k]);
            }
        }
        return count;
    }

    /** Moves the significant entries out, as {@link #pack} lists them, and leaves zeros. */
    int drain(int[] index, double[] entries) {
        int count = 0;
        double[] x = value;
        for (int word = 0; word < bits.length; word++) {
            long waiting = bits[word];
            if (waiting != 0) {
                bits[word] = 0;
                do {
                    int k = (word << 6) + Long.numberOfTrailingZeros(waiting);
                    double entry = x[k];
                    x[k] = 0;
                    index[count] = k;
                    entries[count] = entry;
                    count += WorkVector.significant(entry);
                    waiting &= waiting - 1;
                } while (waiting != 0);
            }
        }
        return count;
    }

    /** The work since {@link #begin}, for a result with that many entries. */
    long work(int entries) {
        return 60 + 2L * bits.length + 12 * visits + 5L * entries + (marking ? 2 * products : products + 3L * length);
    }
}
