package dev.fairway.sdp;

import dev.fairway.factor.DenseAlgebra;
import dev.fairway.model.Semidefinite.Block;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The positions of a block at which S, dS and R can be nonzero: the diagonal and the entries of all the Fi. A "packed"
 * matrix has one number for each. Where they are too many for sparse products to pay, it is simply the dense matrix.
 */
final class Pattern {
    /** The columns of a product that one task computes. */
    private static final int STRIP = 32;

    private final int n;
    private final Terms terms;
    private final DenseAlgebra algebra;

    /** Both triangles, or null if packed matrices are dense. */
    private final @Nullable SparseMatrix sparse;

    /** The packed position of each entry of the terms, and of its mirror image. */
    private final int[] at;

    private final int[] mirror;

    Pattern(Terms terms, DenseAlgebra algebra) {
        Block block = terms.block;
        this.n = block.order();
        this.terms = terms;
        this.algebra = algebra;
        sparse = block.diagonal() ? null : ifSparse(block, 2.0 * n * n / algebra.flopsPerIndexedTerm());
        at = new int[terms.weight.length];
        mirror = new int[at.length];
        for (int p = 0; p < at.length; p++) {
            at[p] = position(block.row()[p], block.column()[p]);
            mirror[p] = position(block.column()[p], block.row()[p]);
        }
    }

    int length() {
        return sparse == null ? (int) terms.block.denseLength() : sparse.nonzeros();
    }

    int position(int i, int j) {
        return sparse == null
                ? terms.block.at(i, j)
                : Arrays.binarySearch(sparse.index(), sparse.start()[j], sparse.start()[j + 1], i);
    }

    /** Sets a packed matrix to {@code F(x) + x0 F0}. */
    void combine(double[] x, double x0, double[] packed) {
        Arrays.fill(packed, 0);
        for (int t = 0; t < terms.count(); t++) {
            addTerm(t, x[terms.variable[t]], packed);
        }
        if (x0 != 0) {
            add(0, terms.start[0], x0, packed);
        }
    }

    void addTerm(int term, double factor, double[] packed) {
        add(terms.start[term], terms.start[term + 1], factor, packed);
    }

    /** Adds Fi.W to each {@code traces[i]}, for a packed W that need not be symmetric. */
    void addTraces(double[] packed, double[] traces) {
        for (int t = 0; t < terms.count(); t++) {
            traces[terms.variable[t]] += trace(terms.start[t], terms.start[t + 1], packed);
        }
    }

    /** F0.W for a packed W. */
    double constantTrace(double[] packed) {
        return trace(0, terms.start[0], packed);
    }

    /** Picks the pattern's entries out of a dense matrix, times a factor. */
    void pack(double factor, double[] dense, double[] packed) {
        if (sparse == null) {
            for (int p = 0; p < packed.length; p++) {
                packed[p] = factor * dense[p];
            }
            return;
        }
        for (int j = 0; j < n; j++) {
            for (int p = sparse.start()[j]; p < sparse.start()[j + 1]; p++) {
                packed[p] = factor * dense[sparse.index()[p] + j * n];
            }
        }
    }

    void unpack(double[] packed, double[] dense) {
        if (sparse == null) {
            Vectors.copy(packed, dense);
            return;
        }
        Arrays.fill(dense, 0);
        for (int j = 0; j < n; j++) {
            for (int p = sparse.start()[j]; p < sparse.start()[j + 1]; p++) {
                dense[sparse.index()[p] + j * n] = packed[p];
            }
        }
    }

    /** y = P x for a packed symmetric P, on the calling thread. */
    void times(double[] packed, double[] x, double[] y) {
        if (sparse == null) {
            algebra.times(n, packed, x, y);
        } else {
            Arrays.fill(y, 0, n, 0);
            addColumn(sparse, packed, x, 0, y);
        }
    }

    /** C += P B, for a packed symmetric P and dense B and C. */
    void addProduct(double[] packed, double[] b, double[] c) {
        SparseMatrix shape = sparse;
        if (shape == null) {
            algebra.multiply(false, n, n, n, 1, packed, b, 1, c);
            return;
        }
        algebra.forEach(n, DenseAlgebra.pieces(n, STRIP), (worker, strip) -> {
            algebra.checkpoint(n);
            int end = Math.min(n, (strip + 1) * STRIP);
            int j = strip * STRIP;
            for (; j + 4 <= end; j += 4) {
                addFourColumns(shape, packed, b, j * n, c);
            }
            for (; j < end; j++) {
                addColumn(shape, packed, b, j * n, c);
            }
        });
    }

    /** Adds the pattern's entries of {@code factor A B} to a packed matrix, for a dense symmetric A and a dense B. */
    void addSampledProduct(double factor, double[] a, double[] b, double[] packed) {
        SparseMatrix shape = sparse;
        if (shape == null) {
            algebra.multiply(false, n, n, n, factor, a, b, 1, packed);
            return;
        }
        algebra.forEach(n, DenseAlgebra.pieces(n, STRIP), (worker, strip) -> {
            algebra.checkpoint(n);
            for (int j = strip * STRIP; j < Math.min(n, (strip + 1) * STRIP); j++) {
                for (int p = shape.start()[j]; p < shape.start()[j + 1]; p++) {
                    packed[p] += factor * dot(a, shape.index()[p] * n, b, j * n);
                }
            }
        });
    }

    /** Adds the pattern's entries of {@code factor p q'} to a packed matrix. */
    void addOuterProduct(double factor, double[] p, double[] q, double[] packed) {
        if (sparse == null) {
            algebra.multiply(true, n, n, 1, factor, p, q, 1, packed);
            return;
        }
        for (int j = 0; j < n; j++) {
            for (int k = sparse.start()[j]; k < sparse.start()[j + 1]; k++) {
                packed[k] += factor * p[sparse.index()[k]] * q[j];
            }
        }
    }

    private void add(int first, int end, double factor, double[] packed) {
        double[] weight = terms.weight;
        for (int p = first; p < end; p++) {
            double value = factor * weight[p];
            packed[at[p]] += value;
            packed[mirror[p]] += value;
        }
    }

    private double trace(int first, int end, double[] packed) {
        double[] weight = terms.weight;
        double sum = 0;
        for (int p = first; p < end; p++) {
            sum += weight[p] * (packed[at[p]] + packed[mirror[p]]);
        }
        return sum;
    }

    private double dot(double[] a, int aAt, double[] b, int bAt) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int k = 0;
        for (; k < n - 3; k += 4) {
            s0 += a[aAt + k] * b[bAt + k];
            s1 += a[aAt + k + 1] * b[bAt + k + 1];
            s2 += a[aAt + k + 2] * b[bAt + k + 2];
            s3 += a[aAt + k + 3] * b[bAt + k + 3];
        }
        for (; k < n; k++) {
            s0 += a[aAt + k] * b[bAt + k];
        }
        return s0 + s1 + s2 + s3;
    }

    private void addColumn(SparseMatrix shape, double[] packed, double[] b, int first, double[] c) {
        int[] start = shape.start();
        int[] index = shape.index();
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int p = start[i], end = start[i + 1]; p < end; p++) {
                sum += packed[p] * b[first + index[p]];
            }
            c[first + i] += sum;
        }
    }

    private void addFourColumns(SparseMatrix shape, double[] packed, double[] b, int first, double[] c) {
        int[] start = shape.start();
        int[] index = shape.index();
        for (int i = 0; i < n; i++) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int p = start[i], end = start[i + 1]; p < end; p++) {
                int k = first + index[p];
                double value = packed[p];
                s0 += value * b[k];
                s1 += value * b[k + n];
                s2 += value * b[k + 2 * n];
                s3 += value * b[k + 3 * n];
            }
            c[first + i] += s0;
            c[first + i + n] += s1;
            c[first + i + 2 * n] += s2;
            c[first + i + 3 * n] += s3;
        }
    }

    private static @Nullable SparseMatrix ifSparse(Block block, double mostEntries) {
        int n = block.order();
        boolean[] seen = new boolean[n * n];
        Triplets positions = new Triplets();
        for (int i = 0; i < n; i++) {
            positions.add(i, i, 1);
        }
        for (int p = 0; p < block.value().length && positions.size() <= mostEntries; p++) {
            int i = block.row()[p];
            int j = block.column()[p];
            if (i != j && !seen[i + j * n]) {
                seen[i + j * n] = true;
                positions.add(i, j, 1);
                positions.add(j, i, 1);
            }
        }
        return positions.size() <= mostEntries ? positions.toMatrix(n, n) : null;
    }
}
