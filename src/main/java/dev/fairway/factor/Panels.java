package dev.fairway.factor;

import dev.fairway.model.Ending;
import dev.fairway.order.Graph;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.Capacity;
import dev.fairway.sparse.Indices;
import dev.fairway.sparse.IntList;
import java.util.Arrays;

/**
 * The layout of a factor. Supernodes are cut into panels of bounded width whose pivots share a sign. A panel is a dense
 * column-major block whose first rows are its own columns. Panels lie in pages, so a factor may have any number of
 * entries. Nothing here is written after construction.
 */
public final class Panels {
    static final int MAX_WIDTH = 256;

    private static final int MIN_WIDTH = 48;
    /** Panels are about this much taller than wide, so that threads can work on several of one supernode at once. */
    private static final int ASPECT = 16;

    /** Reordering the columns of supernodes pays from this predicted cost of a factorisation for each listed row. */
    private static final double REORDERED_COST_PER_ROW = 100;

    private static final int PAGE_ENTRIES = 1 << 23;

    final int count;
    /** The vertex of each column. Within a supernode the order may differ from that of the analysis. */
    public final int[] vertex;
    /** The first column of each panel, and then the number of columns. */
    public final int[] first;

    final boolean[] negative;
    public final int[] height;
    /** Panel s has the rising rows {@code rows[rowsAt[s]]} onwards. The panels of a supernode share them. */
    public final int[] rowsAt;

    public final int[] rows;
    final int[] parent;
    final int[] page;
    final int[] offset;
    final int[] pageLength;
    final int tallest;

    /** Panel s takes updates {@code updateStart[s]} to {@code updateStart[s + 1] - 1}, by rising source. */
    final int[] updateStart;

    final int[] updateSource;
    /** The first of the source's rows that is a column of the target, counted within the source. */
    final int[] updateRow;
    /** How many of the source's rows are columns of the target. */
    final int[] updateColumns;

    Panels(Graph graph, Supernodes supernodes, int positivePivots, double cost, Control control) {
        first = cut(supernodes, positivePivots);
        count = first.length - 1;
        negative = new boolean[count];
        height = new int[count];
        rowsAt = new int[count];
        parent = new int[count];
        page = new int[count];
        offset = new int[count];
        int[] listAt = listStarts(supernodes);
        rows = rowLists(graph, supernodes, listAt, control);
        vertex = supernodes.vertex().clone();
        if (cost > REORDERED_COST_PER_ROW * rows.length) {
            renumber(
                    ColumnPartition.order(supernodes, positivePivots, listAt, rows, control),
                    listAt,
                    supernodes.vertex());
        }
        int[] panelOf = owners(first);
        int most = 0;
        for (int s = 0, supernode = 0; s < count; s++) {
            if (first[s] == supernodes.first()[supernode + 1]) {
                supernode++;
            }
            negative[s] = vertex[first[s]] >= positivePivots;
            rowsAt[s] = listAt[supernode] + first[s] - supernodes.first()[supernode];
            height[s] = listAt[supernode + 1] - rowsAt[s];
            most = Math.max(most, height[s]);
            boolean last = first[s + 1] == supernodes.first()[supernode + 1];
            int above = supernodes.parent()[supernode];
            parent[s] = !last
                    ? s + 1
                    : above == EliminationTree.ROOT ? above : panelOf[supernodes.first()[above]];
        }
        tallest = most;
        pageLength = paginate();
        updateStart = new int[count + 1];
        countUpdates(panelOf);
        updateSource = new int[updateStart[count]];
        updateRow = new int[updateSource.length];
        updateColumns = new int[updateSource.length];
        listUpdates(panelOf);
    }

    int width(int panel) {
        return first[panel + 1] - first[panel];
    }

    int entries(int panel) {
        return height[panel] * width(panel);
    }

    /** Whether an update has the rows of the one before it, as those from the panels of one supernode do. */
    boolean repeatsRows(int update) {
        return rowsAt[updateSource[update]] + updateRow[update]
                == rowsAt[updateSource[update - 1]] + updateRow[update - 1];
    }

    /** Notes where each of a panel's rows lies within it. */
    void mapRows(int panel, int[] placeOfRow) {
        for (int i = 0, at = rowsAt[panel], end = height[panel]; i < end; i++) {
            placeOfRow[rows[at + i]] = i;
        }
    }

    /** The widest panel for a supernode of this height. */
    static int widthLimit(int height) {
        int wanted = Math.max(MIN_WIDTH, Math.min(MAX_WIDTH, height / ASPECT / 16 * 16));
        return Math.min(wanted, Capacity.MAX_ARRAY_LENGTH / height);
    }

    private static int[] cut(Supernodes supernodes, int positivePivots) {
        int[] vertex = supernodes.vertex();
        IntList first = new IntList();
        for (int s = 0; s < supernodes.count(); s++) {
            int end = supernodes.first()[s + 1];
            int limit = widthLimit(supernodes.width(s) + supernodes.below()[s]);
            int j = supernodes.first()[s];
            while (j < end) {
                first.add(j);
                int pieces = (end - j + limit - 1) / limit;
                int stop = Math.min(end, j + Math.min(limit, ((end - j) / pieces + 8) / 8 * 8));
                boolean positive = vertex[j] < positivePivots;
                while (j < stop && (vertex[j] < positivePivots) == positive) {
                    j++;
                }
            }
        }
        first.add(vertex.length);
        return first.toArray();
    }

    /** The run that holds each column, given the first column of each run. */
    static int[] owners(int[] first) {
        int[] owner = new int[first[first.length - 1]];
        for (int s = 0; s + 1 < first.length; s++) {
            Arrays.fill(owner, first[s], first[s + 1], s);
        }
        return owner;
    }

    private static int[] listStarts(Supernodes supernodes) {
        int[] listAt = new int[supernodes.count() + 1];
        for (int s = 0; s < supernodes.count(); s++) {
            listAt[s + 1] = indexable(
                    (long) listAt[s] + supernodes.width(s) + supernodes.below()[s]);
        }
        return listAt;
    }

    private static int indexable(long length) {
        if (length > Capacity.MAX_ARRAY_LENGTH) {
            throw new Stopped(Ending.MEMORY_LIMIT, "the pattern of the factor is too large for a Java array");
        }
        return (int) length;
    }

    /** Row i lies in every supernode on the paths from its earlier neighbours up to its own. */
    private static int[] rowLists(Graph graph, Supernodes supernodes, int[] listAt, Control control) {
        int[] vertex = supernodes.vertex();
        int[] parent = supernodes.parent();
        int[] adjacent = graph.adjacent();
        int[] owner = owners(supernodes.first());
        int[] ownerOfVertex = new int[vertex.length];
        for (int j = 0; j < vertex.length; j++) {
            ownerOfVertex[vertex[j]] = owner[j];
        }
        int[] rows = new int[listAt[supernodes.count()]];
        int[] next = listAt.clone();
        int[] lastRow = new int[supernodes.count()];
        for (int i = 0; i < vertex.length; i++) {
            int own = owner[i];
            rows[next[own]++] = i;
            for (int p = graph.start()[vertex[i]], end = graph.start()[vertex[i] + 1]; p < end; p++) {
                for (int s = ownerOfVertex[adjacent[p]]; s < own && lastRow[s] != i; s = parent[s]) {
                    lastRow[s] = i;
                    rows[next[s]++] = i;
                }
            }
            EliminationTree.pollCheckpoint(i, control);
        }
        return rows;
    }

    private void renumber(int[] columnAt, int[] listAt, int[] vertexOfColumn) {
        int[] place = Indices.inverse(columnAt);
        for (int j = 0; j < vertex.length; j++) {
            vertex[j] = vertexOfColumn[columnAt[j]];
        }
        for (int s = 0; s + 1 < listAt.length; s++) {
            for (int p = listAt[s]; p < listAt[s + 1]; p++) {
                rows[p] = place[rows[p]];
            }
            Arrays.sort(rows, listAt[s], listAt[s + 1]);
        }
    }

    private int[] paginate() {
        IntList lengths = new IntList();
        int used = 0;
        for (int s = 0; s < count; s++) {
            int entries = entries(s);
            if (used > 0 && entries > PAGE_ENTRIES - used) {
                lengths.add(used);
                used = 0;
            }
            page[s] = lengths.size();
            offset[s] = used;
            used += entries;
        }
        lengths.add(used);
        return lengths.toArray();
    }

    private void countUpdates(int[] panelOf) {
        for (int s = 0; s < count; s++) {
            for (int i = width(s); i < height[s]; ) {
                int target = panelOf[rows[rowsAt[s] + i]];
                updateStart[target + 1]++;
                i = rowAfter(s, i, target);
            }
        }
        for (int s = 0; s < count; s++) {
            updateStart[s + 1] = indexable((long) updateStart[s + 1] + updateStart[s]);
        }
    }

    private void listUpdates(int[] panelOf) {
        int[] next = updateStart.clone();
        for (int s = 0; s < count; s++) {
            for (int i = width(s); i < height[s]; ) {
                int target = panelOf[rows[rowsAt[s] + i]];
                int u = next[target]++;
                updateSource[u] = s;
                updateRow[u] = i;
                updateColumns[u] = rowAfter(s, i, target) - i;
                i += updateColumns[u];
            }
        }
    }

    /** The first row of a source, after the given one, that lies beyond the columns of the target. */
    private int rowAfter(int source, int row, int target) {
        int i = row + 1;
        while (i < height[source] && rows[rowsAt[source] + i] < first[target + 1]) {
            i++;
        }
        return i;
    }
}
