package dev.fairway.sparse;

import java.util.Arrays;

/**
 * A vector of sums in double-double arithmetic (Dekker, 1971), for the residuals of iterative refinement. Each is good to
 * about 1e-32 of its terms, whose absolute values are summed beside it.
 */
public final class PreciseSums {
    private final double[] high;
    private final double[] low;
    private final double[] terms;

    public PreciseSums(int length) {
        high = new double[length];
        low = new double[length];
        terms = new double[length];
    }

    public void clear() {
        Arrays.fill(high, 0);
        Arrays.fill(low, 0);
        Arrays.fill(terms, 0);
    }

    public void clear(int k) {
        high[k] = 0;
        low[k] = 0;
        terms[k] = 0;
    }

    /** Adds ab to the k-th sum. */
    public void add(int k, double a, double b) {
        double term = a * b;
        double sum = high[k] + term;
        double taken = sum - high[k];
        low[k] += (high[k] - (sum - taken)) + (term - taken) + Math.fma(a, b, -term);
        high[k] = sum;
        terms[k] += Math.abs(term);
    }

    /** Adds a times the j-th sum of another vector to the k-th. */
    public void add(int k, double a, PreciseSums other, int j) {
        add(k, a, other.high[j]);
        low[k] += a * other.low[j];
    }

    /** Makes the k-th sum one term, after terms that may have cancelled. */
    public void normalise(int k) {
        double sum = high[k] + low[k];
        double taken = sum - high[k];
        low[k] = (high[k] - (sum - taken)) + (low[k] - taken);
        high[k] = sum;
        terms[k] = Math.abs(sum);
    }

    /** The nearest double. */
    public double value(int k) {
        return high[k] + low[k];
    }

    /** The sum less a number, without losing the digits that cancel. */
    public double less(int k, double number) {
        return (high[k] - number) + low[k];
    }

    public double terms(int k) {
        return terms[k];
    }
}
