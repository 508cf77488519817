package dev.fairway.pdlp;

import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * A copy of some columns in the sliced ELLPACK form of Kreutzer and others (2014): sorted by length, and interleaved four
 * at a time. A loop over one short column costs mostly its mispredicted end; here four sums share a loop whose length
 * seldom changes. Each product has the bits of {@link SparseMatrix#columnDot}.
 */
final class Slices {
    private static final int WIDTH = 4;

    /** The columns by rising length. Those that fill no slice, or would need too much padding, come last. */
    private final int[] line;

    /** Where each slice's entries end. */
    private final int[] end;

    private final int[] index;
    private final double[] value;
    private final SparseMatrix matrix;

    Slices(SparseMatrix matrix, int from, int to) {
        this.matrix = matrix;
        long[] keys = new long[to - from];
        Arrays.setAll(keys, k -> (long) matrix.count(from + k) << Integer.SIZE | (from + k));
        Arrays.sort(keys);
        line = new int[keys.length];
        Arrays.setAll(line, k -> (int) keys[k]);
        int slices = line.length / WIDTH;
        while (slices > 0 && longest(slices - 1) > 2 * matrix.count(line[WIDTH * (slices - 1)]) + WIDTH) {
            slices--;
        }
        end = new int[slices];
        int entries = 0;
        for (int s = 0; s < slices; s++) {
            entries += WIDTH * longest(s);
            end[s] = entries;
        }
        index = new int[entries];
        value = new double[entries];
        for (int k = 0; k < WIDTH * slices; k++) {
            int q = end[k / WIDTH] - WIDTH * longest(k / WIDTH) + k % WIDTH;
            for (int p = matrix.start()[line[k]]; p < matrix.start()[line[k] + 1]; p++, q += WIDTH) {
                index[q] = matrix.index()[p];
                value[q] = matrix.value()[p];
            }
        }
    }

    /** Sets each of the columns' entries of the product to its product with a finite vector. */
    void multiply(double[] vector, double[] product) {
        int[] index = this.index;
        double[] value = this.value;
        int p = 0;
        int k = 0;
        for (int last : end) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (; p < last; p += WIDTH) {
                a += value[p] * vector[index[p]];
                b += value[p + 1] * vector[index[p + 1]];
                c += value[p + 2] * vector[index[p + 2]];
                d += value[p + 3] * vector[index[p + 3]];
            }
            product[line[k]] = a;
            product[line[k + 1]] = b;
            product[line[k + 2]] = c;
            product[line[k + 3]] = d;
            k += WIDTH;
        }
        for (; k < line.length; k++) {
            product[line[k]] = matrix.columnDot(line[k], vector);
        }
    }

    private int longest(int slice) {
        return matrix.count(line[WIDTH * slice + WIDTH - 1]);
    }
}
