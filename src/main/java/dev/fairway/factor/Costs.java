package dev.fairway.factor;

/** The model of time behind every choice in this package, in rough nanoseconds on one core. It never reads a clock. */
final class Costs {
    /** One product added into the matrix during assembly. */
    static final double ASSEMBLY_TERM = 1.2;

    /** One flop of a large matrix product in the pure-Java kernels. */
    static final double JAVA_FLOP = 0.08;

    /** The kernel speed assumed where the back end is not known: between Java's and OpenBLAS's. */
    static final double TYPICAL_SPEED = 2;

    private static final double FACTOR_SUPERNODE = 40;
    private static final double UPDATE = 15;
    private static final double FACTOR_ENTRY = 3;
    private static final double SCATTERED_ENTRY = 0.7;
    private static final double SOLVE_SUPERNODE = 15;
    private static final double SOLVE_COLUMN = 6;
    private static final double SOLVE_ROW = 0.8;
    private static final double SOLVE_ENTRY = 0.7;
    private static final double SOLVES_PER_FACTORISATION = 5;

    private Costs() {}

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

    /** A supernode's share of one forward and one backward substitution. */
    static double solve(double width, double below) {
        return SOLVE_SUPERNODE + SOLVE_COLUMN * width + SOLVE_ROW * below + SOLVE_ENTRY * entries(width, below);
    }

    /** A supernode's share of one interior-point iteration. */
    static double iteration(double width, double below) {
        return factor(width, below, TYPICAL_SPEED) + SOLVES_PER_FACTORISATION * solve(width, below);
    }

    private static double entries(double width, double below) {
        return width * (below + (width + 1) / 2);
    }
}
