package dev.fairway.sdp;

import dev.fairway.factor.DenseAlgebra;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * One block's part of the Schur complement. Column j holds {@code Fi.G} for the terms from j on, where
 * {@code G = inverse(S) Fj Y} is a sum of outer products, one for each row in which Fj has entries, or one in all if Fj
 * has rank one. G is formed by a matrix product where that is cheaper than evaluating the sum at the entries of the Fi
 * (Fujisawa, Kojima and Nakata, 1997).
 */
final class SchurColumns {
    /** The passes over a dense G besides the product, in indexed terms an entry. */
    private static final double PASSES_OVER_PRODUCT = 1;

    private final int n;
    private final Terms terms;
    private final double[] inverse;
    private final double[] y;
    private final DenseAlgebra algebra;
    private final Support[] supports;
    private final int[] row;
    private final int[] column;

    /** The position of each entry in a dense matrix. */
    private final int[] position;

    /** One thread's arrays, which grow during the first iteration to what its columns need. */
    static final class Scratch {
        private final double[][] arrays = new double[3][0];

        private double[] array(int which, int length) {
            if (arrays[which].length < length) {
                arrays[which] = new double[length];
            }
            return arrays[which];
        }
    }

    SchurColumns(Terms terms, Support[] supports, double[] inverse, double[] y, DenseAlgebra algebra) {
        this.n = terms.block.order();
        this.terms = terms;
        this.supports = supports;
        this.inverse = inverse;
        this.y = y;
        this.algebra = algebra;
        row = terms.block.row();
        column = terms.block.column();
        position = new int[row.length];
        for (int p = 0; p < row.length; p++) {
            position[p] = row[p] + column[p] * n;
        }
    }

    /** Adds to {@code schur[at + i]} for each variable i from the term's own on. */
    void add(int term, double[] schur, int at, Scratch scratch) {
        Support support = supports[term];
        double[] vector = support.vector();
        double outerProducts = support.rows().length;
        double entries = row.length - terms.start[term];
        double product = (double) n * n * (2 * outerProducts / algebra.flopsPerIndexedTerm() + PASSES_OVER_PRODUCT);
        if (vector != null) {
            addRankOne(term, vector, schur, at, scratch);
        } else if (product < 2 * outerProducts * entries) {
            addDense(term, schur, at, scratch);
        } else {
            addSparse(term, schur, at, scratch);
        }
    }

    /** {@code G = scale p q'}, with {@code p = inverse(S) v} and {@code q = Y v}. */
    private void addRankOne(int term, double[] v, double[] schur, int at, Scratch scratch) {
        double[] p = scratch.array(0, n);
        double[] q = scratch.array(1, n);
        Arrays.fill(p, 0, n, 0);
        Arrays.fill(q, 0, n, 0);
        int[] rows = supports[term].rows();
        for (int k = 0; k < rows.length; k++) {
            addColumn(supports[term].scale() * v[k], inverse, rows[k], p, 0);
            addColumn(v[k], y, rows[k], q, 0);
        }
        for (int t = term; t < supports.length; t++) {
            schur[at + terms.variable[t]] += bilinear(t, p, q);
        }
    }

    /** {@code p' Fi q}. */
    private double bilinear(int term, double[] p, double[] q) {
        int first = terms.start[term];
        int end = terms.start[term + 1];
        double[] v = end - first > 1 ? supports[term].vector() : null;
        double sum = 0;
        if (v == null) {
            for (int e = first; e < end; e++) {
                sum += terms.weight[e] * (p[row[e]] * q[column[e]] + p[column[e]] * q[row[e]]);
            }
            return sum;
        }
        int[] rows = supports[term].rows();
        double other = 0;
        for (int k = 0; k < rows.length; k++) {
            sum += v[k] * p[rows[k]];
            other += v[k] * q[rows[k]];
        }
        return supports[term].scale() * sum * other;
    }

    private void addSparse(int term, double[] schur, int at, Scratch scratch) {
        Support support = supports[term];
        SparseMatrix f = support.matrix();
        int first = terms.start[term];
        double[] g = scratch.array(2, row.length);
        Arrays.fill(g, first, row.length, 0);
        for (int k = 0; k < f.columns(); k++) {
            int inverseAt = support.rows()[k] * n;
            if (f.count(k) == 1) {
                int only = f.start()[k];
                addOuterProduct(f.value()[only], inverseAt, y, support.rows()[f.index()[only]] * n, first, g);
            } else {
                algebra.checkpoint(n);
                double[] q = scratch.array(1, n);
                timesY(support, k, q, 0);
                addOuterProduct(1, inverseAt, q, 0, first, g);
            }
        }
        int[] matrix = terms.block.matrix();
        double[] weight = terms.weight;
        for (int e = first; e < weight.length; e++) {
            schur[at - 1 + matrix[e]] += weight[e] * g[e];
        }
    }

    /** Adds {@code factor (p q' + q p')} at the entries from the first on, where p is a column of the inverse. */
    private void addOuterProduct(double factor, int pAt, double[] q, int qAt, int first, double[] g) {
        double[] p = inverse;
        for (int e = first; e < row.length; e++) {
            int i = row[e];
            int j = column[e];
            g[e] += factor * (p[pAt + i] * q[qAt + j] + p[pAt + j] * q[qAt + i]);
        }
    }

    private void addDense(int term, double[] schur, int at, Scratch scratch) {
        Support support = supports[term];
        SparseMatrix f = support.matrix();
        int size = f.columns();
        double[] left = scratch.array(0, n * size);
        double[] right = scratch.array(1, n * size);
        double[] g = scratch.array(2, n * n);
        if (f.nonzeros() * algebra.flopsPerIndexedTerm() > 2.0 * size * size) {
            Arrays.fill(g, 0, size * size, 0);
            for (int k = 0; k < size; k++) {
                for (int p = f.start()[k]; p < f.start()[k + 1]; p++) {
                    g[f.index()[p] + k * size] = f.value()[p];
                }
            }
            copyColumns(y, support.rows(), left);
            algebra.multiply(false, n, size, size, 1, left, g, 0, right);
        } else {
            for (int k = 0; k < size; k++) {
                algebra.checkpoint(n);
                timesY(support, k, right, k * n);
            }
        }
        copyColumns(inverse, support.rows(), left);
        algebra.multiply(true, n, n, size, 1, left, right, 0, g);
        algebra.symmetrise(n, g);
        for (int t = term; t < supports.length; t++) {
            schur[at + terms.variable[t]] += 2 * trace(t, g);
        }
    }

    private double trace(int term, double[] g) {
        double[] weight = terms.weight;
        int end = terms.start[term + 1];
        double even = 0;
        double odd = 0;
        int e = terms.start[term];
        for (; e < end - 1; e += 2) {
            even += weight[e] * g[position[e]];
            odd += weight[e + 1] * g[position[e + 1]];
        }
        return even + odd + (e < end ? weight[e] * g[position[e]] : 0);
    }

    /** Writes Y times one column of a term. */
    private void timesY(Support support, int k, double[] target, int at) {
        SparseMatrix f = support.matrix();
        Arrays.fill(target, at, at + n, 0);
        for (int p = f.start()[k]; p < f.start()[k + 1]; p++) {
            addColumn(f.value()[p], y, support.rows()[f.index()[p]], target, at);
        }
    }

    private void addColumn(double factor, double[] matrix, int j, double[] target, int at) {
        for (int i = 0; i < n; i++) {
            target[at + i] += factor * matrix[i + j * n];
        }
    }

    private void copyColumns(double[] matrix, int[] chosen, double[] target) {
        for (int k = 0; k < chosen.length; k++) {
            System.arraycopy(matrix, chosen[k] * n, target, k * n, n);
        }
    }
}
