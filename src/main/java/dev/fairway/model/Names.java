package dev.fairway.model;

import dev.fairway.sparse.Capacity;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Distinct names in order, packed as UTF-8 with a hash index and no object per name. A table is filled by one thread
 * and is not added to once a model holds it.
 */
public final class Names {
    private byte[] text = new byte[64];
    private int[] start = new int[9];
    private int size;

    /** Open addressing: a name's position plus one, or zero for a free slot. At most half full. */
    private int[] slots = new int[16];

    /** The names prefix1, prefix2 and so on. */
    public static Names numbered(String prefix, int count) {
        Names names = new Names();
        for (int k = 1; k <= count; k++) {
            names.add(prefix + k);
        }
        return names;
    }

    public Names copy() {
        Names copy = new Names();
        copy.text = Arrays.copyOf(text, start[size]);
        copy.start = Arrays.copyOf(start, size + 1);
        copy.size = size;
        copy.slots = slots.clone();
        return copy;
    }

    /** The names at the given positions, in that order. */
    public Names select(int[] positions) {
        Names chosen = new Names();
        for (int k : positions) {
            chosen.add(text, start[k], start[k + 1]);
        }
        return chosen;
    }

    /** Frees a name for another use, while its position stays taken. No UTF-8 text has the bytes that replace it. */
    public void forget(int position) {
        Arrays.fill(text, start[position], start[position + 1], (byte) 0xFF);
    }

    /** The text with a stand-in for each control character, so that it stays on one line and steers no terminal. */
    public static String withoutControls(String text, char standIn) {
        char[] letters = text.toCharArray();
        for (int k = 0; k < letters.length; k++) {
            letters[k] = Character.isISOControl(letters[k]) ? standIn : letters[k];
        }
        return new String(letters);
    }

    public int size() {
        return size;
    }

    public String get(int position) {
        return new String(text, start[position], start[position + 1] - start[position], StandardCharsets.UTF_8);
    }

    /** A name exactly as it was added. */
    public byte[] bytes(int position) {
        return Arrays.copyOfRange(text, start[position], start[position + 1]);
    }

    /** The position of a name, or -1. */
    public int find(String name) {
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        return find(bytes, 0, bytes.length);
    }

    /** The position of the name in the given UTF-8 bytes, or -1. */
    public int find(byte[] bytes, int from, int to) {
        return slots[slotOf(bytes, from, to)] - 1;
    }

    /** For each name, its position among the others, or -1. */
    public int[] positionsIn(Names others) {
        int common = Math.min(size, others.size);
        boolean alike = Arrays.equals(start, 0, common + 1, others.start, 0, common + 1)
                && Arrays.equals(text, 0, start[common], others.text, 0, start[common]);
        int[] positions = new int[size];
        for (int k = 0; k < size; k++) {
            positions[k] = alike && k < common ? k : others.find(text, start[k], start[k + 1]);
        }
        return positions;
    }

    /** Appends a name and returns its position, or returns -1 if it is there already. */
    public int add(String name) {
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        return add(bytes, 0, bytes.length);
    }

    /** As {@link #add(String)}, for UTF-8 bytes. */
    public int add(byte[] bytes, int from, int to) {
        int slot = slotOf(bytes, from, to);
        if (slots[slot] != 0) {
            return -1;
        }
        while (text.length - start[size] < to - from) {
            text = Arrays.copyOf(text, Capacity.after(text.length));
        }
        if (size + 1 == start.length) {
            start = Arrays.copyOf(start, Capacity.after(start.length));
        }
        System.arraycopy(bytes, from, text, start[size], to - from);
        start[size + 1] = start[size] + to - from;
        slots[slot] = ++size;
        if (size > slots.length / 2) {
            slots = new int[2 * slots.length];
            for (int k = 0; k < size; k++) {
                slots[slotOf(text, start[k], start[k + 1])] = k + 1;
            }
        }
        return size - 1;
    }

    private int slotOf(byte[] bytes, int from, int to) {
        long hash = 0;
        for (int p = from; p < to; p++) {
            hash = (hash ^ bytes[p]) * 0x9E3779B97F4A7C15L + 1;
        }
        int mask = slots.length - 1;
        int slot = (int) (((hash ^ (hash >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 32) & mask;
        while (slots[slot] != 0 && !Arrays.equals(text, start[slots[slot] - 1], start[slots[slot]], bytes, from, to)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
