package dev.fairway.stored;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.zip.CRC32C;

/**
 * Reads what {@link StoredOutput} wrote, and throws {@link IllegalArgumentException} on anything else. Nothing is
 * allocated for more items than there are bytes left.
 */
final class StoredInput {
    /** Whether the layout has what version 2 adds. */
    final boolean extended;

    private final ByteBuffer bytes;
    private final String kind;
    private double before;

    StoredInput(byte[] stored, String kind) {
        this.bytes = ByteBuffer.wrap(stored);
        this.kind = kind;
        require(
                stored.length >= 2 * Integer.BYTES && bytes.getInt() == StoredOutput.MAGIC,
                "the bytes are not in Fairway's stored form");
        long version = whole();
        require(
                version >= 1 && version <= StoredOutput.VERSION,
                "it has format version " + version + ", and this release reads up to " + StoredOutput.VERSION);
        extended = version > 1;
        int end = stored.length - Integer.BYTES;
        CRC32C sum = new CRC32C();
        sum.update(stored, 0, end);
        require(bytes.getInt(end) == (int) sum.getValue(), "its checksum is wrong, so it is damaged or cut short");
        bytes.limit(end);
        require(text().equals(kind), "the bytes hold something other than " + (kind.endsWith("s") ? "" : "a ") + kind);
    }

    void require(boolean condition, String otherwise) {
        if (!condition) {
            throw invalid(otherwise);
        }
    }

    void finish() {
        require(!bytes.hasRemaining(), "more bytes follow its end");
    }

    long whole() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE - 1; shift += 7) {
            byte next = next();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw invalid("a whole number is too long");
    }

    /** The number of items that follow. */
    int count() {
        return available(whole());
    }

    boolean flag() {
        byte value = next();
        require(value == 0 || value == 1, "a flag is neither 0 nor 1");
        return value == 1;
    }

    double number() {
        byte tag = next();
        return switch (tag) {
            case StoredOutput.PLUS_INFINITY -> Double.POSITIVE_INFINITY;
            case StoredOutput.MINUS_INFINITY -> Double.NEGATIVE_INFINITY;
            case StoredOutput.AS_BEFORE -> before;
            case StoredOutput.EIGHT_BYTES -> {
                available(Double.BYTES);
                before = bytes.getDouble();
                yield before;
            }
            default -> {
                require(Math.abs(tag) <= StoredOutput.SMALL, "a number has an unknown tag");
                yield tag;
            }
        };
    }

    double[] numbers(int count) {
        double[] values = new double[available(count)];
        for (int k = 0; k < count; k++) {
            values[k] = number();
        }
        return values;
    }

    byte[] bytes() {
        byte[] values = new byte[count()];
        bytes.get(values);
        return values;
    }

    String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    List<String> texts() {
        List<String> values = new ArrayList<>();
        for (int left = count(); left > 0; left--) {
            values.add(text());
        }
        return List.copyOf(values);
    }

    <E extends Enum<E>> E constant(Class<E> type) {
        return named(text(), type.getSimpleName(), List.of(type.getEnumConstants()), Enum::name);
    }

    /** The first of the choices that has the name. */
    <T> T named(String name, String what, List<T> choices, Function<T, String> nameOf) {
        for (T choice : choices) {
            if (nameOf.apply(choice).equals(name)) {
                return choice;
            }
        }
        throw invalid("this release has no " + what + " named '" + name + "'");
    }

    IllegalArgumentException invalid(String reason) {
        return new IllegalArgumentException("cannot read the stored " + kind + ": " + reason);
    }

    private int available(long count) {
        require(count <= bytes.remaining(), "it ends before all that it announces");
        return (int) count;
    }

    private byte next() {
        available(1);
        return bytes.get();
    }
}
