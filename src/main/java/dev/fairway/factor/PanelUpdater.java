package dev.fairway.factor;

import dev.fairway.run.Control;

/** Subtracts from a target panel the products of the factored panels that reach it. Each worker has one. */
final class PanelUpdater {
    /** The rows of one kernel call, which bounds its time and its buffer. */
    static final int TILE_ROWS = 768;

    private static final int WORK_BETWEEN_CHECKPOINTS = 1 << 22;

    /** Sources this near the target may still be in another thread's hands, so no other update is held up for them. */
    private static final int RECENT_PANELS = 3;

    private final PanelFactor factor;
    private final Panels panels;
    private final DenseKernels kernels;
    private final Control control;
    private final Pipeline pipeline;
    private final int[] placeOfRow;
    /** Where each row of the current update lies in the target. */
    private final int[] place;
    /** The fewest source columns, and multiplications, for which a kernel call and a scatter beat plain loops. */
    private final int kernelWidth;

    private final int kernelWork;
    /** The fewest target columns for which the top block is worth treating as a triangle. */
    private final int syrkColumns;

    private double[] buffer = new double[0];
    private long work;

    private int target;
    private double[] into = new double[0];
    private int intoAt;
    private int intoHeight;

    PanelUpdater(PanelFactor factor, DenseKernels kernels, int[] placeOfRow, Pipeline pipeline, Control control) {
        this.pipeline = pipeline;
        this.factor = factor;
        this.panels = factor.panels;
        this.kernels = kernels;
        this.placeOfRow = placeOfRow;
        this.control = control;
        place = new int[panels.tallest];
        boolean fast = kernels.relativeSpeed() > 1;
        kernelWidth = fast ? 5 : 12;
        kernelWork = fast ? 1000 : 4000;
        syrkColumns = fast ? 32 : Integer.MAX_VALUE;
    }

    /** Applies all of a panel's updates in their fixed order, waiting for each source to be factored. */
    void update(int panel) {
        int update = panels.updateStart[panel];
        int end = panels.updateStart[panel + 1];
        if (update == end) {
            return;
        }
        target = panel;
        into = factor.pageOf(panel);
        intoAt = panels.offset[panel];
        intoHeight = panels.height[panel];
        panels.mapRows(panel, placeOfRow);
        while (update < end) {
            update += applyNext(update, end);
            if (work > WORK_BETWEEN_CHECKPOINTS) {
                work = 0;
                control.checkpoint();
            }
        }
    }

    /** Applies at least one update, and returns how many. */
    private int applyNext(int update, int end) {
        int source = panels.updateSource[update];
        int row = panels.updateRow[update];
        int columns = panels.updateColumns[update];
        int height = panels.height[source];
        int width = panels.width(source);
        int rows = height - row;
        double[] from = factor.pageOf(source);
        int at = panels.offset[source] + row;
        int rowsAt = panels.rowsAt[source] + row;
        long products = (long) rows * columns * width;
        work += products + 16;
        if (width == 1 && columns == 1) {
            addSingle(prepare(update), from, at, rowsAt, rows);
            return 1;
        }
        for (int i = 0; i < rows; i++) {
            place[i] = placeOfRow[panels.rows[rowsAt + i]];
        }
        if (width < kernelWidth || products < kernelWork) {
            addByLoops(prepare(update), from, at, height, width, rows, columns);
            return 1;
        }
        // Further panels of the source's supernode have the same rows, so they share one scatter.
        int next = update + 1;
        while (next < end
                && panels.rowsAt[panels.updateSource[next]] + panels.updateRow[next] == rowsAt
                && panels.updateSource[next] < target - RECENT_PANELS) {
            next++;
        }
        for (int u = update; u < next; u++) {
            prepare(u);
        }
        addByKernels(update, next, rows, columns);
        return next - update;
    }

    /** Awaits an update's source and returns its sign. A positive update adds to the magnitudes of the pivots. */
    private double prepare(int update) {
        pipeline.await(panels.updateSource[update]);
        double sign = signOf(panels.updateSource[update]);
        if (sign > 0) {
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
        for (int i = 0; i < rows; i++) {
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
            for (int i = j; i < rows; i++) {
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
            for (int i = j; i < rows; i++) {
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
                for (int i = j; i < rows; i++) {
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
            for (int i = j; i < rows; i++) {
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

    /** Tiles whose rows and columns are unbroken runs in the target go straight there; others through the buffer. */
    private void addByKernels(int firstUpdate, int endUpdate, int rows, int columns) {
        boolean columnsUnbroken = place[columns - 1] - place[0] == columns - 1;
        int top = 0;
        while (top < rows) {
            boolean triangle = top == 0 && columns >= syrkColumns;
            int tile = triangle ? columns : Math.min(rows - top, PackedProduct.evenShare(rows - top, TILE_ROWS, 8));
            boolean direct = columnsUnbroken && place[top + tile - 1] - place[top] == tile - 1;
            if (!direct && buffer.length < tile * columns) {
                buffer = new double[Math.min(2 * tile * columns, TILE_ROWS * Panels.MAX_WIDTH)];
            }
            double[] c = direct ? into : buffer;
            int cAt = direct ? intoAt + place[0] * intoHeight + place[top] : 0;
            int ldc = direct ? intoHeight : tile;
            for (int u = firstUpdate; u < endUpdate; u++) {
                int source = panels.updateSource[u];
                double[] l = factor.pageOf(source);
                int at = panels.offset[source] + panels.updateRow[u];
                int ldl = panels.height[source];
                int depth = panels.width(source);
                double sign = signOf(source);
                double beta = direct || u > firstUpdate ? 1 : 0;
                if (triangle) {
                    kernels.syrk(columns, depth, sign, l, at, ldl, beta, c, cAt, ldc);
                } else {
                    kernels.gemm(true, tile, columns, depth, sign, l, at + top, ldl, l, at, ldl, beta, c, cAt, ldc);
                }
                if (tile * columns * depth > WORK_BETWEEN_CHECKPOINTS / 4) {
                    control.checkpoint();
                }
            }
            if (!direct) {
                scatter(top, tile, columns);
            }
            top += tile;
        }
    }

    private void scatter(int top, int tile, int columns) {
        int end = top + tile;
        int j = 0;
        for (; j + 1 < columns; j += 2) {
            int column = intoAt + place[j] * intoHeight;
            int next = intoAt + place[j + 1] * intoHeight;
            int at = j * tile - top;
            for (int i = Math.max(j, top); i < end; i++) {
                int row = place[i];
                into[column + row] += buffer[at + i];
                into[next + row] += buffer[at + tile + i];
            }
        }
        if (j < columns) {
            int column = intoAt + place[j] * intoHeight;
            for (int i = Math.max(j, top); i < end; i++) {
                into[column + place[i]] += buffer[j * tile - top + i];
            }
        }
    }
}
