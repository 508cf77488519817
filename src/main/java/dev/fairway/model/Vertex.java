package dev.fairway.model;

/** A simplex basis: the state of each column and each row. A row's state describes its activity, not a slack. */
public record Vertex(byte[] columns, byte[] rows) {
    public static final byte BASIC = 0;
    public static final byte AT_LOWER = 1;
    public static final byte AT_UPPER = 2;

    /** Nonbasic without bounds, at zero. */
    public static final byte FREE = 3;
}
