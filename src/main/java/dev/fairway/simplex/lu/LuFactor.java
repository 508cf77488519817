package dev.fairway.simplex.lu;

import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * A basis of columns of [A I] as B = L R U D, where R holds the row transformations of Forrest and Tomlin's (1972) update.
 * Variable n + i is the unit column of row i.
 *
 * <p>The factors are numbered by <i>slot</i>. A factorisation reorders the basis so that position k has slot k. An
 * update keeps the positions, and gives the replaced one a new slot after all others. So L, R and U are all triangular
 * in slot order, and every part of a solve is the same hypersparse sweep.
 */
public final class LuFactor {
    /** A column with nothing larger left in it depends on the others. */
    public static final double SMALLEST_PIVOT = 1e-10;

    /** For a basis that is known not to be singular. With it, no entry is dropped as noise either. */
    public static final double ANY_PIVOT = 1e-150;

    private static final double FIRST_THRESHOLD = 0.1;
    private static final double STRICTEST_THRESHOLD = 0.9;
    private static final int MOST_UPDATES = 8000;

    private final int rows;
    private final Meter meter;
    private final LuElimination elimination;
    private final Accumulator work;
    private final SparseLines lowerRows;
    private final SparseLines upperRows;
    private final SparseLines transformationRows;
    private final SparseLines transformationColumns;
    private final int[] slotOfRow;
    private final int[] slotOfPosition;
    private final int[] positionOfSlot;
    private final double[] packed;

    /** A bit for each slot that an update has vacated, and for each that one has filled. */
    private final long[] vacated;

    private final long[] filled;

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

    public LuFactor(SparseMatrix matrix, Meter meter) {
        rows = matrix.rows();
        this.meter = meter;
        int slots = rows + Math.min(MOST_UPDATES, 50 + rows / 2);
        elimination = new LuElimination(matrix, meter);
        work = new Accumulator(slots);
        pivots = new Pivots(rows, slots);
        spare = new Pivots(rows, slots);
        lowerRows = new SparseLines(slots);
        upperRows = new SparseLines(slots);
        transformationRows = new SparseLines(slots);
        transformationColumns = new SparseLines(slots);
        slotOfRow = new int[rows];
        slotOfPosition = new int[rows];
        positionOfSlot = new int[slots];
        packed = new double[rows + 1];
        vacated = new long[SparseLines.words(slots)];
        filled = new long[vacated.length];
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
            slotOfRow[fresh.row[k]] = k;
            slotOfPosition[k] = k;
            positionOfSlot[k] = k;
        }
        fresh.lower.renumber(slotOfRow);
        fresh.upper.renumber(slotOfRow);
        lowerRows.transposeOf(fresh.lower, rows);
        upperRows.transposeOf(fresh.upper, rows);
        System.arraycopy(fresh.variable, 0, basic, 0, rows);
        transformationRows.clear();
        transformationColumns.clear();
        Arrays.fill(vacated, 0);
        Arrays.fill(filled, 0);
        updates = 0;
        updateWork = 0;
        factorWork = meter.total() - before;
        return rank;
    }

    /** Goes on with another matrix that holds the basic columns, under any numbers. The factors stay as they are. */
    public LuFactor over(SparseMatrix matrix) {
        elimination.use(matrix);
        threshold = FIRST_THRESHOLD;
        return this;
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
        return rows + updates == positionOfSlot.length || updateWork > factorWork + otherWork;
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

    /**
     * In place of {@link #solveLeaving}, after {@link #solveEntering}: solves with U alone, which is all that the update
     * needs. Returns the pivot as that row has it, z'spike.
     */
    public double leavingPivot(int position) {
        work.begin(0, rows + updates);
        int slot = slotOfPosition[position];
        work.set(slot, pivots.inverseDiagonal[slot]);
        work.sweepUp(upperRows);
        double pivot = work.dot(spike.index, spike.value, spike.count);
        leavingRow.count = work.drain(leavingRow.index, leavingRow.value);
        meter.add(200 + work.work() + 2L * spike.count + 8L * leavingRow.count);
        return pivot;
    }

    private void solve(WorkVector vector, boolean keep) {
        work.begin(vector.typicalProducts, rows + updates);
        for (int k = 0; k < vector.count; k++) {
            int i = vector.index[k];
            work.set(slotOfRow[i], vector.value[i]);
            vector.value[i] = 0;
        }
        work.sweepUp(pivots.lower);
        long before = work.work();
        work.sweepUp(transformationColumns);
        work.discard(vacated);
        updateWork += work.work() - before;
        if (keep) {
            spike.count = work.pack(spike.index, spike.value);
        }
        before = work.work();
        work.sweepDown(pivots.upper, rows, rows + updates);
        updateWork += work.work() - before;
        work.sweepDown(pivots.upper, 0, rows);
        int count = work.drain(vector.index, packed);
        double[] inverseDiagonal = pivots.inverseDiagonal;
        for (int k = 0; k < count; k++) {
            int slot = vector.index[k];
            int position = positionOfSlot[slot];
            vector.index[k] = position;
            vector.value[position] = packed[k] * inverseDiagonal[slot];
        }
        finish(vector, count);
    }

    private void solveTransposed(WorkVector vector, boolean keep) {
        work.begin(vector.typicalProducts, rows + updates);
        for (int k = 0; k < vector.count; k++) {
            int position = vector.index[k];
            int slot = slotOfPosition[position];
            work.set(slot, vector.value[position] * pivots.inverseDiagonal[slot]);
            vector.value[position] = 0;
        }
        work.sweepUp(upperRows);
        if (keep) {
            leavingRow.count = work.pack(leavingRow.index, leavingRow.value);
        }
        long before = work.work();
        work.sweepDown(transformationRows, rows, rows + updates);
        work.discard(filled);
        // The updates' entries in the rows of U cost about as much again.
        updateWork += 2 * (work.work() - before);
        work.sweepDown(lowerRows, 0, rows);
        int count = work.drain(vector.index, packed);
        for (int k = 0; k < count; k++) {
            int i = pivots.row[vector.index[k]];
            vector.index[k] = i;
            vector.value[i] = packed[k];
        }
        finish(vector, count);
    }

    private void finish(WorkVector vector, int count) {
        vector.count = count;
        meter.add(work.end(vector));
    }

    /**
     * Replaces the column at a position, after {@link #solveEntering} and {@link #solveLeaving}. The position's row of
     * U is eliminated with z = U^-T e, which leaves z'spike, the old diagonal times the pivot, on the diagonal.
     */
    public void update(int position, double pivot) {
        int old = slotOfPosition[position];
        int slot = rows + updates++;
        slotOfPosition[position] = slot;
        positionOfSlot[slot] = position;
        vacated[old >> 6] |= 1L << old;
        filled[slot >> 6] |= 1L << slot;

        SparseLines upperColumns = pivots.upper;
        long passed = upperColumns.erase(old, upperRows) + upperRows.erase(old, upperColumns);
        double inverse = pivots.inverseDiagonal[old] / pivot;
        pivots.inverseDiagonal[slot] = inverse;
        upperColumns.open(slot, spike.count);
        for (int k = 0; k < spike.count; k++) {
            if (spike.index[k] != old) {
                upperColumns.push(spike.index[k], spike.value[k] * inverse);
            }
        }
        upperColumns.closeAndMirror(slot, upperRows);

        double oldDiagonal = 1 / pivots.inverseDiagonal[old];
        transformationRows.open(slot, leavingRow.count + 1);
        transformationRows.push(old, -1);
        for (int k = 0; k < leavingRow.count; k++) {
            if (leavingRow.index[k] != old) {
                transformationRows.push(leavingRow.index[k], -leavingRow.value[k] * oldDiagonal);
            }
        }
        transformationRows.closeAndMirror(slot, transformationColumns);
        meter.add(100 + passed + 15L * (spike.count + leavingRow.count));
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
