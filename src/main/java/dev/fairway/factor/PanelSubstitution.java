package dev.fairway.factor;

import java.util.Arrays;

/** Forward and backward substitution through runs of panels, on a vector in elimination order. Each worker has one. */
final class PanelSubstitution {
    /** Panels this wide, and with this many entries below their triangle, gather their rows and call the kernels. */
    private static final int KERNEL_WIDTH = 8;

    private static final int KERNEL_ENTRIES = 1024;
    private static final int TRIANGLE_BLOCK = 32;

    private final PanelFactor factor;
    private final Panels panels;
    private final DenseKernels kernels;
    private final int[] rows;
    private final double[] inverseDiagonal;
    private final double[] gathered;

    PanelSubstitution(PanelFactor factor, DenseKernels kernels) {
        this.factor = factor;
        this.panels = factor.panels;
        this.kernels = kernels;
        rows = panels.rows;
        inverseDiagonal = factor.inverseDiagonal;
        gathered = new double[panels.tallest];
    }

    /** Solves with the columns of L in these panels, and applies their signs. */
    void forward(int from, int to, double[] x) {
        for (int s = from; s < to; s++) {
            int first = panels.first[s];
            int width = panels.first[s + 1] - first;
            int height = panels.height[s];
            if (width == 1) {
                forwardOne(factor.pageOf(s), panels.offset[s], panels.rowsAt[s], height, first, x);
            } else if (usesKernels(width, height)) {
                forwardTriangle(s, x);
                forwardBelow(s, width, height, x);
                continue;
            } else {
                forwardByLoops(factor.pageOf(s), panels.offset[s], panels.rowsAt[s], height, height, width, first, x);
            }
            applySign(s, x);
        }
    }

    /** Solves with the transposed columns of L in these panels, last first. */
    void backward(int from, int to, double[] x) {
        for (int s = to - 1; s >= from; s--) {
            int first = panels.first[s];
            int width = panels.first[s + 1] - first;
            int height = panels.height[s];
            if (width == 1) {
                backwardOne(factor.pageOf(s), panels.offset[s], panels.rowsAt[s], height, first, x);
            } else if (usesKernels(width, height)) {
                backwardBelow(s, 0, width, x);
                backwardTriangle(s, x);
            } else {
                backwardByLoops(factor.pageOf(s), panels.offset[s], panels.rowsAt[s], height, height, width, first, x);
            }
        }
    }

    private void applySign(int s, double[] x) {
        if (panels.negative[s]) {
            for (int j = panels.first[s]; j < panels.first[s + 1]; j++) {
                x[j] = -x[j];
            }
        }
    }

    void forwardTriangle(int s, double[] x) {
        double[] l = factor.pageOf(s);
        int width = panels.width(s);
        int height = panels.height[s];
        for (int j = 0; j < width; j += TRIANGLE_BLOCK) {
            int block = Math.min(TRIANGLE_BLOCK, width - j);
            int at = panels.offset[s] + j * height + j;
            int column = panels.first[s] + j;
            forwardByLoops(l, at, panels.rowsAt[s] + j, block, height, block, column, x);
            if (j + block < width) {
                kernels.gemv(false, width - j - block, block, -1, l, at + block, height, x, column, x, column + block);
            }
        }
        applySign(s, x);
    }

    /** Subtracts the solved columns of a panel from some of the rows below them. */
    void forwardBelow(int s, int fromRow, int toRow, double[] x) {
        double[] l = factor.pageOf(s);
        int column = panels.first[s];
        int count = toRow - fromRow;
        int at = panels.rowsAt[s] + fromRow;
        Arrays.fill(gathered, 0, count, 0);
        int block = panels.offset[s] + fromRow;
        double sign = panels.negative[s] ? -1 : 1;
        kernels.gemv(false, count, panels.width(s), sign, l, block, panels.height[s], x, column, gathered, 0);
        for (int i = 0; i < count; i++) {
            x[rows[at + i]] -= gathered[i];
        }
    }

    /** Subtracts the solved rows below a panel from some of its columns. */
    void backwardBelow(int s, int fromColumn, int toColumn, double[] x) {
        int width = panels.width(s);
        int height = panels.height[s];
        int at = panels.rowsAt[s] + width;
        for (int i = 0; i < height - width; i++) {
            gathered[i] = x[rows[at + i]];
        }
        int block = panels.offset[s] + fromColumn * height + width;
        int count = toColumn - fromColumn;
        int column = panels.first[s] + fromColumn;
        kernels.gemv(true, height - width, count, -1, factor.pageOf(s), block, height, gathered, 0, x, column);
    }

    void backwardTriangle(int s, double[] x) {
        double[] l = factor.pageOf(s);
        int width = panels.width(s);
        int height = panels.height[s];
        for (int j = (width - 1) / TRIANGLE_BLOCK * TRIANGLE_BLOCK; j >= 0; j -= TRIANGLE_BLOCK) {
            int block = Math.min(TRIANGLE_BLOCK, width - j);
            int at = panels.offset[s] + j * height + j;
            int column = panels.first[s] + j;
            if (j + block < width) {
                kernels.gemv(true, width - j - block, block, -1, l, at + block, height, x, column + block, x, column);
            }
            backwardByLoops(l, at, panels.rowsAt[s] + j, block, height, block, column, x);
        }
    }

    private static boolean usesKernels(int width, int height) {
        return width >= KERNEL_WIDTH && width * (height - width) >= KERNEL_ENTRIES;
    }

    private void forwardOne(double[] l, int at, int rowsAt, int height, int column, double[] x) {
        double x0 = x[column] * inverseDiagonal[column];
        x[column] = x0;
        for (int i = 1; i < height; i++) {
            x[rows[rowsAt + i]] -= x0 * l[at + i];
        }
    }

    private void backwardOne(double[] l, int at, int rowsAt, int height, int column, double[] x) {
        double sum = x[column];
        for (int i = height - 1; i > 0; i--) {
            sum -= l[at + i] * x[rows[rowsAt + i]];
        }
        x[column] = sum * inverseDiagonal[column];
    }

    private void forwardByLoops(double[] l, int at, int rowsAt, int height, int lda, int width, int first, double[] x) {
        int j = 0;
        for (; j + 4 <= width; j += 4) {
            forwardFour(l, at + j * lda + j, lda, rowsAt + j, height - j, first + j, x);
        }
        if (j + 2 <= width) {
            forwardTwo(l, at + j * lda + j, lda, rowsAt + j, height - j, first + j, x);
            j += 2;
        }
        if (j < width) {
            forwardOne(l, at + j * lda + j, rowsAt + j, height - j, first + j, x);
        }
    }

    private void backwardByLoops(
            double[] l, int at, int rowsAt, int height, int lda, int width, int first, double[] x) {
        int j = width;
        if (j % 2 == 1) {
            j--;
            backwardOne(l, at + j * lda + j, rowsAt + j, height - j, first + j, x);
        }
        if (j % 4 == 2) {
            j -= 2;
            backwardTwo(l, at + j * lda + j, lda, rowsAt + j, height - j, first + j, x);
        }
        for (j -= 4; j >= 0; j -= 4) {
            backwardFour(l, at + j * lda + j, lda, rowsAt + j, height - j, first + j, x);
        }
    }

    private void forwardTwo(double[] l, int at, int lda, int rowsAt, int height, int column, double[] x) {
        int at1 = at + lda;
        double x0 = x[column] * inverseDiagonal[column];
        double x1 = (x[column + 1] - x0 * l[at + 1]) * inverseDiagonal[column + 1];
        x[column] = x0;
        x[column + 1] = x1;
        for (int i = 2; i < height; i++) {
            x[rows[rowsAt + i]] -= x0 * l[at + i] + x1 * l[at1 + i];
        }
    }

    private void backwardTwo(double[] l, int at, int lda, int rowsAt, int height, int column, double[] x) {
        int at1 = at + lda;
        double s0 = x[column];
        double s1 = x[column + 1];
        for (int i = 2; i < height; i++) {
            double xi = x[rows[rowsAt + i]];
            s0 -= xi * l[at + i];
            s1 -= xi * l[at1 + i];
        }
        s1 *= inverseDiagonal[column + 1];
        x[column + 1] = s1;
        x[column] = (s0 - s1 * l[at + 1]) * inverseDiagonal[column];
    }

    private void forwardFour(double[] l, int at, int lda, int rowsAt, int height, int column, double[] x) {
        int at1 = at + lda;
        int at2 = at1 + lda;
        int at3 = at2 + lda;
        double x0 = x[column] * inverseDiagonal[column];
        double x1 = (x[column + 1] - x0 * l[at + 1]) * inverseDiagonal[column + 1];
        double x2 = (x[column + 2] - x0 * l[at + 2] - x1 * l[at1 + 2]) * inverseDiagonal[column + 2];
        double x3 = (x[column + 3] - x0 * l[at + 3] - x1 * l[at1 + 3] - x2 * l[at2 + 3]) * inverseDiagonal[column + 3];
        x[column] = x0;
        x[column + 1] = x1;
        x[column + 2] = x2;
        x[column + 3] = x3;
        for (int i = 4; i < height; i++) {
            x[rows[rowsAt + i]] -= (x0 * l[at + i] + x1 * l[at1 + i]) + (x2 * l[at2 + i] + x3 * l[at3 + i]);
        }
    }

    private void backwardFour(double[] l, int at, int lda, int rowsAt, int height, int column, double[] x) {
        int at1 = at + lda;
        int at2 = at1 + lda;
        int at3 = at2 + lda;
        double s0 = x[column];
        double s1 = x[column + 1];
        double s2 = x[column + 2];
        double s3 = x[column + 3];
        for (int i = 4; i < height; i++) {
            double xi = x[rows[rowsAt + i]];
            s0 -= xi * l[at + i];
            s1 -= xi * l[at1 + i];
            s2 -= xi * l[at2 + i];
            s3 -= xi * l[at3 + i];
        }
        s3 *= inverseDiagonal[column + 3];
        s2 = (s2 - s3 * l[at2 + 3]) * inverseDiagonal[column + 2];
        s1 = (s1 - s3 * l[at1 + 3] - s2 * l[at1 + 2]) * inverseDiagonal[column + 1];
        x[column] = (s0 - s3 * l[at + 3] - s2 * l[at + 2] - s1 * l[at + 1]) * inverseDiagonal[column];
        x[column + 1] = s1;
        x[column + 2] = s2;
        x[column + 3] = s3;
    }
}
