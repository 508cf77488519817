package dev.fairway.newton;

import dev.fairway.run.Workers;

/**
 * Loops over vectors, cut into blocks that threads share. The blocks depend on the range alone, and their results are
 * combined in order, so the bits do not depend on the threads. Loops do not nest.
 */
public final class Blocks implements Workers.Task {
    /** The results that one block may have. */
    public static final int RESULTS = 12;

    private static final int LENGTH = 4096;

    /** Fewer blocks than this do not repay moving the vectors between cores. */
    private static final int LEAST_SHARED = 4;

    /** Keeps two blocks' results out of one cache line. */
    private static final int PADDING = 8;

    private final Workers workers;
    private double[][] results = {};
    private int count;
    private int first;
    private int end;
    private Body body = (from, to, result) -> {};

    /** The work of one block, which may leave results. */
    @FunctionalInterface
    public interface Body {
        void run(int from, int to, double[] result);
    }

    Blocks(Workers workers) {
        this.workers = workers;
    }

    /** Runs the body on each block of a range. The results can be read until the next loop. */
    public void forEach(int from, int to, Body newBody) {
        first = from;
        end = to;
        body = newBody;
        count = (int) (((long) to - from + LENGTH - 1) / LENGTH);
        if (count > results.length) {
            results = new double[count][RESULTS + PADDING];
        }
        if (count >= LEAST_SHARED) {
            workers.forEach(count, this);
        } else {
            for (int block = 0; block < count; block++) {
                run(0, block);
            }
        }
    }

    @Override
    public void run(int worker, int block) {
        int from = first + block * LENGTH;
        body.run(from, from + Math.min(LENGTH, end - from), results[block]);
    }

    /** The sum of the blocks' k-th results. */
    public double sum(int k) {
        double sum = 0;
        for (int block = 0; block < count; block++) {
            sum += results[block][k];
        }
        return sum;
    }

    /** The largest of the blocks' k-th results, and at least zero. */
    public double largest(int k) {
        double largest = 0;
        for (int block = 0; block < count; block++) {
            largest = Math.max(largest, results[block][k]);
        }
        return largest;
    }

    /** The results of the first block whose k-th one is least, or the given ones if no block's is less. */
    public double[] withLeast(int k, double[] otherwise) {
        double[] best = otherwise;
        for (int block = 0; block < count; block++) {
            best = results[block][k] < best[k] ? results[block] : best;
        }
        return best;
    }

    /** y += factor x, over the length of x. */
    public void addScaled(double factor, double[] x, double[] y) {
        forEach(0, x.length, (from, to, result) -> {
            for (int k = from; k < to; k++) {
                y[k] += factor * x[k];
            }
        });
    }

    /** x'y, over the length of x. */
    public double dot(double[] x, double[] y) {
        forEach(0, x.length, (from, to, result) -> {
            double sum = 0;
            for (int k = from; k < to; k++) {
                sum += x[k] * y[k];
            }
            result[0] = sum;
        });
        return sum(0);
    }

    /** y = factor x, over the length of x. */
    public void setScaled(double factor, double[] x, double[] y) {
        forEach(0, x.length, (from, to, result) -> {
            for (int k = from; k < to; k++) {
                y[k] = factor * x[k];
            }
        });
    }

    /** Measures the first entries of two vectors. Result 0 is then the sum of |x y|, and result 1 the largest |x|. */
    public void measure(int length, double[] x, double[] y) {
        forEach(0, length, (from, to, result) -> {
            double sum = 0;
            double largest = 0;
            for (int k = from; k < to; k++) {
                double size = Math.abs(x[k]);
                sum += size * Math.abs(y[k]);
                largest = size > largest ? size : largest;
            }
            result[0] = sum;
            result[1] = largest;
        });
    }
}
