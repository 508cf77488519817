package dev.fairway.io;

/**
 * The bytes that each part of a model takes when a reader's memory peaks: its places in the growing lists, which may be a
 * third empty, and in the arrays that those are copied to at the end.
 */
public final class Footprint {
    /** A number in a list. */
    public static final int NUMBER = 20;

    /** A decimal in a hash map, and then in the model's own; its digits come on top. */
    public static final int EXACT_NUMBER = 240;

    /** A row or column, with its bounds and its place in the table of names. */
    static final int NAME = 110;

    /** For each byte of a name, or of a line: the old array and the new, while it grows by half. */
    static final double TEXT = 2.5;

    static final int ENTRY = 32;
    static final int RUN = 26;

    /** One side of Q's diagonal, on its way through triplets. */
    static final int QUADRATIC_ENTRY = 48;

    static final int SDPA_BLOCK = 160;
    static final int SDPA_ENTRY = 76;

    private Footprint() {}
}
