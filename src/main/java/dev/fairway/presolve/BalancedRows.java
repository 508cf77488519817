package dev.fairway.presolve;

import dev.fairway.sparse.IntList;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;

/**
 * Finds sets of equations that sum to zero in the way a network's flow balances do, and removes the longest of each. A
 * column with two entries among the equations ties the weights of their rows, so a union-find forest gives the only
 * candidate sum for each set. The removed row has a zero dual and needs no undo. Andersen (1995) treats dependent rows
 * in general.
 */
final class BalancedRows {
    private final Draft draft;

    /** A row's parent in the forest, or -1 if it is not an equation. */
    private final int[] parent;

    /** A row's weight over its parent's. */
    private final double[] weight;

    /** At a root: whether some column does not cancel in its set. */
    private final boolean[] unbalanced;

    private final double[] sum;

    private BalancedRows(Draft draft) {
        this.draft = draft;
        parent = new int[draft.rows.count()];
        weight = Vectors.filled(parent.length, 1);
        unbalanced = new boolean[parent.length];
        sum = new double[parent.length];
        for (int row = 0; row < parent.length; row++) {
            parent[row] = draft.rows.length[row] > 0 && draft.isEquation(row) ? row : -1;
        }
    }

    static void sweep(Draft draft) {
        BalancedRows rule = new BalancedRows(draft);
        for (int column = 0; column < draft.columns.count(); column++) {
            rule.tie(column);
        }
        if (rule.flatten()) {
            for (int column = 0; column < draft.columns.count(); column++) {
                rule.verify(column);
            }
            rule.removeOneOfEach();
        }
    }

    private void tie(int column) {
        MatrixLines columns = draft.columns;
        draft.spend(columns.length[column]);
        int first = -1;
        int second = -1;
        for (int p = columns.start[column], end = columns.end(column); p < end; p++) {
            if (parent[columns.index[p]] >= 0) {
                if (second >= 0) {
                    return;
                }
                second = first;
                first = p;
            }
        }
        if (first < 0) {
            return;
        }
        int one = root(columns.index[first]);
        double term = rootWeight(columns.index[first]) * columns.value[first];
        int other = second < 0 ? one : root(columns.index[second]);
        if (second < 0) {
            unbalanced[one] = true;
        } else if (one != other) {
            weight[one] = -rootWeight(columns.index[second]) * columns.value[second] / term;
            parent[one] = other;
            unbalanced[other] |= unbalanced[one];
        }
    }

    /** Finds a row's root, halving the path. */
    private int root(int row) {
        int at = row;
        while (parent[at] != at) {
            weight[at] *= weight[parent[at]];
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** A row's weight when that of its root is one. */
    private double rootWeight(int row) {
        double product = 1;
        for (int at = row; parent[at] != at; at = parent[at]) {
            product *= weight[at];
        }
        return product;
    }

    /** Hangs every row on its root, and says whether any set of several rows may still balance. */
    private boolean flatten() {
        boolean hopeful = false;
        for (int row = 0; row < parent.length; row++) {
            if (parent[row] >= 0) {
                int root = root(row);
                weight[row] = rootWeight(row);
                parent[row] = root;
                // A weight that has overflowed or vanished would pass for a cancellation.
                unbalanced[root] |= weight[row] == 0 || !Double.isFinite(weight[row]);
                hopeful |= root != row && !unbalanced[root];
            }
        }
        return hopeful;
    }

    private void verify(int column) {
        MatrixLines columns = draft.columns;
        draft.spend(columns.length[column]);
        for (int p = columns.start[column], end = columns.end(column); p < end; p++) {
            int root = parent[columns.index[p]];
            if (root >= 0) {
                sum[root] = Tolerances.sum(sum[root], weight[columns.index[p]] * columns.value[p]);
            }
        }
        for (int p = columns.start[column], end = columns.end(column); p < end; p++) {
            int root = parent[columns.index[p]];
            if (root >= 0 && sum[root] != 0) {
                unbalanced[root] = true;
                sum[root] = 0;
            }
        }
    }

    private void removeOneOfEach() {
        // Each set is a chain that starts at its root.
        int[] next = new int[parent.length];
        Arrays.fill(next, -1);
        for (int row = 0; row < parent.length; row++) {
            if (parent[row] >= 0 && parent[row] != row) {
                next[row] = next[parent[row]];
                next[parent[row]] = row;
            }
        }
        for (int root = 0; root < parent.length && draft.isOpen(); root++) {
            if (parent[root] == root && !unbalanced[root]) {
                IntList members = new IntList();
                for (int row = root; row >= 0; row = next[row]) {
                    members.add(row);
                }
                removeLongest(members.toArray());
            }
        }
    }

    private void removeLongest(int[] members) {
        Dependency dependency = new Dependency(draft, members, Vectors.gather(weight, members));
        int longest = -1;
        for (int k = 0; k < members.length; k++) {
            if (dependency.canSpare(k) && (longest < 0 || draft.rows.length[members[k]] > draft.rows.length[longest])) {
                longest = members[k];
            }
        }
        if (longest >= 0) {
            draft.removeRow(longest);
        } else {
            dependency.refute();
        }
    }
}
