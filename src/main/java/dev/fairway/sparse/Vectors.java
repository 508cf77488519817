package dev.fairway.sparse;

import java.util.Arrays;

/** Operations on dense vectors. */
public final class Vectors {
    private Vectors() {}

    public static double[] filled(int length, double value) {
        double[] vector = new double[length];
        Arrays.fill(vector, value);
        return vector;
    }

    public static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** The largest absolute value; NaN if any entry is NaN. */
    public static double maxNorm(double[] x) {
        double largest = 0;
        for (double entry : x) {
            double size = Math.abs(entry);
            if (!(size <= largest)) {
                if (Double.isNaN(size)) {
                    return size;
                }
                largest = size;
            }
        }
        return largest;
    }

    /** y += factor x. */
    public static void addScaled(double factor, double[] x, double[] y) {
        for (int i = 0; i < x.length; i++) {
            y[i] += factor * x[i];
        }
    }

    /** Returns factor x, without negative zeros. */
    public static double[] scaled(double factor, double[] x) {
        double[] result = new double[x.length];
        addScaled(factor, x, result);
        return result;
    }

    /** The entries at the given positions. */
    public static double[] gather(double[] x, int[] positions) {
        double[] gathered = new double[positions.length];
        for (int k = 0; k < positions.length; k++) {
            gathered[k] = x[positions[k]];
        }
        return gathered;
    }

    /** Returns x scaled by a power of two to a largest entry between 1 and 2. */
    public static double[] normalised(double[] x) {
        return scaled(Math.scalb(1.0, -Math.getExponent(maxNorm(x))), x);
    }

    public static void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, from.length);
    }

    /** The least absolute entry; infinite if there is none. */
    public static double leastSize(double[] x) {
        double least = Double.POSITIVE_INFINITY;
        for (double entry : x) {
            least = Math.abs(entry) < least ? Math.abs(entry) : least;
        }
        return least;
    }
}
