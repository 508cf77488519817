package dev.fairway.factor;

import dev.fairway.order.Graph;
import dev.fairway.run.Control;
import dev.fairway.sparse.DisjointSets;
import dev.fairway.sparse.Indices;
import java.util.Arrays;

/**
 * The elimination tree of an ordered graph, in postorder, and the entries in each column of its factor. Both take time
 * nearly linear in the size of the graph (Liu, 1986; Gilbert, Ng and Peyton, 1994).
 *
 * @param vertex the vertex of each column
 * @param parent the parent of each column, or {@link #ROOT}
 * @param count the entries of each column, with its diagonal
 */
public record EliminationTree(int[] vertex, int[] parent, int[] count) {
    static final int ROOT = -1;

    private static final int COLUMNS_BETWEEN_CHECKPOINTS = 1024;

    public static EliminationTree of(Graph graph, int[] order, Control control) {
        int n = graph.vertices();
        int[] givenParent = parents(graph, order, control);
        int[] place = postorder(givenParent);
        int[] vertex = new int[n];
        int[] parent = new int[n];
        for (int j = 0; j < n; j++) {
            vertex[place[j]] = order[j];
            parent[place[j]] = givenParent[j] == ROOT ? ROOT : place[givenParent[j]];
        }
        return new EliminationTree(vertex, parent, counts(graph, vertex, parent, control));
    }

    /** The place of each node in a postorder of a forest whose parents follow their children. Siblings keep their order. */
    static int[] postorder(int[] parent) {
        int n = parent.length;
        int[] size = new int[n];
        for (int j = 0; j < n; j++) {
            size[j]++;
            if (parent[j] != ROOT) {
                size[parent[j]] += size[j];
            }
        }
        int[] place = new int[n];
        int[] freeEnd = new int[n + 1]; // Shifted by one, so that the roots share entry 0.
        freeEnd[0] = n;
        for (int j = n - 1; j >= 0; j--) {
            place[j] = freeEnd[parent[j] + 1] - 1;
            freeEnd[parent[j] + 1] -= size[j];
            freeEnd[j + 1] = place[j];
        }
        return place;
    }

    public long nonzeros() {
        long sum = 0;
        for (int entries : count) {
            sum += entries;
        }
        return sum;
    }

    double flops() {
        double sum = 0;
        for (int entries : count) {
            sum += (double) entries * entries;
        }
        return sum;
    }

    private static int[] parents(Graph graph, int[] order, Control control) {
        int[] column = Indices.inverse(order);
        int[] adjacent = graph.adjacent();
        int[] parent = new int[order.length];
        int[] ancestor = new int[order.length];
        for (int j = 0; j < order.length; j++) {
            parent[j] = ROOT;
            ancestor[j] = Integer.MAX_VALUE;
            for (int p = graph.start()[order[j]], end = graph.start()[order[j] + 1]; p < end; p++) {
                int i = column[adjacent[p]];
                while (i < j) {
                    int above = ancestor[i];
                    ancestor[i] = j;
                    if (above > j) {
                        parent[i] = j;
                    }
                    i = above;
                }
            }
            pollCheckpoint(j, control);
        }
        return parent;
    }

    /**
     * Row i of the factor is a subtree. Adding one at each of its leaves, and taking one off where two successive leaves
     * meet and above its root, makes the sum over the descendants of j count the rows that reach column j.
     */
    private static int[] counts(Graph graph, int[] vertex, int[] parent, Control control) {
        int n = vertex.length;
        int[] column = Indices.inverse(vertex);
        int[] adjacent = graph.adjacent();
        int[] count = new int[n];
        int[] firstDescendant = new int[n];
        int[] set = new int[n];
        int[] lastLeaf = new int[n];
        Arrays.fill(lastLeaf, -1);
        for (int j = 0; j < n; j++) {
            firstDescendant[j] = j;
            set[j] = j;
        }
        for (int j = 0; j < n; j++) {
            int first = firstDescendant[j];
            count[j] += first == j ? 1 : 0;
            for (int p = graph.start()[vertex[j]], end = graph.start()[vertex[j] + 1]; p < end; p++) {
                int i = column[adjacent[p]];
                if (i > j && lastLeaf[i] < first) {
                    count[j]++;
                    if (lastLeaf[i] >= 0) {
                        count[DisjointSets.find(set, lastLeaf[i])]--;
                    }
                    lastLeaf[i] = j;
                }
            }
            if (parent[j] != ROOT) {
                set[j] = parent[j];
                count[parent[j]] += count[j] - 1;
                firstDescendant[parent[j]] = Math.min(firstDescendant[parent[j]], first);
            }
            pollCheckpoint(j, control);
        }
        return count;
    }

    static void pollCheckpoint(int column, Control control) {
        if ((column + 1) % COLUMNS_BETWEEN_CHECKPOINTS == 0) {
            control.checkpoint();
        }
    }
}
