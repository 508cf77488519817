package dev.fairway.simplex;

import dev.fairway.simplex.lu.Meter;
import dev.fairway.sparse.Capacity;
import java.util.Arrays;

/**
 * Harris's (1973) ratio test with long steps, for either method. Along a step, each breakpoint closes its gap at its rate, and
 * passing it takes its loss off the slope of the objective. Breakpoints are taken in groups that tie within the
 * tolerance, until the slope is used up; the pivot is the largest rate of the last group that has a large one.
 */
final class RatioTest {
    static final int NONE = -1;

    /** A group is passed over for an earlier one if its best rate is below this fraction of the best of all. */
    private static final double GOOD_FRACTION = 0.1;

    /** Bland's rule ignores ties with a rate below this fraction of the largest. */
    private static final double BLAND_FRACTION = 1e-3;

    private final Meter meter;
    private int[] variable = {};
    private boolean[] upward = {};
    private double[] gap = {};
    private double[] rate = {};
    private double[] loss = {};
    private double[] ratio = {};

    /** A heap of breakpoints by ratio; those taken from it gather behind it, the first at the very end. */
    private int[] heap = {};

    private int[] groupEnd = {};
    private int[] groupBest = {};
    private int count;
    private double slope;
    private double tolerance;
    private double reach;
    private int chosen;
    private int passed;

    RatioTest(Meter meter) {
        this.meter = meter;
    }

    /** Starts a test. With a zero slope, the first breakpoint ends the step. */
    void begin(double initialSlope, double gapTolerance, double longestStep) {
        count = 0;
        slope = initialSlope;
        tolerance = gapTolerance;
        reach = longestStep;
    }

    /** No step is longer than this, so a breakpoint beyond it need not be added. */
    double reach() {
        return reach;
    }

    /** Adds a breakpoint; {@code isUpward} is the caller's to define. */
    void add(int itsVariable, boolean isUpward, double itsGap, double itsRate, double itsLoss) {
        if (itsGap > reach * itsRate) {
            return;
        }
        if (count == heap.length) {
            grow();
        }
        double open = itsGap > 0 ? itsGap : 0;
        variable[count] = itsVariable;
        upward[count] = isUpward;
        gap[count] = itsGap;
        rate[count] = itsRate;
        loss[count] = itsLoss;
        ratio[count] = open / itsRate;
        if (itsLoss >= slope) {
            reach = Math.min(reach, relaxedRatio(count));
        }
        count++;
    }

    private double relaxedRatio(int b) {
        return Math.max(ratio[b], (gap[b] + tolerance) / rate[b]);
    }

    /** Returns the variable that ends the step, or {@link #NONE}. Bland's rule needs a zero slope. */
    int choose(boolean bland) {
        int size = 0;
        for (int b = 0; b < count; b++) {
            if (ratio[b] <= reach) {
                heap[size++] = b;
            }
        }
        meter.add(40 + 20L * count);
        count = size;
        passed = 0;
        if (size == 0) {
            return NONE;
        }
        if (slope <= 0) {
            chooseAmongTies(bland);
        } else {
            chooseLongStep();
        }
        return variable[chosen];
    }

    private void chooseAmongTies(boolean bland) {
        chosen = heap[0];
        for (int k = 1; k < count; k++) {
            if (rate[heap[k]] > rate[chosen]) {
                chosen = heap[k];
            }
        }
        double least = BLAND_FRACTION * rate[chosen];
        for (int k = 0; bland && k < count; k++) {
            if (rate[heap[k]] >= least && variable[heap[k]] < variable[chosen]) {
                chosen = heap[k];
            }
        }
    }

    private void chooseLongStep() {
        int size = count;
        for (int k = size / 2 - 1; k >= 0; k--) {
            sink(k, size);
        }
        int groups = 0;
        double largest = 0;
        double remaining = slope;
        while (size > 0 && remaining > 0) {
            int best = heap[0];
            double limit = Double.POSITIVE_INFINITY;
            while (size > 0 && ratio[heap[0]] <= limit) {
                int b = heap[0];
                heap[0] = heap[--size];
                heap[size] = b;
                sink(0, size);
                limit = Math.min(limit, relaxedRatio(b));
                remaining -= loss[b];
                best = rate[b] > rate[best] ? b : best;
            }
            largest = Math.max(largest, rate[best]);
            groupBest[groups] = best;
            groupEnd[groups++] = count - size;
        }
        int group = groups - 1;
        while (rate[groupBest[group]] < Math.min(1, GOOD_FRACTION * largest)) {
            group--;
        }
        chosen = groupBest[group];
        passed = group == 0 ? 0 : groupEnd[group - 1];
        meter.add(50L * (count - size));
    }

    private void sink(int from, int size) {
        int b = heap[from];
        int k = from;
        for (int child = 2 * k + 1; child < size; child = 2 * k + 1) {
            if (child + 1 < size && ratio[heap[child + 1]] < ratio[heap[child]]) {
                child++;
            }
            if (ratio[heap[child]] >= ratio[b]) {
                break;
            }
            heap[k] = heap[child];
            k = child;
        }
        heap[k] = b;
    }

    /** The length of the step, never negative. */
    double step() {
        return ratio[chosen];
    }

    /** The gap of the chosen breakpoint; negative if it was already violated. */
    double gap() {
        return gap[chosen];
    }

    double rate() {
        return rate[chosen];
    }

    boolean isUpward() {
        return upward[chosen];
    }

    /** How many breakpoints the step passes. */
    int passedCount() {
        return passed;
    }

    int passedVariable(int k) {
        return variable[heap[count - 1 - k]];
    }

    private void grow() {
        int capacity = Capacity.after(count);
        variable = Arrays.copyOf(variable, capacity);
        upward = Arrays.copyOf(upward, capacity);
        gap = Arrays.copyOf(gap, capacity);
        rate = Arrays.copyOf(rate, capacity);
        loss = Arrays.copyOf(loss, capacity);
        ratio = Arrays.copyOf(ratio, capacity);
        heap = new int[capacity];
        groupEnd = new int[capacity];
        groupBest = new int[capacity];
    }
}
