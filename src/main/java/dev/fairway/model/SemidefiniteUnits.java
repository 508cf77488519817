package dev.fairway.model;

import dev.fairway.model.Semidefinite.Block;
import dev.fairway.sparse.Vectors;

/**
 * The sizes of a semidefinite program's data, by their largest absolute entries. The DIMACS errors (Mittelmann, 2003)
 * add 1 to their denominators, so with small data anything passes. The floors here take the place of that 1: each is 1
 * or the data's own size, whichever is less.
 *
 * @param matrices the sizes of F0, F1 and so on
 * @param cost the size of c
 * @param dual the size of Y that the equations Fi.Y = ci ask for, taken one at a time
 */
public record SemidefiniteUnits(double[] matrices, double cost, double dual) {

    public static SemidefiniteUnits of(Semidefinite problem) {
        double[] matrices = new double[problem.variables() + 1];
        for (Block block : problem.blocks()) {
            for (int p = 0; p < block.value().length; p++) {
                int k = block.matrix()[p];
                matrices[k] = Math.max(matrices[k], Math.abs(block.value()[p]));
            }
        }
        double dual = 0;
        for (int k = 1; k < matrices.length; k++) {
            dual = matrices[k] > 0 ? Math.max(dual, Math.abs(problem.cost()[k - 1]) / matrices[k]) : dual;
        }
        return new SemidefiniteUnits(matrices, Vectors.maxNorm(problem.cost()), dual);
    }

    /** The size of F0. */
    public double constant() {
        return matrices[0];
    }

    public double costFloor() {
        return Math.min(1, orOne(cost));
    }

    public double constantFloor() {
        return Math.min(1, orOne(constant()));
    }

    public double dualFloor() {
        return Math.min(1, orOne(dual));
    }

    public double objectiveFloor() {
        return Math.min(1, orOne(constant()) * orOne(dual));
    }

    /** Data that are all zero have no units but the user's. */
    private static double orOne(double size) {
        return size > 0 ? size : 1;
    }
}
