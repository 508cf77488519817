package dev.fairway.sparse;

import java.util.Arrays;

/** A growing array of {@code int}. */
public final class IntList {
    private int[] items;
    private int size;

    public IntList() {
        items = new int[8];
    }

    /** A list that starts as a copy of the array. */
    public IntList(int[] initial) {
        items = initial.clone();
        size = initial.length;
    }

    public int size() {
        return size;
    }

    public int get(int position) {
        return items[position];
    }

    public void set(int position, int item) {
        items[position] = item;
    }

    public void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, Capacity.after(size));
        }
        items[size++] = item;
    }

    public int removeLast() {
        return items[--size];
    }

    /** Keeps the first {@code newSize} items. */
    public void truncate(int newSize) {
        size = newSize;
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
