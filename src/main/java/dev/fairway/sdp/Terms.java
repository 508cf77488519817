package dev.fairway.sdp;

import dev.fairway.model.Semidefinite.Block;
import dev.fairway.sparse.IntList;

/**
 * The matrices of one block as linear maps. A term is the block of one Fi that has entries there. An entry stands for
 * {@code weight (e_row e_column' + e_column e_row')}, so on the diagonal its weight is half its value.
 */
final class Terms {
    final Block block;
    final double[] weight;

    /** Each term's variable, rising. */
    final int[] variable;

    /** Where each term's entries start, and where the last one's end. Those of F0 come before the first. */
    final int[] start;

    Terms(Block block) {
        this.block = block;
        weight = new double[block.value().length];
        IntList variables = new IntList();
        IntList starts = new IntList();
        int matrix = 0;
        for (int p = 0; p < weight.length; p++) {
            weight[p] = block.row()[p] == block.column()[p] ? block.value()[p] / 2 : block.value()[p];
            if (block.matrix()[p] != matrix) {
                matrix = block.matrix()[p];
                variables.add(matrix - 1);
                starts.add(p);
            }
        }
        starts.add(weight.length);
        variable = variables.toArray();
        start = starts.toArray();
    }

    int count() {
        return variable.length;
    }

    /** The Frobenius norm of a term, or of F0 for term -1. */
    double norm(int term) {
        double squares = 0;
        for (int p = term < 0 ? 0 : start[term]; p < start[term + 1]; p++) {
            squares += 2 * weight[p] * block.value()[p];
        }
        return Math.sqrt(squares);
    }
}
