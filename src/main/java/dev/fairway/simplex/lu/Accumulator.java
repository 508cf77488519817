package dev.fairway.simplex.lu;

import java.util.Arrays;

/**
 * A vector on its way through a solve, numbered by slot, with a bit for each entry that may be nonzero. A sweep
 * jumps from bit to bit, so a hypersparse solve costs little more than its arithmetic, with no search for its
 * pattern. For a solve that is expected to be heavy, all bits are set at the start and none on the way.
 */
final class Accumulator {
    /** Keeping the bits pays while a solve has fewer multiplications than this many for each row. */
    private static final int MARKING_LIMIT = 3;

    /** Words are skipped in groups of eight, which is 512 entries. */
    private static final int GROUP_SHIFT = 3;

    private static final int IN_GROUP = (1 << GROUP_SHIFT) - 1;

    private final boolean[] occupied;
    private final double[] value;
    private final long[] bits;
    private int length;
    private int words;
    private boolean marking;
    private long products;
    private long visits;

    Accumulator(int capacity) {
        value = new double[capacity];
        bits = new long[SparseLines.words(capacity)];
        occupied = new boolean[(bits.length >> GROUP_SHIFT) + 1];
    }

    void begin(long expectedProducts, int slots) {
        length = slots;
        words = SparseLines.words(slots);
        products = 0;
        visits = 0;
        marking = expectedProducts < (long) MARKING_LIMIT * slots;
        if (!marking && slots > 0) {
            Arrays.fill(occupied, true);
            Arrays.fill(bits, 0, words, -1L);
            bits[words - 1] = -1L >>> -slots;
        }
    }

    /** The work of the sweeps since {@link #begin}. */
    long work() {
        return 12 * visits + (marking ? 2 * products : products);
    }

    /** Returns all the work of a solve. */
    long end(WorkVector result) {
        result.typicalProducts += (products - result.typicalProducts) >> 3;
        return 200 + words + work() + 8L * result.count + (marking ? 0 : 3L * length);
    }

    void set(int k, double entry) {
        value[k] = entry;
        bits[k >> 6] |= 1L << k;
        occupied[k >> (6 + GROUP_SHIFT)] = true;
    }

    /** The first word from this one up that may hold a bit. */
    private int upFrom(int first) {
        int word = first;
        while (word < words && !occupied[word >> GROUP_SHIFT]) {
            word = (word | IN_GROUP) + 1;
        }
        return word;
    }

    /** The first word from this one down that may hold a bit. */
    private int downFrom(int first) {
        int word = first;
        while (word >= 0 && !occupied[word >> GROUP_SHIFT]) {
            word = (word & ~IN_GROUP) - 1;
        }
        return word;
    }

    /** Zeroes the entries of a bit set. */
    void discard(long[] unwanted) {
        for (int word = upFrom(0); word < words; word = upFrom(word + 1)) {
            long waiting = bits[word] & unwanted[word];
            if (waiting != 0) {
                if (marking) {
                    bits[word] ^= waiting;
                }
                do {
                    value[(word << 6) + Long.numberOfTrailingZeros(waiting)] = 0;
                    waiting &= waiting - 1;
                } while (waiting != 0);
            }
        }
    }

    /** Subtracts entry k times line k. */
    private void eliminate(int k, SparseLines lines) {
        double factor = value[k];
        if (Math.abs(factor) <= WorkVector.NOISE) {
            return;
        }
        double[] x = value;
        int[] index = lines.index;
        double[] entry = lines.value;
        int from = lines.start[k];
        int to = lines.end[k];
        if (marking) {
            long[] marks = bits;
            boolean[] groups = occupied;
            for (int p = from; p < to; p++) {
                int i = index[p];
                x[i] -= factor * entry[p];
                marks[i >> 6] |= 1L << i;
                groups[i >> (6 + GROUP_SHIFT)] = true;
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
    void sweepUp(SparseLines lines) {
        long[] live = lines.live;
        for (int word = upFrom(0); word < words; word = upFrom(word + 1)) {
            long waiting = bits[word] & live[word];
            while (waiting != 0) {
                int k = (word << 6) + Long.numberOfTrailingZeros(waiting);
                eliminate(k, lines);
                waiting = marking ? bits[word] & live[word] & (-2L << k) : waiting & (waiting - 1);
            }
        }
    }

    /** Solves with a unit triangle whose lines reach only earlier entries, for the lines of a range. */
    void sweepDown(SparseLines lines, int from, int to) {
        long[] live = lines.live;
        for (int word = downFrom((to - 1) >> 6); word >= from >> 6; word = downFrom(word - 1)) {
            long waiting = bits[word] & live[word];
            while (waiting != 0) {
                int k = (word << 6) + 63 - Long.numberOfLeadingZeros(waiting);
                if (k >= from && k < to) {
                    eliminate(k, lines);
                }
                waiting = (marking ? bits[word] & live[word] : waiting) & ((1L << k) - 1);
            }
        }
    }

    double dot(int[] index, double[] entries, int count) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += entries[k] * value[index[k]];
        }
        return sum;
    }

    /** Lists the significant entries, and returns their number. */
    int pack(int[] index, double[] entries) {
        int count = 0;
        for (int word = upFrom(0); word < words; word = upFrom(word + 1)) {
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
        for (int word = upFrom(0); word < words; word = upFrom(word + 1)) {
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
        Arrays.fill(occupied, false);
        return count;
    }
}
