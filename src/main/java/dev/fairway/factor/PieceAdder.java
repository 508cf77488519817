package dev.fairway.factor;

import dev.fairway.run.Control;
import java.util.Arrays;

/** Adds the weighted outer products of a panel's looped and dense {@link Pieces} to it. Each worker has one. */
final class PieceAdder {
    private static final int TERMS_BETWEEN_CHECKPOINTS = 1 << 22;

    /** Dense pieces are expanded in batches of about this many entries. */
    private static final int BATCH_ENTRIES = 1 << 15;

    private static final int MIN_BATCH = 48;

    private final Pieces pieces;
    private final PanelFactor factor;
    private final Panels panels;
    private final DenseKernels kernels;
    private final Control control;
    private final int[] start;
    private final int[] index;
    private final double[] value;
    private final int[] placeOfRow;
    private double[] expanded = new double[0];
    private double[] weighted = new double[0];
    private long terms;

    PieceAdder(Pieces pieces, PanelFactor factor, DenseKernels kernels, int[] placeOfRow, Control control) {
        this.pieces = pieces;
        this.factor = factor;
        this.panels = factor.panels;
        this.kernels = kernels;
        this.placeOfRow = placeOfRow;
        this.control = control;
        start = pieces.matrix.start();
        index = pieces.matrix.index();
        value = pieces.matrix.value();
    }

    void add(int s, double[] weights) {
        int firstDense = pieces.from(s, Pieces.DENSE);
        int end = pieces.to(s, Pieces.DENSE);
        if (pieces.from(s, Pieces.LOOPED) == end) {
            return;
        }
        panels.mapRows(s, placeOfRow);
        for (int piece = pieces.from(s, Pieces.LOOPED); piece < firstDense; piece++) {
            int k = pieces.column[piece];
            addLooped(s, pieces.entry[piece], start[k + 1], weights[k]);
            if (terms > TERMS_BETWEEN_CHECKPOINTS) {
                terms = 0;
                control.checkpoint();
            }
        }
        int batch = Math.max(MIN_BATCH, BATCH_ENTRIES / panels.height[s]);
        for (int piece = firstDense; piece < end; piece += batch) {
            control.checkpoint();
            addDense(s, piece, Math.min(batch, end - piece), weights);
        }
    }

    /** Takes the panel's columns four or two at a time, which also writes a few unused entries above the diagonal. */
    private void addLooped(int s, int from, int end, double weight) {
        double[] values = factor.pageOf(s);
        int height = panels.height[s];
        int beyond = panels.first[s + 1];
        int at = panels.offset[s];
        int own = from;
        for (; own + 3 < end && index[own + 3] < beyond; own += 4) {
            addFour(values, at, height, own, end, weight);
        }
        if (own + 1 < end && index[own + 1] < beyond) {
            addTwo(values, at, height, own, end, weight);
            own += 2;
        }
        if (own < end && index[own] < beyond) {
            int column = at + placeOfRow[index[own]] * height;
            double scale = weight * value[own];
            for (int p = own; p < end; p++) {
                values[column + placeOfRow[index[p]]] += scale * value[p];
            }
        }
        terms += (own - from + 1L) * (end - from);
    }

    private void addTwo(double[] values, int at, int height, int own, int end, double weight) {
        int column0 = at + placeOfRow[index[own]] * height;
        int column1 = at + placeOfRow[index[own + 1]] * height;
        double scale0 = weight * value[own];
        double scale1 = weight * value[own + 1];
        for (int p = own; p < end; p++) {
            int row = placeOfRow[index[p]];
            double entry = value[p];
            values[column0 + row] += scale0 * entry;
            values[column1 + row] += scale1 * entry;
        }
    }

    private void addFour(double[] values, int at, int height, int own, int end, double weight) {
        int column0 = at + placeOfRow[index[own]] * height;
        int column1 = at + placeOfRow[index[own + 1]] * height;
        int column2 = at + placeOfRow[index[own + 2]] * height;
        int column3 = at + placeOfRow[index[own + 3]] * height;
        double scale0 = weight * value[own];
        double scale1 = weight * value[own + 1];
        double scale2 = weight * value[own + 2];
        double scale3 = weight * value[own + 3];
        for (int p = own; p < end; p++) {
            int row = placeOfRow[index[p]];
            double entry = value[p];
            values[column0 + row] += scale0 * entry;
            values[column1 + row] += scale1 * entry;
            values[column2 + row] += scale2 * entry;
            values[column3 + row] += scale3 * entry;
        }
    }

    private void addDense(int s, int firstPiece, int count, double[] weights) {
        int height = panels.height[s];
        int width = panels.width(s);
        int size = Math.multiplyExact(height, count);
        if (expanded.length < size) {
            expanded = new double[size];
        }
        if (weighted.length < width * count) {
            weighted = new double[width * count];
        }
        Arrays.fill(expanded, 0, size, 0);
        for (int c = 0; c < count; c++) {
            int k = pieces.column[firstPiece + c];
            for (int p = pieces.entry[firstPiece + c], end = start[k + 1]; p < end; p++) {
                expanded[c * height + placeOfRow[index[p]]] = value[p];
            }
            double weight = weights[k];
            for (int j = 0; j < width; j++) {
                weighted[c * width + j] = weight * expanded[c * height + j];
            }
        }
        double[] page = factor.pageOf(s);
        for (int top = 0; top < height; top += PanelCholesky.CALL_ROWS) {
            int rows = Math.min(PanelCholesky.CALL_ROWS, height - top);
            int at = panels.offset[s] + top;
            kernels.gemm(true, rows, width, count, 1, expanded, top, height, weighted, 0, width, 1, page, at, height);
        }
    }
}
