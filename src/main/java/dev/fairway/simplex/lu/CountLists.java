package dev.fairway.simplex.lu;

import java.util.Arrays;

/** Rows or columns, linked in lists by their number of entries. */
public final class CountLists {
    public static final int NONE = -1;

    private int[] first = new int[0];
    private int[] next = new int[0];

    /** The item before, or for the head of a list the complement of its count. */
    private int[] previous = new int[0];

    public void reset(int items, int largestCount) {
        if (next.length < items) {
            next = new int[2 * items];
            previous = new int[2 * items];
        }
        if (first.length <= largestCount) {
            first = new int[2 * largestCount + 1];
        }
        Arrays.fill(first, 0, largestCount + 1, NONE);
    }

    public int first(int count) {
        return first[count];
    }

    public int next(int item) {
        return next[item];
    }

    public void add(int item, int count) {
        int head = first[count];
        next[item] = head;
        previous[item] = ~count;
        if (head != NONE) {
            previous[head] = item;
        }
        first[count] = item;
    }

    public void remove(int item) {
        int before = previous[item];
        int after = next[item];
        if (before < 0) {
            first[~before] = after;
        } else {
            next[before] = after;
        }
        if (after != NONE) {
            previous[after] = before;
        }
    }
}
