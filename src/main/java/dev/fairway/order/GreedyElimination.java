package dev.fairway.order;

import dev.fairway.run.Control;
import dev.fairway.sparse.Capacity;
import java.util.Arrays;

/**
 * Approximate minimum degree (Amestoy, Davis and Duff, 1996), with pivots chosen by approximate fill (Rothberg and
 * Eisenstat, 1998).
 *
 * <p>The partly eliminated graph is held as a quotient graph. An eliminated vertex becomes an <em>element</em>, which
 * lists the clique it leaves behind. A <em>variable</em> lists its elements, then the variables it still meets directly.
 * Variables with equal lists are merged, and eliminated together.
 *
 * <p>Every vertex has a stage, and all of one stage are eliminated before any of the next.
 */
final class GreedyElimination {
    private static final int NONE = -1;
    private static final long ABSORBED = 0;
    private static final int WORK_BETWEEN_CHECKPOINTS = 1 << 18;

    private final int n;
    private final int[] stage;
    private final Control control;

    private final int[] pool;
    private final int[] listAt;
    private final int[] listLength;
    private final int[] elementCount;
    private int poolEnd;

    /** The vertices that a variable stands for; negated while it is in the pivot's clique; zero once it is gone. */
    private final int[] size;
    /** For a variable, a bound on its neighbours; for an element, the size of its clique. */
    private final int[] degree;
    /** For an element met by the pivot's clique, {@code stamp} plus the size of its part outside that clique. */
    private final long[] mark;
    /** Twice the edges among a variable's neighbours that older elements hold already; then its score. */
    private final double[] score;

    private final int[] nextMember;
    private final int[] lastMember;
    private final int[] hashHead;
    private final int[] hashNext;
    private final int[] hashOf;
    private final ScoreBuckets queue;
    private final int[] order;

    private long stamp = 2;
    private int ordered;
    private int remaining;
    private int currentStage;
    private int cliqueSize;
    private long work;
    private double flops;

    /** Stages count from zero; crowded vertices come last whatever their stage. */
    private GreedyElimination(Graph graph, int[] stage, Control control) {
        this.n = graph.vertices();
        this.stage = stage;
        this.control = control;
        poolEnd = graph.start()[n];
        long capacity = poolEnd + poolEnd / 4 + 3L * n;
        control.requireMemory(capacity * Integer.BYTES, "the ordering");
        pool = Arrays.copyOf(graph.adjacent(), (int) Math.min(capacity, Capacity.MAX_ARRAY_LENGTH));
        listAt = Arrays.copyOf(graph.start(), n);
        listLength = new int[n];
        elementCount = new int[n];
        size = new int[n];
        degree = new int[n];
        mark = new long[n];
        score = new double[n];
        nextMember = new int[n];
        lastMember = new int[n];
        hashHead = new int[2 * Integer.highestOneBit(n | 1)];
        hashNext = new int[n];
        hashOf = new int[n];
        order = new int[n];
        queue = new ScoreBuckets(n, (double) n * n);
        Arrays.fill(hashHead, NONE);
        setUp(graph);
    }

    /** The vertices in elimination order, and the flops of the factor without its crowded rows. */
    record Ordering(int[] vertices, double flops) {}

    static Ordering order(Graph graph, int[] stage, Control control) {
        return new GreedyElimination(graph, stage, control).run();
    }

    private void setUp(Graph graph) {
        int[] start = graph.start();
        int crowded = graph.crowdedDegree();
        for (int v = 0; v < n; v++) {
            listLength[v] = start[v + 1] - start[v];
            degree[v] = listLength[v];
            size[v] = degree[v] > crowded ? 0 : 1;
            remaining += size[v];
            mark[v] = 1;
            nextMember[v] = NONE;
            lastMember[v] = v;
        }
        long[] setAside = new long[n - remaining];
        for (int v = 0, k = 0; k < setAside.length; v++) {
            if (size[v] == 0) {
                setAside[k++] = (long) listLength[v] << Integer.SIZE | v;
                listLength[v] = 0;
                for (int p = start[v]; p < start[v + 1]; p++) {
                    degree[pool[p]]--;
                }
            }
        }
        Arrays.sort(setAside);
        for (int k = 0; k < setAside.length; k++) {
            order[remaining + k] = (int) setAside[k];
        }
        for (int v = 0; v < n; v++) {
            score[v] = 0.5 * degree[v] * (degree[v] - 1);
        }
    }

    private Ordering run() {
        for (currentStage = 0; remaining > 0; currentStage++) {
            for (int v = 0; v < n; v++) {
                if (size[v] > 0 && stage[v] == currentStage) {
                    queue.add(v, score[v]);
                }
            }
            for (int pivot = queue.poll(); pivot != NONE; pivot = queue.poll()) {
                eliminate(pivot);
            }
        }
        return new Ordering(order, flops);
    }

    private void eliminate(int pivot) {
        int before = remaining;
        emit(pivot);
        formClique(pivot);
        int from = listAt[pivot];
        int to = from + listLength[pivot];
        for (int p = from; p < to; p++) {
            measureElements(pool[p]);
        }
        for (int p = from; p < to; p++) {
            updateVariable(pool[p], pivot);
        }
        for (int k = 1; k <= before - remaining; k++) {
            flops += (double) (cliqueSize + k) * (cliqueSize + k);
        }
        stamp += n + 1;
        for (int p = from; p < to; p++) {
            mergeTwins(pool[p]);
        }
        requeueClique(pivot);
        if (work > WORK_BETWEEN_CHECKPOINTS) {
            work = 0;
            control.checkpoint();
        }
    }

    private void emit(int variable) {
        for (int v = variable; v != NONE; v = nextMember[v]) {
            order[ordered++] = v;
            remaining--;
        }
        size[variable] = 0;
    }

    /** Turns the pivot into an element: the union of its variables and of its elements, which it absorbs. */
    private void formClique(int pivot) {
        int elements = elementCount[pivot];
        if (elements > 0 && pool.length - poolEnd < remaining) {
            compact();
        }
        int from = listAt[pivot];
        int first = elements == 0 ? from : poolEnd;
        int end = first;
        cliqueSize = 0;
        for (int p = from; p < from + elements; p++) {
            int e = pool[p];
            end = claim(listAt[e], listAt[e] + listLength[e], end);
            absorb(e);
        }
        end = claim(from + elements, from + listLength[pivot], end);
        listAt[pivot] = first;
        listLength[pivot] = end - first;
        if (elements > 0) {
            poolEnd = end;
        }
    }

    private int claim(int from, int to, int cliqueEnd) {
        int end = cliqueEnd;
        for (int p = from; p < to; p++) {
            int v = pool[p];
            int vertices = size[v];
            if (vertices > 0) {
                size[v] = -vertices;
                cliqueSize += vertices;
                pool[end++] = v;
                queue.remove(v);
            }
        }
        return end;
    }

    private void absorb(int element) {
        mark[element] = ABSORBED;
        listLength[element] = 0;
    }

    private void measureElements(int v) {
        int vertices = -size[v];
        long now = stamp;
        for (int p = listAt[v], end = p + elementCount[v]; p < end; p++) {
            int e = pool[p];
            long seen = mark[e];
            if (seen != ABSORBED) {
                mark[e] = (seen >= now ? seen : now + degree[e]) - vertices;
            }
        }
    }

    /** Prunes the list of a clique member, bounds its degree outside the clique and hashes it. */
    private void updateVariable(int v, int pivot) {
        int from = listAt[v];
        int elementsEnd = from + elementCount[v];
        int kept = from;
        int hash = 0;
        long outside = 0;
        long joined = 0;
        for (int p = from; p < elementsEnd; p++) {
            int e = pool[p];
            long beyond = mark[e] - stamp;
            if (beyond > 0) {
                outside += beyond;
                joined += beyond * (2L * degree[e] - beyond - 1);
                hash += e;
                pool[kept++] = e;
            } else if (beyond == 0) {
                absorb(e);
            }
        }
        int firstVariable = kept;
        int direct = 0;
        for (int p = elementsEnd, end = from + listLength[v]; p < end; p++) {
            int u = pool[p];
            if (size[u] > 0) {
                direct += size[u];
                hash += u;
                pool[kept++] = u;
            }
        }
        work += listLength[v];
        if (kept == from && stage[v] == currentStage) {
            // It meets nothing outside the clique, so it can follow the pivot without fill.
            cliqueSize += size[v];
            listLength[v] = 0;
            emit(v);
            return;
        }
        outside += direct;
        score[v] = outside > degree[v] ? 0 : joined - 2.0 * size[v] * direct;
        degree[v] = (int) Math.min(degree[v], outside);
        // The pivot or one of its elements has left the list, so there is room for the new element.
        pool[kept] = pool[firstVariable];
        pool[firstVariable] = pool[from];
        pool[from] = pivot;
        elementCount[v] = firstVariable - from + 1;
        listLength[v] = kept - from + 1;
        hashOf[v] = hash;
        int slot = hash & (hashHead.length - 1);
        hashNext[v] = hashHead[slot];
        hashHead[slot] = v;
    }

    /** Merges the variables with equal lists among those that share a hash slot with this one. */
    private void mergeTwins(int member) {
        if (size[member] == 0) {
            return;
        }
        int slot = hashOf[member] & (hashHead.length - 1);
        for (int v = hashHead[slot]; v != NONE; v = hashNext[v]) {
            boolean marked = false;
            int before = v;
            for (int u = hashNext[v]; u != NONE; u = hashNext[u]) {
                boolean alike = hashOf[u] == hashOf[v] && listLength[u] == listLength[v] && stage[u] == stage[v];
                if (alike && !marked) {
                    markList(v);
                    marked = true;
                }
                if (alike && isListMarked(u)) {
                    merge(u, v);
                    hashNext[before] = hashNext[u];
                } else {
                    before = u;
                }
            }
            stamp++;
        }
        hashHead[slot] = NONE;
    }

    private void markList(int v) {
        for (int p = listAt[v] + 1, end = listAt[v] + listLength[v]; p < end; p++) {
            mark[pool[p]] = stamp;
        }
    }

    private boolean isListMarked(int v) {
        for (int p = listAt[v] + 1, end = listAt[v] + listLength[v]; p < end; p++) {
            if (mark[pool[p]] != stamp) {
                return false;
            }
        }
        return true;
    }

    private void merge(int twin, int into) {
        size[into] += size[twin];
        size[twin] = 0;
        listLength[twin] = 0;
        nextMember[lastMember[into]] = twin;
        lastMember[into] = lastMember[twin];
    }

    /** Scores each member by the fill it would cause, over the root of its size: between total and mean fill. */
    private void requeueClique(int pivot) {
        int from = listAt[pivot];
        int kept = from;
        for (int p = from, end = from + listLength[pivot]; p < end; p++) {
            int v = pool[p];
            int vertices = -size[v];
            if (vertices == 0) {
                continue;
            }
            size[v] = vertices;
            pool[kept++] = v;
            double outside = degree[v];
            double fill = outside * (outside - 1 + 2.0 * cliqueSize) - score[v];
            degree[v] = Math.min(degree[v] + cliqueSize, remaining) - vertices;
            if (outside + cliqueSize > remaining) {
                double inside = cliqueSize - vertices;
                fill = Math.min(fill, degree[v] * (degree[v] - 1.0) - inside * (inside - 1));
            }
            score[v] = fill / (2 * Math.sqrt(vertices));
            if (stage[v] == currentStage) {
                queue.add(v, score[v]);
            }
        }
        listLength[pivot] = kept - from;
        degree[pivot] = cliqueSize;
        work++;
    }

    /** Slides the live lists to the front of the pool. Each is found by a negative tag in place of its first entry. */
    private void compact() {
        for (int v = 0; v < n; v++) {
            if (listLength[v] > 0) {
                int at = listAt[v];
                listAt[v] = pool[at];
                pool[at] = ~v;
            }
        }
        int end = 0;
        int p = 0;
        while (p < poolEnd) {
            if (pool[p] >= 0) {
                p++;
                continue;
            }
            int v = ~pool[p];
            pool[p] = listAt[v];
            listAt[v] = end;
            System.arraycopy(pool, p, pool, end, listLength[v]);
            end += listLength[v];
            p += listLength[v];
        }
        poolEnd = end;
    }
}
