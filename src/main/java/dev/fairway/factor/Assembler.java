package dev.fairway.factor;

import dev.fairway.run.Control;
import dev.fairway.run.Workers;
import dev.fairway.sparse.Indices;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * Writes K = B diag(w) B' + S + diag(d) straight into the panels of the factor, in independent slices of panels. Each
 * piece of a column of B is added in the way that {@link Pieces} found cheapest for it.
 */
final class Assembler implements Workers.Task {
    private static final double SLICE_COST = 1e5;

    private final PanelFactor factor;
    private final Panels panels;
    private final Control control;
    private final Pieces pieces;
    private final PieceAdder[] adders;
    private final int[] sliceStart;

    /** The listed terms of panel s start at {@code termStart[s]}. Each adds a coefficient times a weight to one entry. */
    private final int[] termStart;

    private final int[] termAt;
    private final int[] termWeight;
    private final double[] termCoefficient;

    /** Likewise the entries of S, which have the sign of their panel. */
    private final int[] constantStart;

    private final int[] constantAt;
    private final double[] constantValue;

    private double[] weights = new double[0];
    private double[] diagonal = new double[0];

    /** {@code placeOfRow} is scratch: one array of the matrix's order for each worker. */
    Assembler(Assembly assembly, PanelFactor factor, DenseKernels kernels, int[][] placeOfRow, Control control) {
        this.factor = factor;
        this.panels = factor.panels;
        this.control = control;
        int[] column = Indices.inverse(panels.vertex);
        pieces = new Pieces(assembly.product(), column, panels, kernels.relativeSpeed(), control);
        adders = new PieceAdder[placeOfRow.length];
        for (int worker = 0; worker < adders.length; worker++) {
            adders[worker] = new PieceAdder(pieces, factor, kernels, placeOfRow[worker], control);
        }
        termStart = new int[panels.count + 1];
        termAt = new int[pieces.listedTerms()];
        termWeight = new int[termAt.length];
        termCoefficient = new double[termAt.length];
        SparseMatrix constant = permutedLower(assembly.constant(), column);
        constantStart = new int[panels.count + 1];
        constantAt = constant.index();
        constantValue = constant.value();
        for (int s = 0; s < panels.count; s++) {
            panels.mapRows(s, placeOfRow[0]);
            listTerms(s, placeOfRow[0]);
            placeConstants(s, constant.start(), placeOfRow[0]);
            EliminationTree.pollCheckpoint(s, control);
        }
        sliceStart = slices();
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
        int to = sliceStart[slice + 1];
        double[] values = factor.pageOf(from);
        Arrays.fill(values, panels.offset[from], panels.offset[to - 1] + panels.entries(to - 1), 0);
        for (int p = constantStart[from], end = constantStart[to]; p < end; p++) {
            values[constantAt[p]] = constantValue[p];
        }
        addTerms(termStart[from], termStart[to], values);
        for (int s = from; s < to; s++) {
            adders[worker].add(s, weights);
            addDiagonal(s, values);
        }
    }

    private void addTerms(int from, int to, double[] values) {
        double[] w = weights;
        for (int t = from; t < to; t++) {
            values[termAt[t]] += w[termWeight[t]] * termCoefficient[t];
        }
    }

    private void addDiagonal(int s, double[] values) {
        double sign = panels.negative[s] ? -1 : 1;
        int step = panels.height[s] + 1;
        for (int j = panels.first[s], at = panels.offset[s]; j < panels.first[s + 1]; j++, at += step) {
            values[at] += sign * diagonal[panels.vertex[j]];
            factor.magnitude[j] = Math.abs(values[at]);
        }
    }

    private void listTerms(int s, int[] place) {
        int[] index = pieces.matrix.index();
        double[] value = pieces.matrix.value();
        int t = termStart[s];
        for (int piece = pieces.from(s, Pieces.LISTED); piece < pieces.to(s, Pieces.LISTED); piece++) {
            int k = pieces.column[piece];
            int end = pieces.matrix.start()[k + 1];
            for (int own = pieces.entry[piece]; own < end && index[own] < panels.first[s + 1]; own++) {
                int at = panels.offset[s] + place[index[own]] * panels.height[s];
                for (int p = own; p < end; p++, t++) {
                    termAt[t] = at + place[index[p]];
                    termWeight[t] = k;
                    termCoefficient[t] = value[own] * value[p];
                }
            }
        }
        termStart[s + 1] = t;
    }

    private void placeConstants(int s, int[] start, int[] place) {
        for (int j = panels.first[s]; j < panels.first[s + 1]; j++) {
            for (int p = start[j]; p < start[j + 1]; p++) {
                constantAt[p] = panels.offset[s] + place[j] * panels.height[s] + place[constantAt[p]];
                constantValue[p] *= panels.negative[s] ? -1 : 1;
            }
        }
        constantStart[s + 1] = start[panels.first[s + 1]];
    }

    /** Cuts the panels into runs of about equal cost that each lie in one page. */
    private int[] slices() {
        IntList starts = new IntList();
        double cost = 0;
        for (int s = 0; s < panels.count; s++) {
            if (s == 0 || cost > SLICE_COST || panels.page[s] != panels.page[s - 1]) {
                starts.add(s);
                cost = 0;
            }
            cost += Costs.clear(panels.width(s), panels.height[s]) + pieces.cost[s];
        }
        starts.add(panels.count);
        return starts.toArray();
    }

    /** The lower triangle of S in elimination order, its columns unsorted. */
    private static SparseMatrix permutedLower(SparseMatrix lower, int[] column) {
        int n = column.length;
        int[] start = new int[n + 1];
        for (int j = 0; j < n; j++) {
            for (int p = lower.start()[j]; p < lower.start()[j + 1]; p++) {
                start[Math.min(column[j], column[lower.index()[p]]) + 1]++;
            }
        }
        Indices.accumulate(start);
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
