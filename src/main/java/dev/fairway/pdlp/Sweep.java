package dev.fairway.pdlp;

import dev.fairway.run.Control;
import dev.fairway.run.Workers;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;

/**
 * Passes over the columns of a matrix, in blocks of about equal work that threads share. A block's products are still in
 * the cache when its vectors are updated. The blocks depend on the matrix alone, and their sums are added in order, so
 * the bits do not depend on the threads. A pass allocates nothing.
 */
final class Sweep implements Workers.Task {
    /** A block's work, in entries. A line counts for {@link #LINE} of them. */
    private static final int BLOCK = 1 << 14;

    private static final int LINE = 4;

    /** Fewer blocks than this do not repay moving the vectors between cores. */
    private static final int LEAST_SHARED = 4;

    /** Room for a block's sums, and a cache line between them and the next block's. */
    private static final int SUMS = 16;

    /** A long pass looks at the clock after so many blocks. */
    private static final int BLOCKS_PER_CHECKPOINT = 64;

    private static final double[] NONE = {};

    /** The products of the latest pass that had any, one for each line. */
    final double[] product;

    private final SparseMatrix matrix;
    private final Control control;
    private final int[] first;
    private final double[][] sums;
    private final Slices[] slices;
    private double[] factor = NONE;
    private boolean absolute;
    private Body body = (from, to, sums) -> {};

    /** The work on the lines of one block, which may leave sums. */
    @FunctionalInterface
    interface Body {
        void run(int from, int to, double[] sums);
    }

    /** With {@link Slices} the products are faster and the same, for the memory of one more copy of the matrix. */
    Sweep(SparseMatrix matrix, boolean sliced, Control control) {
        this.matrix = matrix;
        this.control = control;
        IntList firsts = new IntList();
        long work = BLOCK;
        for (int j = 0; j < matrix.columns(); j++) {
            if (work >= BLOCK) {
                firsts.add(j);
                work = 0;
            }
            work += LINE + matrix.count(j);
        }
        firsts.add(matrix.columns());
        first = firsts.toArray();
        sums = new double[first.length - 1][SUMS];
        product = new double[matrix.columns()];
        slices = new Slices[sliced ? sums.length : 0];
        control.workers().forEach(slices.length, (worker, block) -> {
            control.checkpoint();
            slices[block] = new Slices(matrix, first[block], first[block + 1]);
        });
    }

    /** Sets {@link #product} to each line's product with a vector, and runs the body on each block as it is ready. */
    void multiply(double[] vector, Body then) {
        pass(vector, false, then);
    }

    /** The same with the absolute values of the terms. */
    void multiplyAbsolute(double[] vector, Body then) {
        pass(vector, true, then);
    }

    /** Runs the body on each block, and leaves the products as they are. */
    void forEach(Body each) {
        pass(NONE, false, each);
    }

    private void pass(double[] vector, boolean ofAbsolutes, Body then) {
        factor = vector;
        absolute = ofAbsolutes;
        body = then;
        if (sums.length >= LEAST_SHARED) {
            control.workers().forEach(sums.length, this);
        } else {
            for (int block = 0; block < sums.length; block++) {
                run(0, block);
            }
        }
    }

    @Override
    public void run(int worker, int block) {
        if ((block + 1) % BLOCKS_PER_CHECKPOINT == 0) {
            control.checkpoint();
        }
        int from = first[block];
        int to = first[block + 1];
        if (absolute) {
            for (int j = from; j < to; j++) {
                product[j] = matrix.absoluteDot(j, factor);
            }
        } else if (factor.length > 0 && slices.length > 0) {
            slices[block].multiply(factor, product);
        } else if (factor.length > 0) {
            for (int j = from; j < to; j++) {
                product[j] = matrix.columnDot(j, factor);
            }
        }
        body.run(from, to, sums[block]);
    }

    /** The absolute terms of one line's product with a vector. */
    double terms(int line, double[] vector) {
        return matrix.absoluteDot(line, vector);
    }

    /** The total of the blocks' k-th sums. */
    double sum(int k) {
        double total = 0;
        for (double[] ofBlock : sums) {
            total += ofBlock[k];
        }
        return total;
    }
}
