package dev.fairway.factor;

/**
 * The numerical factors of an {@link Assembly}, on one back end. It is opened on an analysis made once, belongs to one
 * solve, charges its time to that solve's phases and honours its checkpoints. Equal input gives equal bits on every run.
 */
public interface Factorisation extends AutoCloseable {

    /** A pivot at or below this fraction of the magnitude that its diagonal was built from is only rounding. */
    double PIVOT_TOLERANCE = 1e-15;

    /** What such a pivot becomes, with its expected sign. This zeroes that component of every solution. */
    double REPAIRED_PIVOT = 1e128;

    /**
     * In a matrix with pivots of both signs, such a pivot is instead raised to this fraction of that magnitude. Its row is
     * not redundant there, since the other sign's columns still need it; refinement undoes a small shift, but cannot
     * bring back a zeroed component.
     */
    double RAISED_PIVOT = 1e-12;

    /**
     * Assembles and factors {@code K = B diag(weights) B' + S + diag(diagonal)}, repairing bad pivots.
     *
     * @return the number of repaired pivots
     */
    int factor(double[] weights, double[] diagonal);

    /** Overwrites x with the solution of K z = x. */
    void solve(double[] x);

    /** Whether CHOLMOD runs, and not our own factorisation. */
    boolean isCholmod();

    /** Frees native memory. Safe to call twice. */
    @Override
    void close();
}
