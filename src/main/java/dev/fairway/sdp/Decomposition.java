package dev.fairway.sdp;

import dev.fairway.model.Semidefinite;
import dev.fairway.model.Semidefinite.Block;
import dev.fairway.model.SemidefiniteEntries;
import dev.fairway.run.Control;
import dev.fairway.sparse.DisjointSets;
import dev.fairway.sparse.IntList;
import java.util.Arrays;

/**
 * The program as the method wants it, and the way back. Each block is split into the sets of rows that entries connect,
 * all lone rows form one diagonal block, and the variables are ordered by falling number of entries, which lets the
 * Schur complement treat the denser of two matrices once and read the sparser.
 */
final class Decomposition {
    private final Semidefinite original;
    private final Semidefinite problem;

    /** The new number of each of the user's variables. */
    private final int[] rank;

    /** For each row of each of the user's blocks, its new block and its row there. */
    private final int[][] blockOf;

    private final int[][] rowOf;

    Decomposition(Semidefinite original, Control control) {
        this.original = original;
        rank = ranks(original);
        blockOf = new int[original.blocks().size()][];
        rowOf = new int[blockOf.length][];
        IntList sizes = new IntList();
        SemidefiniteEntries entries = new SemidefiniteEntries();
        int diagonal = -1;
        for (int b = 0; b < blockOf.length; b++) {
            control.checkpoint();
            Block block = original.blocks().get(b);
            diagonal = split(b, sizes, diagonal);
            for (int p = 0; p < block.value().length; p++) {
                int matrix = block.matrix()[p] == 0 ? 0 : rank[block.matrix()[p] - 1] + 1;
                int i = block.row()[p];
                entries.add(matrix, blockOf[b][i], rowOf[b][i], rowOf[b][block.column()[p]], block.value()[p]);
            }
        }
        double[] cost = new double[rank.length];
        for (int i = 0; i < rank.length; i++) {
            cost[rank[i]] = original.cost()[i];
        }
        problem = new Semidefinite(cost, entries.toBlocks(sizes.toArray(), repeat -> {}));
    }

    Semidefinite problem() {
        return problem;
    }

    /** The user's x, times a factor. */
    double[] values(double[] x, double factor) {
        double[] values = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            values[i] = factor * x[rank[i]];
        }
        return values;
    }

    /** The user's Y, times a factor. It is zero between rows that no entries connect. */
    double[][] duals(double[][] y, double factor) {
        double[][] duals = new double[blockOf.length][];
        for (int b = 0; b < duals.length; b++) {
            Block block = original.blocks().get(b);
            duals[b] = new double[(int) block.denseLength()];
            for (int j = 0; j < block.order(); j++) {
                int k = blockOf[b][j];
                Block part = problem.blocks().get(k);
                int end = part.diagonal() ? j + 1 : block.order();
                for (int i = part.diagonal() ? j : 0; i < end; i++) {
                    if (blockOf[b][i] == k) {
                        duals[b][block.at(i, j)] = factor * y[k][part.at(rowOf[b][i], rowOf[b][j])];
                    }
                }
            }
        }
        return duals;
    }

    /** Places the rows of one block. Takes and returns the number of the diagonal block, which is -1 until it exists. */
    private int split(int b, IntList sizes, int diagonalSoFar) {
        Block block = original.blocks().get(b);
        int[] parent = new int[block.order()];
        boolean[] connected = new boolean[parent.length];
        for (int i = 0; i < parent.length; i++) {
            parent[i] = i;
        }
        for (int p = 0; p < block.value().length; p++) {
            int first = DisjointSets.find(parent, block.row()[p]);
            int second = DisjointSets.find(parent, block.column()[p]);
            parent[Math.max(first, second)] = Math.min(first, second);
            connected[Math.min(first, second)] |= first != second;
        }
        blockOf[b] = new int[parent.length];
        rowOf[b] = new int[parent.length];
        int diagonal = diagonalSoFar;
        for (int i = 0; i < parent.length; i++) {
            int root = DisjointSets.find(parent, i);
            boolean lone = !connected[root];
            int target = lone ? diagonal : root < i ? blockOf[b][root] : -1;
            if (target < 0) {
                target = sizes.size();
                sizes.add(0);
            }
            diagonal = lone ? target : diagonal;
            blockOf[b][i] = target;
            rowOf[b][i] = Math.abs(sizes.get(target));
            sizes.set(target, sizes.get(target) + (lone ? -1 : 1));
        }
        return diagonal;
    }

    private static int[] ranks(Semidefinite problem) {
        long[] keys = new long[problem.variables()];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = i;
        }
        for (Block block : problem.blocks()) {
            for (int matrix : block.matrix()) {
                if (matrix > 0) {
                    keys[matrix - 1] -= 1L << Integer.SIZE;
                }
            }
        }
        Arrays.sort(keys);
        int[] rank = new int[keys.length];
        for (int k = 0; k < keys.length; k++) {
            rank[(int) keys[k]] = k;
        }
        return rank;
    }
}
