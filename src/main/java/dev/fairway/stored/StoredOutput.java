package dev.fairway.stored;

import dev.fairway.sparse.Capacity;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Writes the items of the stored form. It is a header (the magic bytes, the version, and the word "model", "result" or
 * "options"), a body, and the CRC-32C of both. Every item takes at least one byte, which lets a reader bound each count.
 */
final class StoredOutput {
    static final int MAGIC = 'F' << 24 | 'W' << 16 | 'A' << 8 | 'Y';

    /** Any change of layout takes a new version, and the readers keep their branch for each old one. */
    static final int VERSION = 2;

    /** Version 2 adds what is exact, and two options. All else is written as version 1, which earlier releases can read. */
    final boolean extended;

    /** A number's first byte is the number itself if that is a whole one up to this size, or else a tag below. */
    static final int SMALL = 120;

    static final byte PLUS_INFINITY = SMALL + 1;
    static final byte MINUS_INFINITY = SMALL + 2;
    static final byte AS_BEFORE = SMALL + 3;
    static final byte EIGHT_BYTES = SMALL + 4;

    private byte[] bytes = new byte[256];
    private int size;

    /** The bits of the latest number written in full. */
    private long before;

    StoredOutput(String kind, boolean extended) {
        this.extended = extended;
        fixed(MAGIC, Integer.BYTES);
        whole(extended ? VERSION : 1);
        text(kind);
    }

    byte[] finish() {
        CRC32C sum = new CRC32C();
        sum.update(bytes, 0, size);
        fixed(sum.getValue(), Integer.BYTES);
        return Arrays.copyOf(bytes, size);
    }

    /** Seven bits a byte, the lowest first, with the top bit set while more follow. */
    void whole(long value) {
        long rest = value;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            put((int) rest | 0x80);
        }
        put((int) rest);
    }

    void flag(boolean value) {
        put(value ? 1 : 0);
    }

    void number(double value) {
        long bits = Double.doubleToRawLongBits(value);
        if (Math.abs(value) <= SMALL && bits == Double.doubleToRawLongBits((int) value)) {
            put((int) value);
        } else if (Double.isInfinite(value)) {
            put(value > 0 ? PLUS_INFINITY : MINUS_INFINITY);
        } else if (bits == before) {
            put(AS_BEFORE);
        } else {
            put(EIGHT_BYTES);
            fixed(bits, Long.BYTES);
            before = bits;
        }
    }

    /** Without a length, which the reader knows from the model. */
    void numbers(double[] values) {
        for (double value : values) {
            number(value);
        }
    }

    void optionalNumbers(double @Nullable [] values) {
        flag(values != null);
        if (values != null) {
            numbers(values);
        }
    }

    void bytes(byte[] values) {
        whole(values.length);
        for (byte value : values) {
            put(value);
        }
    }

    void text(String value) {
        bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    void texts(List<String> values) {
        whole(values.size());
        for (String value : values) {
            text(value);
        }
    }

    /** By name, so that constants may be added in any place. */
    void constant(Enum<?> value) {
        text(value.name());
    }

    private void fixed(long bits, int length) {
        for (int k = length - 1; k >= 0; k--) {
            put((int) (bits >>> (Byte.SIZE * k)));
        }
    }

    private void put(int value) {
        if (size == bytes.length) {
            bytes = Arrays.copyOf(bytes, Capacity.after(size));
        }
        bytes[size++] = (byte) value;
    }
}
