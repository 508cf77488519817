package dev.fairway.sparse;

import java.util.Arrays;

/** A growing array of {@code double}. */
public final class DoubleList {
    private double[] items;
    private int size;

    public DoubleList() {
        items = new double[8];
    }

    /** A list that starts as a copy of the array. */
    public DoubleList(double[] initial) {
        items = initial.clone();
        size = initial.length;
    }

    public int size() {
        return size;
    }

    public double get(int position) {
        return items[position];
    }

    public void set(int position, double item) {
        items[position] = item;
    }

    public void add(double item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, Capacity.after(size));
        }
        items[size++] = item;
    }

    /** Keeps the first {@code newSize} items. */
    public void truncate(int newSize) {
        size = newSize;
    }

    public double[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
