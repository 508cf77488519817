package dev.fairway.presolve;

/** Groups items by a hashed key. */
final class KeyTable {
    /** Keys ignore this many low bits of a number, so that rounding rarely parts equal ones. */
    private static final int IGNORED_BITS = 24;

    private final long[] keys;

    /** Open addressing: an item plus one, or zero for a free slot. */
    private final int[] slots;

    KeyTable(int mostItems) {
        slots = new int[Integer.highestOneBit(Math.min(mostItems, 1 << 28) + 1) * 4];
        keys = new long[slots.length];
    }

    static long mix(long value) {
        long mixed = (value + 1) * 0x9E3779B97F4A7C15L;
        return (mixed ^ (mixed >>> 31)) * 0xBF58476D1CE4E5B9L;
    }

    /** A key for a number that was computed. */
    static long rounded(double value) {
        return rounded(value, IGNORED_BITS);
    }

    static long rounded(double value, int ignoredBits) {
        return (Double.doubleToRawLongBits(value + 0.0) + (1L << (ignoredBits - 1))) >> ignoredBits;
    }

    /** The first item that had this key, which is the given one if the key is new. */
    int firstWith(long key, int item) {
        int mask = slots.length - 1;
        int slot = (int) (mix(key) >>> 32) & mask;
        while (slots[slot] != 0) {
            if (keys[slot] == key) {
                return slots[slot] - 1;
            }
            slot = (slot + 1) & mask;
        }
        keys[slot] = key;
        slots[slot] = item + 1;
        return item;
    }
}
