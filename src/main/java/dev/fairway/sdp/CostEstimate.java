package dev.fairway.sdp;

import dev.fairway.model.Ending;
import dev.fairway.model.Semidefinite;
import dev.fairway.model.Semidefinite.Block;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;

/** The memory and the work that a semidefinite program takes, predicted from its sizes. */
public final class CostEstimate {
    /** The dense matrices of a block: those of the iterate, and those that are packed at worst. */
    private static final int MATRICES_PER_BLOCK = 12;

    /** Dense copies in the user's shape: the reserve, the next claim and two for the check. */
    private static final int MATRICES_PER_ANSWER = 4;

    private static final int SCRATCH_PER_THREAD = 3;
    private static final int NUMBERS_PER_ENTRY = 12;

    /** The dense products, factorisations and inversions of an iteration, in units of a block's order cubed. */
    private static final int FLOPS_PER_CUBE = 16;

    private CostEstimate() {}

    /** Roughly the flops of one iteration that the dense kernels would do. */
    public static double flops(Semidefinite problem) {
        double flops = Math.pow(problem.variables(), 3) / 3;
        for (Block block : problem.blocks()) {
            double n = block.diagonal() ? 0 : block.order();
            flops += FLOPS_PER_CUBE * n * n * n + 2 * n * n * Math.min(block.value().length, n * problem.variables());
        }
        return flops;
    }

    /** Refuses a program whose answer alone would not fit, before anything of its size is allocated. */
    public static void requireAnswer(Semidefinite original, Control control) {
        requireArray(original.variables(), "the Schur complement");
        for (Block block : original.blocks()) {
            requireArray(block.diagonal() ? 0 : block.order(), "a block");
        }
        require(MATRICES_PER_ANSWER * denseLength(original), control);
    }

    static void requireSolve(Semidefinite original, Semidefinite split, Control control) {
        double numbers = Math.pow(split.variables(), 2) + MATRICES_PER_ANSWER * denseLength(original);
        double largest = 0;
        for (Block block : split.blocks()) {
            numbers += (double) NUMBERS_PER_ENTRY * block.value().length;
            largest = Math.max(largest, (double) block.denseLength());
        }
        int threads = Math.min(control.workers().count(), split.variables());
        require(numbers + MATRICES_PER_BLOCK * denseLength(split) + SCRATCH_PER_THREAD * largest * threads, control);
    }

    private static void require(double numbers, Control control) {
        control.requireMemory((long) (Double.BYTES * numbers), "the semidefinite program");
    }

    private static void requireArray(int order, String what) {
        if (order > Semidefinite.MAX_DENSE_ORDER) {
            throw new Stopped(
                    Ending.MEMORY_LIMIT,
                    what + " is a dense matrix of order " + order + ", above the limit of "
                            + Semidefinite.MAX_DENSE_ORDER);
        }
    }

    private static double denseLength(Semidefinite problem) {
        double length = 0;
        for (Block block : problem.blocks()) {
            length += (double) block.denseLength();
        }
        return length;
    }
}
