package dev.fairway.simplex.lu;

import java.util.Arrays;

/** A dense array with a list of its nonzeros. Keep one for each purpose: it remembers what its solves cost. */
public final class WorkVector {
    /** Entries this small are rounding noise in a scaled problem, and are dropped. */
    public static final double NOISE = 1e-14;

    /** Stands for an exact zero that is already listed. */
    private static final double CANCELLED = 1e-100;

    public final double[] value;
    public final int[] index;
    public int count;

    /** The running mean of the multiplications in a solve with this vector. */
    long typicalProducts;

    public WorkVector(int length) {
        value = new double[length];
        index = new int[length + 1];
    }

    /** Returns 1 if the entry is more than noise and 0 if not, without a branch to mispredict. */
    public static int significant(double entry) {
        return (int) (Double.doubleToRawLongBits(NOISE - Math.abs(entry)) >>> 63);
    }

    public void clear() {
        if (count > value.length >> 3) {
            Arrays.fill(value, 0);
        } else {
            for (int k = 0; k < count; k++) {
                value[index[k]] = 0;
            }
        }
        count = 0;
    }

    public void add(int i, double amount) {
        double old = value[i];
        if (old == 0) {
            index[count++] = i;
        }
        double sum = old + amount;
        value[i] = sum == 0 ? CANCELLED : sum;
    }

    public void copyFrom(WorkVector other) {
        clear();
        count = other.count;
        for (int k = 0; k < count; k++) {
            int i = other.index[k];
            index[k] = i;
            value[i] = other.value[i];
        }
    }

    /** Lists the nonzeros after {@link #value} has been written directly. */
    public void relist() {
        count = 0;
        for (int i = 0; i < value.length; i++) {
            if (value[i] != 0) {
                index[count++] = i;
            }
        }
    }

    public double squaredNorm() {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            double entry = value[index[k]];
            sum += entry * entry;
        }
        return sum;
    }
}
