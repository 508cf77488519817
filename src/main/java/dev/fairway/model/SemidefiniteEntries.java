package dev.fairway.model;

import dev.fairway.sparse.DoubleList;
import dev.fairway.sparse.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The entries of a {@link Semidefinite} program, collected in any order and from either triangle. */
public final class SemidefiniteEntries {
    private final IntList blockOf = new IntList();
    private final IntList matrixOf = new IntList();
    private final IntList rowOf = new IntList();
    private final IntList columnOf = new IntList();
    private final DoubleList values = new DoubleList();

    /** Adds an entry, which stands for its mirror image too. Matrix 0 is F0; the other indices count from 0. */
    public void add(int matrix, int block, int row, int column, double value) {
        matrixOf.add(matrix);
        blockOf.add(block);
        rowOf.add(Math.max(row, column));
        columnOf.add(Math.min(row, column));
        values.add(value);
    }

    /**
     * The blocks, with repeated positions summed and zeros dropped.
     *
     * @param sizes each block's order, negated if it is diagonal
     * @param repeats hears the number, counted from 0 as they were added, of each entry whose position was taken
     */
    public List<Semidefinite.Block> toBlocks(int[] sizes, IntConsumer repeats) {
        int[] sorted = sorted();
        List<Semidefinite.Block> blocks = new ArrayList<>();
        int end = 0;
        for (int b = 0; b < sizes.length; b++) {
            int first = end;
            while (end < sorted.length && blockOf.get(sorted[end]) == b) {
                end++;
            }
            blocks.add(block(sizes[b], Arrays.copyOfRange(sorted, first, end), repeats));
        }
        return List.copyOf(blocks);
    }

    private Semidefinite.Block block(int size, int[] entries, IntConsumer repeats) {
        double[] sums = new double[entries.length];
        int kept = 0;
        int p = 0;
        while (p < entries.length) {
            int entry = entries[p++];
            double sum = values.get(entry);
            for (; p < entries.length && compare(entry, entries[p]) == 0; p++) {
                repeats.accept(entries[p]);
                sum += values.get(entries[p]);
            }
            if (sum != 0) {
                entries[kept] = entry;
                sums[kept++] = sum;
            }
        }
        return new Semidefinite.Block(
                Math.abs(size),
                size < 0,
                pick(matrixOf, entries, kept),
                pick(rowOf, entries, kept),
                pick(columnOf, entries, kept),
                Arrays.copyOf(sums, kept));
    }

    private static int[] pick(IntList list, int[] positions, int count) {
        int[] picked = new int[count];
        for (int k = 0; k < count; k++) {
            picked[k] = list.get(positions[k]);
        }
        return picked;
    }

    /** The entries' numbers, by a stable merge sort. */
    private int[] sorted() {
        int count = values.size();
        int[] from = IntStream.range(0, count).toArray();
        int[] to = new int[count];
        for (long run = 1; run < count; run *= 2) {
            for (long first = 0; first < count; first += 2 * run) {
                merge(
                        from,
                        (int) first,
                        (int) Math.min(count, first + run),
                        (int) Math.min(count, first + 2 * run),
                        to);
            }
            int[] merged = to;
            to = from;
            from = merged;
        }
        return from;
    }

    private void merge(int[] from, int first, int middle, int end, int[] to) {
        if (middle == end || compare(from[middle - 1], from[middle]) <= 0) {
            System.arraycopy(from, first, to, first, end - first);
            return;
        }
        int left = first;
        int right = middle;
        for (int k = first; k < end; k++) {
            boolean takeLeft = right == end || (left < middle && compare(from[left], from[right]) <= 0);
            to[k] = takeLeft ? from[left++] : from[right++];
        }
    }

    private int compare(int a, int b) {
        int order = blockOf.get(a) - blockOf.get(b);
        order = order != 0 ? order : matrixOf.get(a) - matrixOf.get(b);
        order = order != 0 ? order : columnOf.get(a) - columnOf.get(b);
        return order != 0 ? order : rowOf.get(a) - rowOf.get(b);
    }
}
