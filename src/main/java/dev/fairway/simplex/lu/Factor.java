package dev.fairway.simplex.lu;

import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * A basis of columns of [A I] as B = L R U D, where R holds the row transformations of Forrest and Tomlin's update.
 * Variable n + i is the unit column of row i. A factorisation reorders the basis so that position k is pivot k; an
 * update keeps the positions, and moves one of them to the end of U's triangular order.
 */
public final class Factor {
    /** A column with nothing larger left in it depends on the others. */
    public static final double SMALLEST_PIVOT = 1e-10;

    private static final double FIRST_THRESHOLD = 0.1;
    private static final double STRICTEST_THRESHOLD = 0.9;
    private static final int MOST_UPDATES = 4000;
    private static final int NOT_MOVED = -1;

    private final int rows;
    private final Meter meter;
    private final Elimination elimination;
    private final Accumulator work;
    private final Lines lowerRows;
    private final Lines upperRows;
    private final Lines transformations;
    private final int[] pivotOfRow;
    private final double[] packed;

    /** The position that each update replaced. */
    private final int[] replaced;

    /** The same, but {@code rows}, whose entry is always zero, where a later update replaced the position again. */
    private final int[] tail;

    private final int[] placeInTail;

    /** The entering column just before U, and the leaving row just after it. */
    private final Partial spike;

    private final Partial leavingRow;

    private Pivots pivots;

    /** Where the next factorisation is built, so that one that is stopped leaves the last intact. */
    private Pivots spare;

    private double threshold = FIRST_THRESHOLD;
    private int updates;
    private long factorWork;
    private long updateWork;

    public Factor(SparseMatrix matrix, Meter meter) {
        rows = matrix.rows();
        this.meter = meter;
        elimination = new Elimination(matrix, meter);
        work = new Accumulator(rows);
        pivots = new Pivots(rows);
        spare = new Pivots(rows);
        lowerRows = new Lines(rows);
        upperRows = new Lines(rows);
        int capacity = Math.min(MOST_UPDATES, 50 + rows / 2);
        transformations = new Lines(capacity);
        replaced = new int[capacity];
        tail = new int[capacity];
        placeInTail = new int[rows];
        pivotOfRow = new int[rows];
        packed = new double[rows + 1];
        spike = new Partial(rows);
        leavingRow = new Partial(rows);
    }

    /**
     * Factorises a largest independent set of any number of distinct candidates, completed with unit columns.
     *
     * @param basic receives the variable at each position; it may be the array of candidates
     * @return how many candidates are in the basis
     */
    public int factorise(int[] candidates, int count, double smallestPivot, int[] basic) {
        long before = meter.total();
        int rank = elimination.run(candidates, count, threshold, smallestPivot, spare);
        meter.requireMemory(36L * (spare.lower.size + spare.upper.size));
        Pivots fresh = spare;
        spare = pivots;
        pivots = fresh;
        for (int k = 0; k < rows; k++) {
            pivotOfRow[fresh.row[k]] = k;
        }
        fresh.lower.renumber(pivotOfRow);
        fresh.upper.renumber(pivotOfRow);
        lowerRows.transposeOf(fresh.lower);
        upperRows.transposeOf(fresh.upper);
        System.arraycopy(fresh.variable, 0, basic, 0, rows);
        Arrays.fill(placeInTail, NOT_MOVED);
        transformations.size = 0;
        updates = 0;
        updateWork = 0;
        factorWork = meter.total() - before;
        return rank;
    }

    /** Trades sparsity for stability in later factorisations. */
    public void tightenThreshold() {
        threshold = Math.min(STRICTEST_THRESHOLD, 2 * threshold);
    }

    public int updates() {
        return updates;
    }

    /**
     * Whether to factorise now. The cost of the updates in a solve grows about linearly, so the mean cost of a pivot
     * is least when they have cost as much as starting afresh.
     *
     * @param otherWork what the caller spends on each factorisation besides
     */
    public boolean isDue(long otherWork) {
        return updates == replaced.length || updateWork > factorWork + otherWork;
    }

    /** Replaces a vector over the rows with B^-1 times it, over the positions. */
    public void solve(WorkVector vector) {
        solve(vector, false);
    }

    /** As {@link #solve}, for the column that {@link #update} will bring in. */
    public void solveEntering(WorkVector vector) {
        solve(vector, true);
    }

    /** Replaces a vector over the positions with B^-T times it, over the rows. */
    public void solveTransposed(WorkVector vector) {
        solveTransposed(vector, false);
    }

    /** Sets the vector to a row of B^-1, at the position that {@link #update} will replace. */
    public void solveLeaving(int position, WorkVector vector) {
        vector.clear();
        vector.add(position, 1);
        solveTransposed(vector, true);
    }

    private void solve(WorkVector vector, boolean keep) {
        work.begin(vector);
        for (int k = 0; k < vector.count; k++) {
            int i = vector.index[k];
            work.set(pivotOfRow[i], vector.value[i]);
            vector.value[i] = 0;
        }
        work.sweepUp(pivots.lower);
        applyTransformations();
        if (keep) {
            spike.count = work.pack(spike.index, spike.value);
        }
        long before = work.products;
        for (int t = updates - 1; t >= 0; t--) {
            work.eliminate(tail[t], pivots.upper, tail[t]);
        }
        long transforming = transformations.size + 6L * updates;
        updateWork += transforming + work.products - before;
        work.sweepDown(pivots.upper);
        int count = work.drain(vector.index, packed);
        double[] inverseDiagonal = pivots.inverseDiagonal;
        for (int k = 0; k < count; k++) {
            int position = vector.index[k];
            vector.value[position] = packed[k] * inverseDiagonal[position];
        }
        meter.add(transforming);
        finish(vector, count);
    }

    private void applyTransformations() {
        double[] x = work.value;
        int[] index = transformations.index;
        double[] value = transformations.value;
        int p = 0;
        for (int t = 0; t < updates; t++) {
            double sum = 0;
            for (int end = transformations.end[t]; p < end; p++) {
                sum += value[p] * x[index[p]];
            }
            if (sum != 0) {
                work.set(replaced[t], x[replaced[t]] - sum);
            }
        }
    }

    private void solveTransposed(WorkVector vector, boolean keep) {
        work.begin(vector);
        for (int k = 0; k < vector.count; k++) {
            int position = vector.index[k];
            work.set(position, vector.value[position] * pivots.inverseDiagonal[position]);
            vector.value[position] = 0;
        }
        work.sweepUp(upperRows);
        long before = work.products;
        for (int t = 0; t < updates; t++) {
            work.eliminate(tail[t], upperRows, tail[t]);
        }
        if (keep) {
            leavingRow.count = work.pack(leavingRow.index, leavingRow.value);
        }
        for (int t = updates - 1; t >= 0; t--) {
            work.eliminate(replaced[t], transformations, t);
        }
        updateWork += 3L * updates + work.products - before;
        work.sweepDown(lowerRows);
        int count = work.drain(vector.index, packed);
        for (int k = 0; k < count; k++) {
            int i = pivots.row[vector.index[k]];
            vector.index[k] = i;
            vector.value[i] = packed[k];
        }
        meter.add(3L * updates);
        finish(vector, count);
    }

    private void finish(WorkVector vector, int count) {
        vector.count = count;
        vector.typicalProducts += (work.products - vector.typicalProducts) >> 3;
        meter.add(work.work(count));
    }

    /**
     * Replaces the column at a position, after {@link #solveEntering} and {@link #solveLeaving}. The position's row of
     * U is eliminated with z = U^-T e, which leaves z'spike, the old diagonal times the pivot, on the diagonal.
     */
    public void update(int position, double pivot) {
        Lines upperColumns = pivots.upper;
        long passed = upperColumns.erase(position, upperRows) + upperRows.erase(position, upperColumns);
        double oldDiagonal = 1 / pivots.inverseDiagonal[position];
        double inverse = pivots.inverseDiagonal[position] / pivot;
        pivots.inverseDiagonal[position] = inverse;

        upperColumns.open(position, spike.count);
        for (int k = 0; k < spike.count; k++) {
            int i = spike.index[k];
            if (i != position) {
                double entry = spike.value[k] * inverse;
                upperColumns.push(i, entry);
                upperRows.insert(i, position, entry);
                if (placeInTail[i] == NOT_MOVED) {
                    upperRows.live[i >> 6] |= 1L << i;
                }
            }
        }
        upperColumns.close(position);

        transformations.open(updates, leavingRow.count);
        for (int k = 0; k < leavingRow.count; k++) {
            if (leavingRow.index[k] != position) {
                transformations.push(leavingRow.index[k], -leavingRow.value[k] * oldDiagonal);
            }
        }
        transformations.close(updates);

        if (placeInTail[position] != NOT_MOVED) {
            tail[placeInTail[position]] = rows;
        }
        placeInTail[position] = updates;
        tail[updates] = position;
        replaced[updates++] = position;
        meter.add(100 + passed + 15L * spike.count + 4L * leavingRow.count);
    }

    /** A vector from the middle of a solve, kept for the update. */
    private static final class Partial {
        final int[] index;
        final double[] value;
        int count;

        Partial(int length) {
            index = new int[length + 1];
            value = new double[length + 1];
        }
    }
}
