package dev.fairway.simplex.lu;

import dev.fairway.sparse.Capacity;
import java.util.Arrays;

/** The rows or the columns of a sparse matrix, in one pool, where a line can shrink, grow or be written anew. */
final class SparseLines {
    final int[] start;
    final int[] end;

    /** A bit for each line that a triangular sweep must visit. */
    final long[] live;

    int[] index = new int[64];
    double[] value = new double[64];
    int size;

    /** Where the room of each line ends; kept only by {@link #transposeOf} and {@link #insert}. */
    private final int[] limit;

    SparseLines(int lines) {
        start = new int[lines];
        end = new int[lines];
        limit = new int[lines];
        live = new long[words(lines)];
    }

    /** The length of a bit set. */
    static int words(int bits) {
        return (bits + 63) >> 6;
    }

    void clear() {
        size = 0;
        Arrays.fill(start, 0);
        Arrays.fill(end, 0);
        Arrays.fill(limit, 0);
        Arrays.fill(live, 0);
    }

    /** Starts a line afresh at the end of the pool, with room for that many calls of {@link #push}. */
    void open(int line, int room) {
        reserve(room);
        start[line] = size;
    }

    void push(int i, double entry) {
        index[size] = i;
        value[size++] = entry;
    }

    void close(int line) {
        end[line] = size;
    }

    /** Closes a new line, and adds its entries to the transposed copy. */
    void closeAndMirror(int line, SparseLines transposed) {
        close(line);
        live[line >> 6] |= 1L << line;
        for (int p = start[line]; p < size; p++) {
            transposed.insert(index[p], line, value[p]);
        }
    }

    private void insert(int line, int i, double entry) {
        live[line >> 6] |= 1L << line;
        if (end[line] == limit[line]) {
            int length = end[line] - start[line];
            int room = 2 * length + 4;
            reserve(room);
            System.arraycopy(index, start[line], index, size, length);
            System.arraycopy(value, start[line], value, size, length);
            start[line] = size;
            end[line] = size + length;
            size += room;
            limit[line] = size;
        }
        index[end[line]] = i;
        value[end[line]++] = entry;
    }

    /** Empties a line and takes its entries out of the transposed copy. Returns the number of entries passed. */
    long erase(int line, SparseLines transposed) {
        long passed = 0;
        int[] otherIndex = transposed.index;
        for (int p = start[line]; p < end[line]; p++) {
            int other = index[p];
            int last = --transposed.end[other];
            int q = last;
            while (otherIndex[q] != line) {
                q--;
            }
            otherIndex[q] = otherIndex[last];
            transposed.value[q] = transposed.value[last];
            passed += last - q + 16;
        }
        end[line] = start[line];
        live[line >> 6] &= ~(1L << line);
        return passed;
    }

    /** Renames every index. */
    void renumber(int[] newIndex) {
        for (int p = 0; p < size; p++) {
            index[p] = newIndex[index[p]];
        }
    }

    /** Becomes the transpose of a matrix of some order whose pool has no gaps, and marks the live lines of both. */
    void transposeOf(SparseLines source, int order) {
        clear();
        reserve(source.size);
        for (int p = 0; p < source.size; p++) {
            end[source.index[p]]++;
        }
        Arrays.fill(source.live, 0);
        for (int line = 0; line < order; line++) {
            int length = end[line];
            live[line >> 6] |= (long) (-length >>> 31) << line;
            start[line] = size;
            end[line] = size;
            size += length;
            limit[line] = size;
        }
        for (int line = 0; line < order; line++) {
            for (int p = source.start[line], stop = source.end[line]; p < stop; p++) {
                int q = end[source.index[p]]++;
                index[q] = line;
                value[q] = source.value[p];
            }
            source.live[line >> 6] |= (long) ((source.start[line] - source.end[line]) >>> 31) << line;
        }
    }

    private void reserve(int room) {
        if (index.length - size < room) {
            int capacity = index.length;
            while (capacity - size < room) {
                capacity = Capacity.after(capacity);
            }
            index = Arrays.copyOf(index, capacity);
            value = Arrays.copyOf(value, capacity);
        }
    }
}
