package dev.fairway.factor;

import dev.fairway.sparse.IntList;
import java.util.Arrays;

/**
 * The tree of panels cut into runs for parallel work. The first {@code branches} runs are sets of whole subtrees, which
 * depend on nothing else; they are listed dearest first. The rest are the trunk above them, in elimination order.
 *
 * @param from the first panel of each run
 * @param to the panel after the last of each run
 */
record TreeSplit(int[] from, int[] to, double[] cost, int branches) {

    /**
     * Splits a tree whose panels have the given costs.
     *
     * @param branchCost the most that one branch may cost
     * @param trunkCost the most that a run of several trunk panels may cost
     */
    static TreeSplit of(int[] parent, double[] panelCost, double branchCost, double trunkCost) {
        int count = parent.length;
        double[] subtreeCost = panelCost.clone();
        for (int s = 0; s < count; s++) {
            if (parent[s] != EliminationTree.ROOT) {
                subtreeCost[parent[s]] += subtreeCost[s];
            }
        }
        IntList starts = new IntList();
        double[] runCost = new double[count];
        int next = 0;
        for (int s = 0; s < count; s++) {
            boolean trunk = subtreeCost[s] > branchCost;
            if (trunk || parent[s] == EliminationTree.ROOT || subtreeCost[parent[s]] > branchCost) {
                double cost = trunk ? panelCost[s] : subtreeCost[s];
                boolean joins = next > 0
                        && trunk == (subtreeCost[next - 1] > branchCost)
                        && runCost[starts.size() - 1] + cost <= (trunk ? trunkCost : branchCost);
                if (!joins) {
                    starts.add(next);
                }
                runCost[starts.size() - 1] += cost;
                next = s + 1;
            }
        }
        int runs = starts.size();
        starts.add(count);
        long[] keys = new long[runs];
        int branches = 0;
        for (int r = 0; r < runs; r++) {
            boolean trunk = subtreeCost[starts.get(r)] > branchCost;
            long rank = trunk ? 0 : -1L - Float.floatToRawIntBits((float) runCost[r]);
            keys[r] = rank << Integer.SIZE | r;
            branches += trunk ? 0 : 1;
        }
        Arrays.sort(keys);
        TreeSplit split = new TreeSplit(new int[runs], new int[runs], new double[runs], branches);
        for (int k = 0; k < runs; k++) {
            int r = (int) keys[k];
            split.from[k] = starts.get(r);
            split.to[k] = starts.get(r + 1);
            split.cost[k] = runCost[r];
        }
        return split;
    }

    /** All the panels as one run of trunk. */
    static TreeSplit whole(int panels) {
        return new TreeSplit(new int[] {0}, new int[] {panels}, new double[1], 0);
    }

    int runs() {
        return from.length;
    }
}
