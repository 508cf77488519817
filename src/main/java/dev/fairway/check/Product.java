package dev.fairway.check;

import dev.fairway.sparse.SparseMatrix;

/**
 * Sums of products in double-double arithmetic (Dekker, 1971; Ogita, Rump and Oishi, 2005). Each is as accurate as if
 * computed with 32 digits, and comes with the sum of its terms' absolute values.
 */
final class Product {
    private final double[] high;
    private final double[] low;
    private final double[] terms;

    Product(int length) {
        high = new double[length];
        low = new double[length];
        terms = new double[length];
    }

    /** Ax. */
    static Product of(SparseMatrix a, double[] x) {
        Product product = new Product(a.rows());
        int[] index = a.index();
        double[] entry = a.value();
        for (int j = 0; j < a.columns(); j++) {
            for (int p = a.start()[j], end = a.start()[j + 1]; p < end && x[j] != 0; p++) {
                product.add(index[p], entry[p], x[j]);
            }
        }
        return product;
    }

    /** Adds sign A'y. */
    Product addTransposed(double sign, SparseMatrix a, double[] y) {
        int[] index = a.index();
        double[] entry = a.value();
        for (int j = 0; j < a.columns(); j++) {
            for (int p = a.start()[j], end = a.start()[j + 1]; p < end; p++) {
                add(j, sign * entry[p], y[index[p]]);
            }
        }
        return this;
    }

    void add(int k, double a, double b) {
        double term = a * b;
        double sum = high[k] + term;
        double taken = sum - high[k];
        low[k] += (high[k] - (sum - taken)) + (term - taken) + Math.fma(a, b, -term);
        high[k] = sum;
        terms[k] += Math.abs(term);
    }

    double value(int k) {
        return high[k] + low[k];
    }

    /** The sum less a number, without losing the digits that cancel. */
    double less(int k, double number) {
        return (high[k] - number) + low[k];
    }

    double terms(int k) {
        return terms[k];
    }
}
