package dev.fairway.factor;

import dev.fairway.run.Control;
import dev.fairway.run.Workers;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/** Writes K = B diag(w) B' + S + diag(d) straight into the panels of the factor, in independent slices of panels. */
final class Assembler implements Workers.Task {
    /** Terms and entries in a slice: a tenth of a millisecond or so. */
    private static final int SLICE_WORK = 100_000;

    private static final int TERMS_BETWEEN_CHECKPOINTS = 1 << 22;

    private final Factor factor;
    private final Panels panels;
    private final Control control;
    private final int[][] placeOfRow;
    /** B with its rows in elimination order. */
    private final SparseMatrix product;

    private final RowIndex productRows;
    /** The lower triangle of S in elimination order, its columns unsorted. */
    private final SparseMatrix constant;

    private final int[] sliceStart;
    private double[] weights = new double[0];
    private double[] diagonal = new double[0];

    /** {@code placeOfRow} is scratch: one array of the matrix's order for each worker. */
    Assembler(Assembly assembly, Factor factor, int[][] placeOfRow, Control control) {
        this.factor = factor;
        this.panels = factor.panels;
        this.placeOfRow = placeOfRow;
        this.control = control;
        int[] column = EliminationTree.inverse(panels.vertex);
        product = permutedRows(assembly.product(), column, control);
        productRows = RowIndex.of(product);
        control.checkpoint();
        constant = permutedLower(assembly.constant(), column);
        sliceStart = slices();
    }

    /** The products and constants that make up the lower triangle. */
    static double terms(Assembly assembly) {
        double terms = assembly.constant().nonzeros();
        for (int k = 0; k < assembly.product().columns(); k++) {
            double entries = assembly.product().count(k);
            terms += entries * (entries + 1) / 2;
        }
        return terms;
    }

    void assemble(double[] newWeights, double[] newDiagonal) {
        weights = newWeights;
        diagonal = newDiagonal;
        int slices = sliceStart.length - 1;
        if (slices > 2) {
            control.workers().forEach(slices, this);
        } else {
            for (int slice = 0; slice < slices; slice++) {
                run(0, slice);
            }
        }
    }

    @Override
    public void run(int worker, int slice) {
        control.checkpoint();
        int from = sliceStart[slice];
        int last = sliceStart[slice + 1] - 1;
        double[] values = factor.pageOf(from);
        Arrays.fill(values, panels.offset[from], panels.offset[last] + panels.height[last] * panels.width(last), 0);
        for (int s = from; s <= last; s++) {
            assemblePanel(s, values, placeOfRow[worker]);
        }
    }

    private void assemblePanel(int s, double[] values, int[] place) {
        panels.mapRows(s, place);
        double sign = panels.negative[s] ? -1 : 1;
        long terms = 0;
        for (int j = panels.first[s], k = 0; j < panels.first[s + 1]; j++, k++) {
            int at = panels.offset[s] + k * panels.height[s];
            for (int p = constant.start()[j], end = constant.start()[j + 1]; p < end; p++) {
                values[at + place[constant.index()[p]]] = sign * constant.value()[p];
            }
            terms += addProducts(j, values, at, place);
            values[at + k] += sign * diagonal[panels.vertex[j]];
            factor.magnitude[j] = Math.abs(values[at + k]);
            if (terms > TERMS_BETWEEN_CHECKPOINTS) {
                terms = 0;
                control.checkpoint();
            }
        }
    }

    /** Adds column j of B diag(w) B' from the diagonal down, and returns the number of terms. */
    private int addProducts(int j, double[] values, int at, int[] place) {
        int[] start = product.start();
        int[] index = product.index();
        double[] value = product.value();
        int[] column = productRows.column();
        int[] entry = productRows.entry();
        double square = 0;
        int terms = 0;
        for (int q = productRows.start()[j], last = productRows.start()[j + 1]; q < last; q++) {
            int own = entry[q];
            int end = start[column[q] + 1];
            double scale = weights[column[q]] * value[own];
            square += scale * value[own];
            for (int p = own + 1; p < end; p++) {
                values[at + place[index[p]]] += scale * value[p];
            }
            terms += end - own;
        }
        values[at + place[j]] = square;
        return terms;
    }

    /** Cuts the panels into runs of about equal work that each lie in one page. */
    private int[] slices() {
        IntList starts = new IntList();
        long work = 0;
        for (int s = 0; s < panels.count; s++) {
            if (s == 0 || work > SLICE_WORK || panels.page[s] != panels.page[s - 1]) {
                starts.add(s);
                work = 0;
            }
            work += (long) panels.height[s] * (panels.width(s) + 2) / 3 + 10;
            for (int q = productRows.start()[panels.first[s]]; q < productRows.start()[panels.first[s + 1]]; q++) {
                work += 2
                        + product.start()[productRows.column()[q] + 1]
                        - productRows.entry()[q];
            }
        }
        starts.add(panels.count);
        return starts.toArray();
    }

    private static SparseMatrix permutedRows(SparseMatrix matrix, int[] newRow, Control control) {
        int[] index = new int[matrix.nonzeros()];
        for (int p = 0; p < index.length; p++) {
            index[p] = newRow[matrix.index()[p]];
        }
        SparseMatrix byRow =
                new SparseMatrix(matrix.rows(), matrix.columns(), matrix.start(), index, matrix.value()).transpose();
        control.checkpoint();
        return byRow.transpose();
    }

    private static SparseMatrix permutedLower(SparseMatrix lower, int[] column) {
        int n = column.length;
        int[] start = new int[n + 1];
        for (int j = 0; j < n; j++) {
            for (int p = lower.start()[j]; p < lower.start()[j + 1]; p++) {
                start[Math.min(column[j], column[lower.index()[p]]) + 1]++;
            }
        }
        for (int j = 0; j < n; j++) {
            start[j + 1] += start[j];
        }
        int[] next = start.clone();
        int[] index = new int[lower.nonzeros()];
        double[] value = new double[index.length];
        for (int j = 0; j < n; j++) {
            for (int p = lower.start()[j]; p < lower.start()[j + 1]; p++) {
                int other = column[lower.index()[p]];
                int q = next[Math.min(column[j], other)]++;
                index[q] = Math.max(column[j], other);
                value[q] = lower.value()[p];
            }
        }
        return new SparseMatrix(n, n, start, index, value);
    }
}
