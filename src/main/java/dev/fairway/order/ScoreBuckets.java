package dev.fairway.order;

import java.util.Arrays;

/** Vertices queued by score, least first. Small scores are exact, large ones good to 1%; ties go to the newest. */
final class ScoreBuckets {
    private static final int EXACT = 128;
    private static final int DROPPED_MANTISSA_BITS = 16;
    private static final int ABSENT = -1;

    private final int[] head;
    private final long[] occupied;
    private final int[] next;
    private final int[] previous;
    private final int[] bucket;
    private int lowestWord;

    ScoreBuckets(int vertices, double largestScore) {
        head = new int[bucketOf(largestScore) + 1];
        occupied = new long[head.length / Long.SIZE + 1];
        next = new int[vertices];
        previous = new int[vertices];
        bucket = new int[vertices];
        Arrays.fill(head, ABSENT);
        Arrays.fill(bucket, ABSENT);
    }

    void add(int v, double score) {
        int b = Math.min(bucketOf(score), head.length - 1);
        int first = head[b];
        bucket[v] = b;
        next[v] = first;
        previous[v] = ABSENT;
        head[b] = v;
        if (first != ABSENT) {
            previous[first] = v;
        }
        occupied[b >> 6] |= 1L << b;
        lowestWord = Math.min(lowestWord, b >> 6);
    }

    /** Removes a vertex if it is queued. */
    void remove(int v) {
        int b = bucket[v];
        if (b == ABSENT) {
            return;
        }
        bucket[v] = ABSENT;
        int after = next[v];
        int before = previous[v];
        if (after != ABSENT) {
            previous[after] = before;
        }
        if (before != ABSENT) {
            next[before] = after;
        } else {
            head[b] = after;
            if (after == ABSENT) {
                occupied[b >> 6] &= ~(1L << b);
            }
        }
    }

    /** Removes and returns a vertex of least score, or -1 if there is none. */
    int poll() {
        for (; lowestWord < occupied.length; lowestWord++) {
            if (occupied[lowestWord] != 0) {
                int v = head[lowestWord * Long.SIZE + Long.numberOfTrailingZeros(occupied[lowestWord])];
                remove(v);
                return v;
            }
        }
        return ABSENT;
    }

    private static int bucketOf(double score) {
        if (score < EXACT) {
            return Math.max(0, (int) score);
        }
        // The bits of a positive float rise with its logarithm.
        return EXACT
                + ((Float.floatToRawIntBits((float) score) - Float.floatToRawIntBits(EXACT)) >> DROPPED_MANTISSA_BITS);
    }
}
