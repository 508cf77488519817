package dev.fairway.check;

import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * Sums of products in double-double arithmetic (Dekker, 1971; Ogita, Rump and Oishi, 2005). Each is as accurate as if
 * computed with 32 digits, and comes with the sum of its terms' absolute values. A sum whose terms overflow is NaN.
 */
final class Product {
    /** Rounding decimal data, or an answer, to doubles moves a sum by less than this fraction of its terms. */
    static final double LAST_BITS = 0x1p-50;

    /** Terms that are smaller than this in all leave no room for a second double. */
    private static final double UNDERFLOW = 0x1p-960;

    private final double[] high;
    private final double[] low;
    private final double[] terms;

    /** The smallest term without a zero factor; infinite if there is none. */
    private final double[] least;

    Product(int length) {
        high = new double[length];
        low = new double[length];
        terms = new double[length];
        least = new double[length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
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
        if (a == 0 || b == 0) {
            return;
        }
        double term = a * b;
        double sum = high[k] + term;
        double taken = sum - high[k];
        low[k] += (high[k] - (sum - taken)) + (term - taken) + Math.fma(a, b, -term);
        high[k] = sum;
        terms[k] += Math.abs(term);
        if (Math.abs(term) < least[k]) {
            least[k] = Math.abs(term);
        }
    }

    double value(int k) {
        return less(k, 0);
    }

    /** The sum less a number, without losing the digits that cancel. */
    double less(int k, double number) {
        return terms[k] < Double.POSITIVE_INFINITY ? (high[k] - number) + low[k] : Double.NaN;
    }

    double terms(int k) {
        return terms[k];
    }

    /** Whether a sum has terms, but too small ones to tell its sign. */
    boolean hasUnderflowed(int k) {
        return terms[k] < UNDERFLOW && least[k] < Double.POSITIVE_INFINITY;
    }

    /** Whether some term is less than this fraction of the terms of its sum. */
    boolean hasTermBelow(double fraction) {
        for (int k = 0; k < terms.length; k++) {
            if (least[k] < fraction * terms[k]) {
                return true;
            }
        }
        return false;
    }
}
