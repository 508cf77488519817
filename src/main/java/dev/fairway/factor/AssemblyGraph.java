package dev.fairway.factor;

import dev.fairway.model.Ending;
import dev.fairway.order.Graph;
import dev.fairway.run.Control;
import dev.fairway.run.Phase;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.Capacity;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/** Finds the pattern of B B' + S: its strict lower triangle column by column, and then the mirror image. */
public final class AssemblyGraph {
    private static final int WORK_BETWEEN_CHECKPOINTS = 1 << 20;
    private static final int MAX_EDGES = Capacity.MAX_ARRAY_LENGTH / 3;

    private final int n;
    private final Control control;
    private final int[] lowerStart;
    private final int[] lastSeenIn;
    private int[] lower = new int[0];
    private int edges;
    private long work;

    private AssemblyGraph(int n, Control control) {
        this.n = n;
        this.control = control;
        lowerStart = new int[n + 1];
        lastSeenIn = new int[n];
        Arrays.fill(lastSeenIn, -1);
    }

    /** The time is charged to {@link Phase#ORDERING}. */
    public static Graph of(Assembly assembly, Control control) {
        long began = System.nanoTime();
        try {
            AssemblyGraph builder = new AssemblyGraph(assembly.order(), control);
            SparseMatrix product = assembly.product();
            RowIndex rows = RowIndex.of(product);
            for (int j = 0; j < builder.n; j++) {
                builder.addColumn(j, product, rows, assembly.constant());
            }
            return builder.mirrored();
        } finally {
            control.charge(Phase.ORDERING, began);
        }
    }

    private void addColumn(int j, SparseMatrix product, RowIndex rows, SparseMatrix constant) {
        reserve(n - j);
        int full = edges + n - j - 1;
        for (int q = rows.start()[j]; q < rows.start()[j + 1] && edges < full; q++) {
            add(j, product.index(), rows.entry()[q] + 1, product.start()[rows.column()[q] + 1]);
        }
        add(j, constant.index(), constant.start()[j], constant.start()[j + 1]);
        lowerStart[j + 1] = edges;
        if (work > WORK_BETWEEN_CHECKPOINTS) {
            work = 0;
            control.checkpoint();
        }
    }

    private void add(int j, int[] index, int from, int to) {
        int end = edges;
        for (int p = from; p < to; p++) {
            int i = index[p];
            lower[end] = i;
            end += (lastSeenIn[i] - j) >>> 31; // One if it is new, without a branch.
            lastSeenIn[i] = j;
        }
        edges = end;
        work += to - from + 1;
    }

    private void reserve(int more) {
        long needed = (long) edges + more;
        if (needed <= lower.length) {
            return;
        }
        if (needed > MAX_EDGES) {
            throw new Stopped(Ending.MEMORY_LIMIT, "the matrix to factor has more than " + MAX_EDGES + " entries");
        }
        control.requireMemory(3L * Integer.BYTES * edges, "the pattern of the matrix to factor");
        lower = Arrays.copyOf(lower, (int) Math.min(MAX_EDGES, 2 * needed));
    }

    private Graph mirrored() {
        int[] start = new int[n + 1];
        for (int p = 0; p < edges; p++) {
            start[lower[p] + 1]++;
        }
        for (int j = 0; j < n; j++) {
            start[j + 1] += start[j] + lowerStart[j + 1] - lowerStart[j];
        }
        int[] next = Arrays.copyOf(start, n);
        int[] adjacent = new int[2 * edges];
        for (int j = 0; j < n; j++) {
            System.arraycopy(lower, lowerStart[j], adjacent, next[j], lowerStart[j + 1] - lowerStart[j]);
            for (int p = lowerStart[j]; p < lowerStart[j + 1]; p++) {
                adjacent[next[lower[p]]++] = j;
            }
            if (j % 256 == 255) {
                control.checkpoint();
            }
        }
        return new Graph(n, start, adjacent);
    }
}
