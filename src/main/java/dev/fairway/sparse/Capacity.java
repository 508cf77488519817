package dev.fairway.sparse;

/** How arrays grow. */
public final class Capacity {
    /** The longest array that every JVM can allocate. */
    public static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

    private Capacity() {}

    /** The next capacity for a full array of the given length. */
    public static int after(int length) {
        if (length >= MAX_ARRAY_LENGTH) {
            throw new OutOfMemoryError("an array would need more than " + MAX_ARRAY_LENGTH + " entries");
        }
        return (int) Math.min(MAX_ARRAY_LENGTH, length + (length >> 1) + 8L);
    }
}
