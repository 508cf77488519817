package dev.fairway.factor;

import static dev.fairway.factor.EliminationTree.ROOT;

import java.util.Arrays;

/**
 * Runs of columns that are stored with one row pattern, in postorder. A child joins its parent wherever the stored zeros
 * cost less than the separate update and loops would (Ashcraft and Grimes, 1989).
 *
 * @param vertex the vertex of each column
 * @param first the first column of each supernode, and then the number of columns
 * @param below the rows of each supernode that lie below its own columns
 * @param parent the parent of each supernode, or {@link EliminationTree#ROOT}
 */
record Supernodes(int[] vertex, int[] first, int[] below, int[] parent) {

    static Supernodes of(EliminationTree tree, int positivePivots) {
        int n = tree.vertex().length;
        int[] width = new int[n];
        boolean[] joinsParent = amalgamate(tree, width);
        int count = 0;
        for (boolean joins : joinsParent) {
            count += joins ? 0 : 1;
        }
        int[] group = new int[n];
        int[] top = new int[count];
        int[] groupParent = new int[count];
        for (int j = n - 1, g = count; j >= 0; j--) {
            int above = tree.parent()[j] == ROOT ? ROOT : group[tree.parent()[j]];
            group[j] = joinsParent[j] ? above : --g;
            if (!joinsParent[j]) {
                top[g] = j;
                groupParent[g] = above;
            }
        }
        // The tops are in postorder, so the groups are too.
        int[] first = new int[count + 1];
        int[] below = new int[count];
        for (int s = 0; s < count; s++) {
            first[s + 1] = first[s] + width[top[s]];
            below[s] = tree.count()[top[s]] - 1;
        }
        return new Supernodes(arrange(tree.vertex(), group, first, positivePivots), first, below, groupParent);
    }

    int count() {
        return below.length;
    }

    int width(int supernode) {
        return first[supernode + 1] - first[supernode];
    }

    /** Decides which columns join their parents, and leaves each group's width at its last column. */
    private static boolean[] amalgamate(EliminationTree tree, int[] width) {
        int n = width.length;
        int[] count = tree.count();
        int[] firstChild = new int[n];
        int[] sibling = new int[n];
        Arrays.fill(firstChild, ROOT);
        boolean[] joinsParent = new boolean[n];
        for (int j = 0; j < n; j++) {
            width[j] = 1;
            for (int child = firstChild[j]; child != ROOT; child = sibling[child]) {
                double apart =
                        Costs.iteration(width[child], count[child] - 1) + Costs.iteration(width[j], count[j] - 1);
                if (Costs.iteration(width[child] + width[j], count[j] - 1) <= apart) {
                    joinsParent[child] = true;
                    width[j] += width[child];
                }
            }
            int p = tree.parent()[j];
            if (p == ROOT) {
                continue;
            }
            // The tallest child stays at the head of the list, to be tried first.
            int head = firstChild[p];
            if (head == ROOT || count[j] > count[head] || (count[j] == count[head] && width[j] >= width[head])) {
                sibling[j] = head;
                firstChild[p] = j;
            } else {
                sibling[j] = sibling[head];
                sibling[head] = j;
            }
        }
        return joinsParent;
    }

    /** Lists the vertices group by group. Within a group, all those with the sign of its first column come first. */
    private static int[] arrange(int[] vertex, int[] group, int[] first, int positivePivots) {
        int[] arranged = new int[vertex.length];
        int[] next = first.clone();
        boolean[] placed = new boolean[vertex.length];
        for (int j = 0; j < vertex.length; j++) {
            int g = group[j];
            placed[j] = next[g] == first[g] || (vertex[j] < positivePivots) == (arranged[first[g]] < positivePivots);
            if (placed[j]) {
                arranged[next[g]++] = vertex[j];
            }
        }
        for (int j = 0; j < vertex.length; j++) {
            if (!placed[j]) {
                arranged[next[group[j]]++] = vertex[j];
            }
        }
        return arranged;
    }
}
