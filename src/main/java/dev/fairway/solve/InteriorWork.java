package dev.fairway.solve;

import dev.fairway.model.Problem;
import dev.fairway.sparse.SparseMatrix;

/** What an interior solve costs, in the nanoseconds of counted work by which simplex and crossover are weighed against it. */
final class InteriorWork {
    static final int EXPECTED_ITERATIONS = 25;

    /** The solves with the factors in an iteration, correctors and refinement included. */
    private static final double SOLVES_PER_ITERATION = 8;

    /** An iteration's products with A and its vector loops: for each nonzero, and for each row or column. */
    private static final double PER_NONZERO = 20;

    private static final double PER_LINE = 80;

    /** Ordering and assembly, for each product a_ij a_kj in the normal equations. */
    private static final double PER_PRODUCT = 10;

    /** A longer line would be kept out of the normal equations, so it counts as if it met only so many others. */
    private static final int LONGEST_LINE = 300;

    private InteriorWork() {}

    /** One iteration, once the Newton system has been analysed. */
    static double ofIteration(Problem problem, Algorithm.Prepared prepared) {
        return ofVectors(problem) + prepared.factorCost() + SOLVES_PER_ITERATION * prepared.solveCost();
    }

    /** A whole solve, but for the fill, which only an ordering shows. */
    static double beforeOrdering(Problem problem) {
        SparseMatrix matrix = problem.matrix();
        int[] rowCount = new int[matrix.rows()];
        double byColumns = 0;
        for (int j = 0; j < matrix.columns(); j++) {
            byColumns += products(matrix.count(j));
            for (int p = matrix.start()[j]; p < matrix.start()[j + 1]; p++) {
                rowCount[matrix.index()[p]]++;
            }
        }
        double byRows = 0;
        for (int count : rowCount) {
            byRows += products(count);
        }
        return EXPECTED_ITERATIONS * ofVectors(problem) + PER_PRODUCT * Math.min(byColumns, byRows);
    }

    private static double products(int entries) {
        return (double) entries * Math.min(entries, LONGEST_LINE);
    }

    private static double ofVectors(Problem problem) {
        double nonzeros =
                (double) problem.matrix().nonzeros() + problem.quadratic().nonzeros();
        return PER_NONZERO * nonzeros + PER_LINE * ((double) problem.rows() + problem.columns());
    }
}
