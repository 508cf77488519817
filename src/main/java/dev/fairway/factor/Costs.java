package dev.fairway.factor;

import dev.fairway.sparse.SparseMatrix;

/**
 * The model of time behind every choice in this package, in rough nanoseconds on one core. It never reads a clock. The
 * prices are a least-squares fit to our own native factorisation of public models.
 */
final class Costs {
    /** One product added into the matrix during assembly. */
    static final double ASSEMBLY_TERM = 1;

    /** One flop of a large matrix product in the pure-Java kernels. */
    static final double JAVA_FLOP = 0.08;

    /** The kernel speed assumed where the back end is not known: that of the native one on sparse factors. */
    static final double TYPICAL_SPEED = 2.6;

    private static final double PIECE = 15;
    private static final double PIECE_COLUMN = 3;
    private static final double LOOPED_TERM = 0.7;
    private static final double CLEARED_ENTRY = 0.25;
    private static final double FACTOR_SUPERNODE = 70;
    private static final double UPDATE = 40;
    private static final double FACTOR_ENTRY = 2.2;
    private static final double SCATTERED_ENTRY = 0.75;
    private static final double SOLVE_SUPERNODE = 5;
    private static final double SOLVE_COLUMN = 9;
    private static final double SOLVE_ROW = 1;
    private static final double SOLVE_ENTRY = 0.5;
    private static final double SOLVES_PER_FACTORISATION = 5;

    private Costs() {}

    /** The products in the lower triangle of B B'. */
    static double terms(SparseMatrix product) {
        double terms = 0;
        for (int k = 0; k < product.columns(); k++) {
            terms += product.count(k) * (product.count(k) + 1.0) / 2;
        }
        return terms;
    }

    /** Adding up K, as far as that can be told without an ordering. */
    static double assembly(Assembly assembly) {
        SparseMatrix product = assembly.product();
        double cost = ASSEMBLY_TERM * (assembly.constant().nonzeros() + 2.0 * product.nonzeros());
        int rows = assembly.positivePivots();
        for (int k = 0; k < product.columns(); k++) {
            double entries = product.count(k);
            cost += Math.min(LOOPED_TERM * entries * entries / 2, densePiece(rows * 0.7, rows, entries, TYPICAL_SPEED));
        }
        return cost;
    }

    /** Adding a piece of a column of B to a panel by sparse loops. */
    static double loopedPiece(double ownColumns, double terms) {
        return PIECE + PIECE_COLUMN * ownColumns + LOOPED_TERM * terms;
    }

    /** Adding it by expanding it for a dense product. */
    static double densePiece(double width, double height, double entries, double kernelSpeed) {
        return 2 * PIECE + entries + width + height * (CLEARED_ENTRY + 2 * width * JAVA_FLOP / kernelSpeed);
    }

    /** Zeroing a panel and adding its diagonal. */
    static double clear(double width, double height) {
        return SOLVE_SUPERNODE + width * (PIECE_COLUMN + CLEARED_ENTRY * height);
    }

    /** Factoring a supernode with this many rows below its columns, and updating its ancestors. */
    static double factor(double width, double below, double kernelSpeed) {
        double flops = width * (below * (below + width) + width * width / 3);
        return FACTOR_SUPERNODE
                + FACTOR_ENTRY * entries(width, below)
                + SCATTERED_ENTRY * below * below / 2
                + JAVA_FLOP / kernelSpeed * flops;
    }

    /** One update of a block of a panel from a source of the given width. */
    static double update(double rows, double columns, double width, double kernelSpeed) {
        return UPDATE + rows * columns * (SCATTERED_ENTRY + 2 * width * JAVA_FLOP / kernelSpeed);
    }

    /** A supernode's part of one forward and one backward substitution. */
    static double solve(double width, double below) {
        return SOLVE_SUPERNODE + SOLVE_COLUMN * width + SOLVE_ROW * below + SOLVE_ENTRY * entries(width, below);
    }

    /** A supernode's part of one interior-point iteration. */
    static double iteration(double width, double below) {
        return factor(width, below, TYPICAL_SPEED) + SOLVES_PER_FACTORISATION * solve(width, below);
    }

    private static double entries(double width, double below) {
        return width * (below + (width + 1) / 2);
    }
}
