package dev.fairway.factor;

import dev.fairway.run.Control;
import java.util.Arrays;

/** Subtracts from a target panel the products of the factored panels that reach it. Each worker has one. */
final class PanelUpdater {
    /** The rows of one kernel call, which bounds its time and its buffer. */
    static final int BLOCK_ROWS = 768;

    private static final int WORK_BETWEEN_CHECKPOINTS = 1 << 22;

    /** The fewest source columns, and multiplications, for which a kernel call and a scatter beat plain loops. */
    private static final int KERNEL_WIDTH = 12;

    private static final int KERNEL_WORK = 4000;

    private final PanelFactor factor;
    private final Panels panels;
    private final DenseKernels kernels;
    private final Control control;
    private final int[] placeOfRow;
    /** Where each row of the current update lies in the target. */
    private final int[] place;

    private double[] buffer = new double[0];
    private long work;

    private int target;
    private double[] into = new double[0];
    private int intoAt;
    private int intoHeight;

    /** The rows of the current update that fall in the target's tile start here. */
    private int top;

    PanelUpdater(PanelFactor factor, DenseKernels kernels, int[] placeOfRow, Control control) {
        this.factor = factor;
        this.panels = factor.panels;
        this.kernels = kernels;
        this.placeOfRow = placeOfRow;
        this.control = control;
        place = new int[panels.tallest];
    }

    /** Applies a range of a panel's updates to a tile of its rows. */
    void update(int panel, int fromRow, int toRow, int fromUpdate, int toUpdate) {
        target = panel;
        into = factor.pageOf(panel);
        intoAt = panels.offset[panel];
        intoHeight = panels.height[panel];
        if (fromUpdate == panels.updateStart[panel] && fromUpdate < toUpdate) {
            panels.mapRows(panel, placeOfRow);
        }
        for (int update = fromUpdate; update < toUpdate; ) {
            update += applyNext(update, toUpdate, fromRow, toRow);
            if (work > WORK_BETWEEN_CHECKPOINTS) {
                work = 0;
                control.checkpoint();
            }
        }
    }

    /** Applies at least one update, and returns how many. */
    private int applyNext(int update, int end, int fromRow, int toRow) {
        int source = panels.updateSource[update];
        int row = panels.updateRow[update];
        int columns = panels.updateColumns[update];
        int height = panels.height[source];
        int width = panels.width(source);
        double[] from = factor.pageOf(source);
        int at = panels.offset[source] + row;
        int rowsAt = panels.rowsAt[source] + row;
        int rows = toRow == intoHeight ? height - row : rowsAbove(toRow, rowsAt, height - row);
        top = fromRow == 0 ? 0 : rowsAbove(fromRow, rowsAt, rows);
        long products = (long) (rows - top) * columns * width;
        work += products + 16;
        if (width == 1 && columns == 1) {
            addSingle(prepare(update), from, at, rowsAt, rows);
            return 1;
        }
        findPlaces(rowsAt, 0, Math.min(columns, top));
        findPlaces(rowsAt, top, rows);
        if (width < KERNEL_WIDTH || products < KERNEL_WORK) {
            addByLoops(prepare(update), from, at, height, width, rows, columns);
            return 1;
        }
        // Updates with the same rows share one scatter.
        int next = update;
        do {
            prepare(next++);
        } while (next < end && panels.repeatsRows(next));
        addByKernels(update, next, rows, columns);
        return next - update;
    }

    private void findPlaces(int rowsAt, int from, int to) {
        for (int i = from; i < to; i++) {
            place[i] = placeOfRow[panels.rows[rowsAt + i]];
        }
    }

    /** How many of an update's rows lie above a row of the target. */
    private int rowsAbove(int targetRow, int rowsAt, int rows) {
        int found =
                Arrays.binarySearch(panels.rows, rowsAt, rowsAt + rows, panels.rows[panels.rowsAt[target] + targetRow]);
        return (found < 0 ? ~found : found) - rowsAt;
    }

    /** Returns an update's sign. A positive update adds to the magnitudes of the pivots. */
    private double prepare(int update) {
        double sign = signOf(panels.updateSource[update]);
        if (sign > 0 && top == 0) {
            raiseMagnitudes(panels.updateSource[update], panels.updateRow[update], panels.updateColumns[update]);
        }
        return sign;
    }

    private double signOf(int source) {
        return panels.negative[source] == panels.negative[target] ? -1 : 1;
    }

    private void raiseMagnitudes(int source, int row, int columns) {
        double[] from = factor.pageOf(source);
        for (int k = 0; k < panels.width(source); k++) {
            int at = panels.offset[source] + k * panels.height[source];
            for (int i = row; i < row + columns; i++) {
                factor.magnitude[panels.rows[panels.rowsAt[source] + i]] += from[at + i] * from[at + i];
            }
        }
    }

    private void addSingle(double alpha, double[] from, int at, int rowsAt, int rows) {
        int[] index = panels.rows;
        int column = intoAt + placeOfRow[index[rowsAt]] * intoHeight;
        double scale = alpha * from[at];
        for (int i = top; i < rows; i++) {
            into[column + placeOfRow[index[rowsAt + i]]] += scale * from[at + i];
        }
    }

    private void addByLoops(double alpha, double[] from, int at, int height, int width, int rows, int columns) {
        int k = 0;
        for (; k + 4 <= width; k += 4) {
            addFour(alpha, from, at + k * height, height, rows, columns);
        }
        if (k + 2 <= width) {
            addTwo(alpha, from, at + k * height, height, rows, columns);
            k += 2;
        }
        if (k < width) {
            addOne(alpha, from, at + k * height, rows, columns);
        }
    }

    private void addOne(double alpha, double[] from, int at, int rows, int columns) {
        for (int j = 0; j < columns; j++) {
            int column = intoAt + place[j] * intoHeight;
            double scale = alpha * from[at + j];
            for (int i = Math.max(j, top); i < rows; i++) {
                into[column + place[i]] += scale * from[at + i];
            }
        }
    }

    private void addTwo(double alpha, double[] from, int at, int height, int rows, int columns) {
        int at1 = at + height;
        for (int j = 0; j < columns; j++) {
            int column = intoAt + place[j] * intoHeight;
            double s0 = alpha * from[at + j];
            double s1 = alpha * from[at1 + j];
            for (int i = Math.max(j, top); i < rows; i++) {
                into[column + place[i]] += s0 * from[at + i] + s1 * from[at1 + i];
            }
        }
    }

    /** Takes target columns in pairs; the second of a pair also gets one entry above its diagonal, which is unused. */
    private void addFour(double alpha, double[] from, int at, int height, int rows, int columns) {
        int at1 = at + height;
        int at2 = at1 + height;
        int at3 = at2 + height;
        for (int j = 0; j < columns; j += 2) {
            int column = intoAt + place[j] * intoHeight;
            double s0 = alpha * from[at + j];
            double s1 = alpha * from[at1 + j];
            double s2 = alpha * from[at2 + j];
            double s3 = alpha * from[at3 + j];
            if (j + 1 == columns) {
                for (int i = Math.max(j, top); i < rows; i++) {
                    into[column + place[i]] +=
                            (s0 * from[at + i] + s1 * from[at1 + i]) + (s2 * from[at2 + i] + s3 * from[at3 + i]);
                }
                return;
            }
            int next = intoAt + place[j + 1] * intoHeight;
            double t0 = alpha * from[at + j + 1];
            double t1 = alpha * from[at1 + j + 1];
            double t2 = alpha * from[at2 + j + 1];
            double t3 = alpha * from[at3 + j + 1];
            for (int i = Math.max(j, top); i < rows; i++) {
                double l0 = from[at + i];
                double l1 = from[at1 + i];
                double l2 = from[at2 + i];
                double l3 = from[at3 + i];
                int row = place[i];
                into[column + row] += (s0 * l0 + s1 * l1) + (s2 * l2 + s3 * l3);
                into[next + row] += (t0 * l0 + t1 * l1) + (t2 * l2 + t3 * l3);
            }
        }
    }

    /** Blocks whose rows and columns are unbroken runs in the target go straight there; others through the buffer. */
    private void addByKernels(int firstUpdate, int endUpdate, int rows, int columns) {
        boolean columnsUnbroken = place[columns - 1] - place[0] == columns - 1;
        int first = top;
        while (first < rows) {
            int block = Math.min(rows - first, PackedProduct.evenShare(rows - first, BLOCK_ROWS, 8));
            boolean direct = columnsUnbroken && place[first + block - 1] - place[first] == block - 1;
            if (!direct && buffer.length < block * columns) {
                buffer = new double[Math.min(2 * block * columns, BLOCK_ROWS * Panels.MAX_WIDTH)];
            }
            double[] c = direct ? into : buffer;
            int cAt = direct ? intoAt + place[0] * intoHeight + place[first] : 0;
            int ldc = direct ? intoHeight : block;
            for (int u = firstUpdate; u < endUpdate; u++) {
                int source = panels.updateSource[u];
                double[] l = factor.pageOf(source);
                int at = panels.offset[source] + panels.updateRow[u];
                int ldl = panels.height[source];
                int depth = panels.width(source);
                double sign = signOf(source);
                double beta = direct || u > firstUpdate ? 1 : 0;
                kernels.gemm(true, block, columns, depth, sign, l, at + first, ldl, l, at, ldl, beta, c, cAt, ldc);
                if (block * columns * depth > WORK_BETWEEN_CHECKPOINTS / 4) {
                    control.checkpoint();
                }
            }
            if (!direct) {
                scatter(first, block, columns);
            }
            first += block;
        }
    }

    private void scatter(int first, int block, int columns) {
        int end = first + block;
        int j = 0;
        for (; j + 1 < columns; j += 2) {
            int column = intoAt + place[j] * intoHeight;
            int next = intoAt + place[j + 1] * intoHeight;
            int at = j * block - first;
            for (int i = Math.max(j, first); i < end; i++) {
                int row = place[i];
                into[column + row] += buffer[at + i];
                into[next + row] += buffer[at + block + i];
            }
        }
        if (j < columns) {
            int column = intoAt + place[j] * intoHeight;
            for (int i = Math.max(j, first); i < end; i++) {
                into[column + place[i]] += buffer[j * block - first + i];
            }
        }
    }
}
