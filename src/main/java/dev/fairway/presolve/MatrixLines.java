package dev.fairway.presolve;

import dev.fairway.run.Control;
import dev.fairway.sparse.Capacity;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * The rows, or the columns, of a matrix that changes. Entries are in no order. Each knows the position of its twin in
 * the crossing lines, so that it leaves both in constant time. The entry arrays are replaced when they grow.
 */
final class MatrixLines {
    final int[] start;
    final int[] length;
    int[] index;
    double[] value;
    int[] twin;

    private final int[] room;
    private int used;

    /** The columns of a matrix. Their twins are set by {@link #transpose}. */
    MatrixLines(SparseMatrix matrix) {
        this(matrix.columns(), matrix.nonzeros());
        System.arraycopy(matrix.index(), 0, index, 0, used);
        System.arraycopy(matrix.value(), 0, value, 0, used);
        for (int j = 0; j < start.length; j++) {
            start[j] = matrix.start()[j];
            length[j] = matrix.count(j);
            room[j] = length[j];
        }
    }

    private MatrixLines(int count, int entries) {
        start = new int[count];
        length = new int[count];
        room = new int[count];
        int capacity = (int) Math.min(Capacity.MAX_ARRAY_LENGTH, entries + entries / 8L);
        index = new int[capacity];
        value = new double[capacity];
        twin = new int[capacity];
        used = entries;
    }

    /** Makes the crossing lines of freshly built ones. */
    MatrixLines transpose(int count, Control control) {
        MatrixLines crossing = new MatrixLines(count, used);
        for (int p = 0; p < used; p++) {
            crossing.room[index[p]]++;
        }
        for (int i = 1; i < count; i++) {
            crossing.start[i] = crossing.start[i - 1] + crossing.room[i - 1];
        }
        for (int line = 0; line < start.length; line++) {
            scatter(line, crossing);
            if (start[line] / Draft.WORK_PER_CHECKPOINT != end(line) / Draft.WORK_PER_CHECKPOINT) {
                control.checkpoint();
            }
        }
        return crossing;
    }

    private void scatter(int line, MatrixLines crossing) {
        for (int p = start[line], end = end(line); p < end; p++) {
            int q = crossing.start[index[p]] + crossing.length[index[p]]++;
            crossing.index[q] = line;
            crossing.value[q] = value[p];
            crossing.twin[q] = p;
            twin[p] = q;
        }
    }

    int count() {
        return start.length;
    }

    int end(int line) {
        return start[line] + length[line];
    }

    /** The position of an entry, or -1. It searches the shorter of the two lines that meet there. */
    int find(int line, int at, MatrixLines crossing) {
        if (length[line] <= crossing.length[at]) {
            return search(line, at);
        }
        int q = crossing.search(at, line);
        return q < 0 ? -1 : crossing.twin[q];
    }

    private int search(int line, int at) {
        for (int p = start[line], end = end(line); p < end; p++) {
            if (index[p] == at) {
                return p;
            }
        }
        return -1;
    }

    /** Takes the entry at a position out of these lines only; the line's last entry fills the gap. */
    void drop(int line, int position, MatrixLines crossing) {
        int last = start[line] + --length[line];
        if (position != last) {
            move(last, position, crossing);
        }
    }

    /** Adds an entry to both these and the crossing lines. */
    void insert(int line, int at, double entry, MatrixLines crossing) {
        int p = append(line, at, entry, crossing);
        int q = crossing.append(at, line, entry, this);
        twin[p] = q;
        crossing.twin[q] = p;
    }

    private int append(int line, int at, double entry, MatrixLines crossing) {
        if (length[line] == room[line]) {
            relocate(line, crossing);
        }
        int p = start[line] + length[line]++;
        index[p] = at;
        value[p] = entry;
        return p;
    }

    /** Moves a full line to the end, with more room. The holes left behind sum to a multiple of the fill. */
    private void relocate(int line, MatrixLines crossing) {
        room[line] += room[line] / 2 + 2;
        while (index.length - used < room[line]) {
            int capacity = Capacity.after(index.length);
            index = Arrays.copyOf(index, capacity);
            value = Arrays.copyOf(value, capacity);
            twin = Arrays.copyOf(twin, capacity);
        }
        for (int k = 0; k < length[line]; k++) {
            move(start[line] + k, used + k, crossing);
        }
        start[line] = used;
        used += room[line];
    }

    private void move(int from, int to, MatrixLines crossing) {
        index[to] = index[from];
        value[to] = value[from];
        twin[to] = twin[from];
        crossing.twin[twin[to]] = to;
    }
}
