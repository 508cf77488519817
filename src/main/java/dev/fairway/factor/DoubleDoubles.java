package dev.fairway.factor;

/** A vector of numbers with 32 digits, each the sum of a double and what that double misses (Dekker, 1971). */
final class DoubleDoubles {
    private final double[] high;
    private final double[] low;

    DoubleDoubles(int length) {
        high = new double[length];
        low = new double[length];
    }

    /** The nearest double. */
    double get(int k) {
        return high[k];
    }

    void set(int k, double value) {
        high[k] = value;
        low[k] = 0;
    }

    void setSum(int k, double a, double b) {
        double sum = a + b;
        high[k] = sum;
        low[k] = errorOfSum(a, b, sum);
    }

    /** Entry k becomes a_i b_j. */
    void setProduct(int k, DoubleDoubles a, int i, DoubleDoubles b, int j) {
        double product = a.high[i] * b.high[j];
        setSum(k, product, errorOfProduct(a, i, b, j, product));
    }

    /** Entry k falls by a_i b_j. */
    void subtractProduct(int k, DoubleDoubles a, int i, DoubleDoubles b, int j) {
        double product = a.high[i] * b.high[j];
        double sum = high[k] - product;
        setSum(k, sum, errorOfSum(high[k], -product, sum) + (low[k] - errorOfProduct(a, i, b, j, product)));
    }

    /** Entry k becomes 1 / a_i, by one step of Newton's method from the nearest double. */
    void setInverse(int k, DoubleDoubles a, int i) {
        double inverse = 1 / a.high[i];
        setSum(k, inverse, inverse * (Math.fma(-inverse, a.high[i], 1) - inverse * a.low[i]));
    }

    private static double errorOfSum(double a, double b, double sum) {
        double taken = sum - a;
        return (a - (sum - taken)) + (b - taken);
    }

    private static double errorOfProduct(DoubleDoubles a, int i, DoubleDoubles b, int j, double product) {
        return Math.fma(a.high[i], b.high[j], -product) + (a.high[i] * b.low[j] + a.low[i] * b.high[j]);
    }
}
