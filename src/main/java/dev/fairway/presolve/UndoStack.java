package dev.fairway.presolve;

import dev.fairway.sparse.DoubleList;
import dev.fairway.sparse.IntList;
import java.util.ArrayList;
import java.util.List;

/** The steps taken, and copies of the rows and columns that they refer to. A copy is known by its number. */
final class UndoStack {
    /** A few roundings, relative to a sum's absolute terms. */
    private static final double DUST = 0x1p-51;

    private final List<Undo> steps = new ArrayList<>();
    private final IntList starts = new IntList(new int[] {0});
    private final IntList indices = new IntList();
    private final DoubleList values = new DoubleList();

    void push(Undo step) {
        steps.add(step);
    }

    void unwind(Solution solution) {
        for (int k = steps.size() - 1; k >= 0; k--) {
            steps.get(k).undo(solution, this);
        }
    }

    /** Copies a line without its entry at {@code except}, which may be -1, and returns the copy's number. */
    int save(MatrixLines lines, int line, int except) {
        for (int p = lines.start[line], end = lines.end(line); p < end; p++) {
            if (lines.index[p] != except) {
                append(lines.index[p], lines.value[p]);
            }
        }
        return seal();
    }

    /** Adds an entry to the copy that {@link #seal} will end. */
    void append(int index, double value) {
        indices.add(index);
        values.add(value);
    }

    int seal() {
        starts.add(indices.size());
        return starts.size() - 2;
    }

    int start(int copy) {
        return starts.get(copy);
    }

    int end(int copy) {
        return starts.get(copy + 1);
    }

    int index(int position) {
        return indices.get(position);
    }

    double value(int position) {
        return values.get(position);
    }

    /** A number less the copy's product with a vector; zero if only the last bits are left, whose sign means nothing. */
    double remainder(double number, int copy, double[] vector) {
        double sum = number;
        double terms = Math.abs(number);
        for (int p = start(copy), end = end(copy); p < end; p++) {
            double term = value(p) * vector[index(p)];
            sum -= term;
            terms += Math.abs(term);
        }
        return Math.abs(sum) < DUST * terms ? 0 : sum;
    }

    double dot(int copy, double[] vector) {
        double sum = 0;
        for (int p = start(copy), end = end(copy); p < end; p++) {
            sum += value(p) * vector[index(p)];
        }
        return sum;
    }
}
