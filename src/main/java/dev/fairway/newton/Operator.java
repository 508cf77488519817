package dev.fairway.newton;

import dev.fairway.run.Workers;
import dev.fairway.sparse.SparseMatrix;

/** Products with A and A'. Each entry is one ordered sum, so the bits do not depend on the threads. */
public final class Operator {
    /** The entries of one parallel task: enough to outweigh waking a thread. */
    private static final int ENTRIES_PER_TASK = 12_000;

    private final ColumnProducts columns;
    private final ColumnProducts rows;
    private final Blocks blocks;

    Operator(SparseMatrix a, Workers workers) {
        this.columns = new ColumnProducts(a, workers);
        this.rows = new ColumnProducts(a.transpose(), workers);
        blocks = new Blocks(workers);
    }

    /** Vector loops on the same threads. */
    public Blocks blocks() {
        return blocks;
    }

    /** out = base + factor Ax. The base may be the output. */
    public void times(double[] base, double factor, double[] x, double[] out) {
        rows.dot(base, factor, x, out);
    }

    /** out = base + factor A'y. The base may be the output. */
    public void transposedTimes(double[] base, double factor, double[] y, double[] out) {
        columns.dot(base, factor, y, out);
    }

    SparseMatrix byColumns() {
        return columns.matrix;
    }

    /** The transpose of A. */
    public SparseMatrix byRows() {
        return rows.matrix;
    }

    /** The columns of a matrix, cut into runs of about equal work. */
    private static final class ColumnProducts implements Workers.Task {
        private final SparseMatrix matrix;
        private final Workers workers;
        private final int[] cut;
        private double[] base = {};
        private double[] in = {};
        private double[] out = {};
        private double factor;

        ColumnProducts(SparseMatrix matrix, Workers workers) {
            this.matrix = matrix;
            this.workers = workers;
            long work = (long) matrix.nonzeros() + matrix.columns();
            int tasks = (int) Math.max(1, Math.min(4L * workers.count(), work / ENTRIES_PER_TASK));
            cut = new int[tasks + 1];
            for (int task = 1, j = 0; task <= tasks; task++) {
                while (j < matrix.columns() && (long) matrix.start()[j] + j < work * task / tasks) {
                    j++;
                }
                cut[task] = j;
            }
        }

        void dot(double[] newBase, double newFactor, double[] newIn, double[] newOut) {
            base = newBase;
            factor = newFactor;
            in = newIn;
            out = newOut;
            workers.forEach(cut.length - 1, this);
        }

        @Override
        public void run(int worker, int task) {
            int[] start = matrix.start();
            int[] index = matrix.index();
            double[] value = matrix.value();
            double[] x = in;
            int p = start[cut[task]];
            for (int j = cut[task], last = cut[task + 1]; j < last; j++) {
                double sum = 0;
                // "!=" keeps the compiler from unrolling a loop that mostly runs two or three times.
                for (int end = start[j + 1]; p != end; p++) {
                    sum += value[p] * x[index[p]];
                }
                out[j] = base[j] + factor * sum;
            }
        }
    }
}
