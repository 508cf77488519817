package dev.fairway.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;

/** A stream of any length in little memory: a start, one piece many times over, and an end. */
public final class Repeated extends InputStream {
    private final byte[] piece;
    private final long times;
    private final byte[] end;
    private byte[] current;
    private int position;
    private long pieces;
    private boolean atEnd;

    public Repeated(byte[] start, byte[] piece, long times, byte[] end) {
        this.current = start;
        this.piece = piece;
        this.times = times;
        this.end = end;
    }

    public static Repeated endless(String start, String piece) {
        return new Repeated(start.getBytes(UTF_8), piece.getBytes(UTF_8), Long.MAX_VALUE, new byte[0]);
    }

    /** How many pieces have been begun. */
    public long pieces() {
        return pieces;
    }

    @Override
    public int read() {
        return hasMore() ? current[position++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        int count = 0;
        while (count < length && hasMore()) {
            int part = Math.min(length - count, current.length - position);
            System.arraycopy(current, position, into, offset + count, part);
            position += part;
            count += part;
        }
        return count == 0 && length > 0 ? -1 : count;
    }

    private boolean hasMore() {
        while (position == current.length && !atEnd) {
            atEnd = pieces == times;
            pieces += atEnd ? 0 : 1;
            current = atEnd ? end : piece;
            position = 0;
        }
        return position < current.length;
    }
}
