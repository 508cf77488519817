package dev.fairway.factor;

/**
 * The numbers of {@code P K P' = L E L'} on one back end, where E holds the signs of the pivots and L is laid out in
 * {@link Panels}. {@link Pipeline} and {@link TriangularSolver} deal its steps out to threads; {@code worker} selects
 * scratch space. Ranges exclude their ends, rows are counted within their panel, and vectors are in elimination order.
 */
public interface PanelNumerics extends AutoCloseable {

    /** Forms K. It may start parallel loops. */
    void assemble(double[] weights, double[] diagonal);

    /** Updates and factors whole panels, whose earlier sources are factored. Returns the number of repaired pivots. */
    int factorPanels(int worker, int from, int to);

    /**
     * Applies a range of a panel's updates to a tile: a range of its rows that holds all of its triangle or none. Each
     * tile gets all the updates in order, in at least one call.
     */
    void update(int worker, int panel, int fromRow, int toRow, int fromUpdate, int toUpdate);

    /** Factors an updated tile, after the one with the triangle. Returns the number of repaired pivots. */
    int finish(int worker, int panel, int fromRow, int toRow);

    /** Solves with the columns of L in these panels, and applies their signs. */
    void forward(int worker, int from, int to, double[] x);

    /** The part of {@link #forward} that lies in the triangle of a panel. */
    void forwardTriangle(int panel, double[] x);

    /** The part that follows it, in some of the rows below. */
    void forwardBelow(int worker, int panel, int fromRow, int toRow, double[] x);

    /** Solves with the transposed columns of L in these panels, last first. */
    void backward(int worker, int from, int to, double[] x);

    /** The part of {@link #backward} that subtracts the rows below a panel from some of its columns. */
    void backwardBelow(int worker, int panel, int fromColumn, int toColumn, double[] x);

    /** The part that follows it, in the triangle. */
    void backwardTriangle(int panel, double[] x);

    /** Frees native memory. Safe to call twice. */
    @Override
    void close();
}
