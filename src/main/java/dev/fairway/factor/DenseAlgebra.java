package dev.fairway.factor;

import dev.fairway.run.Control;
import dev.fairway.run.Workers;
import java.util.Arrays;

/**
 * Operations on whole dense matrices, stored by columns without gaps. The work is cut into kernel calls of some
 * milliseconds. The cuts depend on the sizes alone, so the results do not depend on the number of threads.
 */
public final class DenseAlgebra {
    /** From this order on, one matrix gives several threads enough to do. */
    public static final int PARALLEL_ORDER = 128;

    /** A call of the matrix product covers at most WIDTH columns, and DEPTH rows and terms. */
    private static final int WIDTH = 256;

    private static final int DEPTH = 768;

    /** The side of the squares that are transposed in cache, and of the triangles that are solved in plain loops. */
    private static final int PATCH = 32;

    private final DenseKernels kernels;
    private final Control control;
    private final boolean parallel;

    private DenseAlgebra(DenseKernels kernels, Control control, boolean parallel) {
        this.kernels = kernels;
        this.control = control;
        this.parallel = parallel;
    }

    /** Shares large operations among the solve's threads, so it must not be used inside a parallel loop. */
    public static DenseAlgebra parallel(DenseKernels kernels, Control control) {
        return new DenseAlgebra(kernels, control, true);
    }

    /** The same operations on the calling thread alone. */
    public DenseAlgebra serial() {
        return new DenseAlgebra(kernels, control, false);
    }

    /** Roughly how many flops of a matrix product take as long as one multiply-add with indexed operands. */
    public double flopsPerIndexedTerm() {
        return 7 * kernels.relativeSpeed();
    }

    /** Runs the tasks of an operation on a matrix of order n. */
    public void forEach(int n, int tasks, Workers.Task task) {
        if (parallel && n >= PARALLEL_ORDER) {
            control.workers().forEach(tasks, task);
        } else {
            for (int index = 0; index < tasks; index++) {
                task.run(0, index);
            }
        }
    }

    /** Throws if the solve must stop. Work on a matrix of small order n is too short to ask. */
    public void checkpoint(int n) {
        if (n > PATCH) {
            control.checkpoint();
        }
    }

    /** C = alpha A op(B) + beta C, where C is m by n and A is m by k, with k above 0. */
    public void multiply(
            boolean transposeB, int m, int n, int k, double alpha, double[] a, double[] b, double beta, double[] c) {
        int strips = n < PARALLEL_ORDER ? 1 : 2 * pieces(n, 2 * WIDTH);
        int width = 8 * pieces(n, 8 * strips);
        forEach(n, pieces(n, width), (worker, strip) -> {
            int j = strip * width;
            int bAt = transposeB ? j : j * k;
            int columns = Math.min(width, n - j);
            product(transposeB, m, columns, k, alpha, a, 0, m, b, bAt, transposeB ? n : k, beta, c, j * m, m);
        });
    }

    /** y = A x for a symmetric A, on the calling thread. */
    public void times(int n, double[] a, double[] x, double[] y) {
        Arrays.fill(y, 0, n, 0);
        for (int j = 0; j < n; j += DEPTH) {
            checkpoint(n);
            kernels.gemv(true, n, Math.min(DEPTH, n - j), 1, a, j * n, n, x, 0, y, j);
        }
    }

    /** Overwrites the lower triangle with its Cholesky factor L. Returns false if the matrix is not positive definite. */
    public boolean cholesky(int n, double[] a) {
        int tile = tile(n);
        for (int first = 0; first < n; first += tile) {
            checkpoint(n);
            int corner = first + first * n;
            int panel = first * n;
            int below = first + tile;
            if (!kernels.potrf(Math.min(tile, n - first), a, corner, n)) {
                return false;
            }
            if (below >= n) {
                break;
            }
            forEach(n - below, pieces(n - below, tile), (worker, index) -> {
                int i = below + index * tile;
                checkpoint(n);
                kernels.trsm(Math.min(tile, n - i), tile, a, corner, n, a, panel + i, n);
            });
            forEach(n - below, pieces(n - below, tile), (worker, index) -> {
                int j = below + index * tile;
                int width = Math.min(tile, n - j);
                int i = j + width;
                kernels.syrk(width, tile, -1, a, panel + j, n, 1, a, j + j * n, n);
                product(true, n - i, width, tile, -1, a, panel + i, n, a, panel + j, n, 1, a, i + j * n, n);
            });
        }
        // Some kernels let a NaN through as a pivot; it then reaches the last one.
        return n == 0 || Double.isFinite(a[n * n - 1]);
    }

    /** Sets both triangles of {@code inverse} to U U', after setting the scratch matrix U to the inverse of L'. */
    public void invert(int n, double[] l, double[] u, double[] inverse) {
        int tile = tile(n);
        Arrays.fill(u, 0, n * n, 0);
        forEach(n, pieces(n, tile), (worker, strip) -> {
            int i = strip * tile;
            int height = Math.min(tile, n - i);
            for (int d = i; d < i + height; d++) {
                u[d + d * n] = 1;
            }
            for (int j = i; j < n; j += tile) {
                int width = Math.min(tile, n - j);
                product(true, height, width, j - i, -1, u, i + i * n, n, l, j + i * n, n, 1, u, i + j * n, n);
                kernels.trsm(height, width, l, j + j * n, n, u, i + j * n, n);
            }
        });
        forEach(n, pieces(n, tile), (worker, strip) -> {
            int j = strip * tile;
            int width = Math.min(tile, n - j);
            product(true, j + width, width, n - j, 1, u, j * n, n, u, j + j * n, n, 0, inverse, j * n, n);
        });
        blend(n, inverse, 0, 1);
    }

    /** A = (A + A') / 2. */
    public void symmetrise(int n, double[] a) {
        blend(n, a, 0.5, 0.5);
    }

    /** x = inverse(L) x, on the calling thread. */
    public void solveLower(int n, double[] l, double[] x) {
        for (int first = 0; first < n; first += PATCH) {
            int end = Math.min(n, first + PATCH);
            for (int j = first; j < end; j++) {
                double value = x[j] / l[j + j * n];
                x[j] = value;
                for (int i = j + 1; i < end; i++) {
                    x[i] -= l[i + j * n] * value;
                }
            }
            if (end < n) {
                checkpoint(n - end);
                kernels.gemv(false, n - end, PATCH, -1, l, end + first * n, n, x, first, x, end);
            }
        }
    }

    /** x = inverse(L') x, on the calling thread. */
    public void solveUpper(int n, double[] l, double[] x) {
        for (int first = (n - 1) / PATCH * PATCH; first >= 0; first -= PATCH) {
            int end = Math.min(n, first + PATCH);
            if (end < n) {
                checkpoint(n - end);
                kernels.gemv(true, n - end, PATCH, -1, l, end + first * n, n, x, end, x, first);
            }
            for (int j = end - 1; j >= first; j--) {
                double sum = x[j];
                for (int i = j + 1; i < end; i++) {
                    sum -= l[i + j * n] * x[i];
                }
                x[j] = sum / l[j + j * n];
            }
        }
    }

    /** How many pieces of a size cover a length. */
    public static int pieces(int length, int size) {
        return (length + size - 1) / size;
    }

    private static int tile(int n) {
        return n > 8 * WIDTH ? WIDTH : n > 2 * WIDTH ? WIDTH / 2 : WIDTH / 4;
    }

    /** Sets each pair of mirror images to a weighted sum of the two. */
    private void blend(int n, double[] a, double ofLower, double ofUpper) {
        forEach(n / 2, pieces(n, PATCH), (worker, strip) -> {
            checkpoint(n);
            int first = strip * PATCH;
            for (int top = first; top < n; top += PATCH) {
                blendPatch(n, a, top, first, ofLower, ofUpper);
            }
        });
    }

    private static void blendPatch(int n, double[] a, int top, int left, double ofLower, double ofUpper) {
        int bottom = Math.min(n, top + PATCH);
        for (int j = left; j < Math.min(n, left + PATCH); j++) {
            for (int i = Math.max(top, j + 1); i < bottom; i++) {
                double upper = ofUpper * a[j + i * n];
                double value = ofLower == 0 ? upper : ofLower * a[i + j * n] + upper;
                a[i + j * n] = value;
                a[j + i * n] = value;
            }
        }
    }

    /** {@link DenseKernels#gemm} for at most {@link #WIDTH} columns, in short calls. With k = 0 it does nothing. */
    private void product(
            boolean transposeB,
            int m,
            int n,
            int k,
            double alpha,
            double[] a,
            int aAt,
            int lda,
            double[] b,
            int bAt,
            int ldb,
            double beta,
            double[] c,
            int cAt,
            int ldc) {
        int height = m <= DEPTH ? DEPTH : 8 * pieces(m, 8 * pieces(m, DEPTH));
        int depth = k <= DEPTH ? DEPTH : 8 * pieces(k, 8 * pieces(k, DEPTH));
        for (int i = 0; i < m; i += height) {
            for (int p = 0; p < k; p += depth) {
                checkpoint(m);
                int rows = Math.min(height, m - i);
                int terms = Math.min(depth, k - p);
                int aFrom = aAt + i + p * lda;
                int bFrom = bAt + (transposeB ? p * ldb : p);
                double keep = p == 0 ? beta : 1;
                kernels.gemm(transposeB, rows, n, terms, alpha, a, aFrom, lda, b, bFrom, ldb, keep, c, cAt + i, ldc);
            }
        }
    }
}
