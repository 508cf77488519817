package dev.fairway.presolve;

import dev.fairway.sparse.IntList;

/**
 * The rows, or the columns, that have changed since the rules last saw them, first in first out. A long line waits
 * until its changes pay for reading it again, which keeps the total work near linear.
 */
final class WorkList {
    /** The entries that one change pays for. */
    static final int ENTRIES_PER_CHANGE = 16;

    private static final int QUEUED = -1;

    private final int[] length;
    private final int[] changes;
    private final int[] queue;
    private final IntList waiting = new IntList();
    private int head;
    private int size;

    /** Starts with every line queued. */
    WorkList(MatrixLines lines) {
        length = lines.length;
        changes = new int[length.length];
        queue = new int[length.length];
        for (int line = 0; line < queue.length; line++) {
            add(line);
        }
    }

    void touch(int line) {
        if (changes[line] == QUEUED) {
            return;
        }
        if (++changes[line] >= length[line] / ENTRIES_PER_CHANGE) {
            add(line);
        } else if (changes[line] == 1) {
            waiting.add(line);
        }
    }

    /** Queues the long lines that are waiting. */
    void admitWaiting() {
        for (int k = 0; k < waiting.size(); k++) {
            if (changes[waiting.get(k)] > 0) {
                add(waiting.get(k));
            }
        }
        waiting.truncate(0);
    }

    boolean isEmpty() {
        return size == 0;
    }

    int next() {
        int line = queue[head];
        head = head + 1 == queue.length ? 0 : head + 1;
        size--;
        changes[line] = 0;
        return line;
    }

    private void add(int line) {
        int beforeWrap = queue.length - head;
        queue[size < beforeWrap ? head + size : size - beforeWrap] = line;
        size++;
        changes[line] = QUEUED;
    }
}
