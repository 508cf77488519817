package dev.fairway.factor;

import dev.fairway.run.Control;

/** Factors a panel that has had all its updates, repairing bad pivots. Any number of threads may use one instance. */
final class PanelCholesky {
    /** Blocks up to this wide have their pivots taken in plain loops. */
    private static final int BLOCK = 16;

    /** Blocks with fewer multiplications than this are not worth a kernel call. */
    private static final int KERNEL_WORK = 1000;

    /** The most rows in one call of a narrow matrix product. */
    static final int CALL_ROWS = 4 * PanelUpdater.BLOCK_ROWS;

    private final PanelFactor factor;
    private final DenseKernels kernels;
    private final Control control;

    PanelCholesky(PanelFactor factor, DenseKernels kernels, Control control) {
        this.factor = factor;
        this.kernels = kernels;
        this.control = control;
    }

    /** Factors a tile of a panel's rows, and returns the number of repaired pivots. */
    int factor(int panel, int fromRow, int toRow) {
        Panels panels = factor.panels;
        double[] a = factor.pageOf(panel);
        int at = panels.offset[panel];
        int height = panels.height[panel];
        if (fromRow == 0) {
            return factor(a, at, height, toRow, panels.width(panel), panels.first[panel]);
        }
        kernels.trsm(toRow - fromRow, panels.width(panel), a, at, height, a, at + fromRow, height);
        return 0;
    }

    /** Halves the columns, so that most of the work is a matrix product. The recursion is at most five deep. */
    private int factor(double[] a, int at, int lda, int rows, int width, int column) {
        if (width <= 4 || (long) rows * width * width < 2 * KERNEL_WORK) {
            return byColumns(a, at, lda, rows, width, column);
        }
        if (width <= BLOCK) {
            int repaired = byColumns(a, at, lda, width, width, column);
            kernels.trsm(rows - width, width, a, at, lda, a, at + width, lda);
            return repaired;
        }
        int left = (width / 2 + 7) / 8 * 8;
        int right = width - left;
        int rightAt = at + left * lda;
        int repaired = factor(a, at, lda, rows, left, column);
        for (int top = left; top < rows; top += CALL_ROWS) {
            if (rows > CALL_ROWS) {
                control.checkpoint();
            }
            int tile = Math.min(CALL_ROWS, rows - top);
            kernels.gemm(true, tile, right, left, -1, a, at + top, lda, a, at + left, lda, 1, a, rightAt + top, lda);
        }
        return repaired + factor(a, rightAt + left, lda, rows - left, right, column + left);
    }

    private int byColumns(double[] a, int at, int lda, int rows, int width, int column) {
        int repaired = 0;
        for (int j = 0; j < width; j++) {
            int diagonal = at + j * lda + j;
            if (j > 0) {
                ColumnLoops.addProduct(rows - j, j, -1, a, at + j, lda, a, at + j, lda, a, diagonal);
            }
            double pivot = a[diagonal];
            double floor = Math.max(Factorisation.PIVOT_TOLERANCE * factor.magnitude[column + j], Double.MIN_NORMAL);
            if (!(pivot > floor)) {
                pivot = factor.repaired(pivot, column + j);
                repaired++;
            }
            double root = Math.sqrt(pivot);
            double inverse = 1 / root;
            a[diagonal] = root;
            factor.inverseDiagonal[column + j] = inverse;
            for (int p = diagonal + 1, end = diagonal + rows - j; p < end; p++) {
                a[p] *= inverse;
            }
        }
        return repaired;
    }
}
