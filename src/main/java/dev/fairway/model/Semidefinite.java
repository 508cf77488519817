package dev.fairway.model;

import java.util.List;

/**
 * A semidefinite program in SDPA's form: minimise {@code c'x} subject to {@code S = x1 F1 + ... + xm Fm - F0} being
 * positive semidefinite. Its dual maximises {@code F0.Y} subject to {@code Fi.Y = ci} and Y positive semidefinite, where
 * the dot is the trace inner product. All matrices have the same diagonal blocks. The arrays are never written.
 */
public record Semidefinite(double[] cost, List<Block> blocks) {
    /** The largest order of a square matrix that fits one array. */
    public static final int MAX_DENSE_ORDER = 46_340;

    /**
     * One block of all the matrices: the nonzero entries with {@code row >= column}, each position once, sorted by
     * matrix, column and row. Matrix 0 is F0, and matrix {@code i + 1} belongs to {@code x[i]}.
     *
     * @param diagonal whether the block is a list of linear inequalities
     */
    public record Block(int order, boolean diagonal, int[] matrix, int[] row, int[] column, double[] value) {

        /** The length of this block of a dense matrix: its diagonal, or both its triangles. */
        public long denseLength() {
            return diagonal ? order : (long) order * order;
        }

        /** Where an entry lies in this block of a dense matrix. */
        public int at(int i, int j) {
            return diagonal ? i : i + j * order;
        }
    }

    public int variables() {
        return cost.length;
    }

    /** The feasibility problem: the same constraint and a zero objective. */
    public Semidefinite withoutObjective() {
        return new Semidefinite(new double[cost.length], blocks);
    }
}
