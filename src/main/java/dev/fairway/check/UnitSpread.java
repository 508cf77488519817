package dev.fairway.check;

import static dev.fairway.check.DataUnits.isSize;

import dev.fairway.sparse.Capacity;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/** Spreads {@link DataUnits} outwards from the data to the sums and unknowns that have none. */
final class UnitSpread {
    /** A unit is at most this multiple of the least value, or of the median term, so that no big M sets it. */
    private static final double WIDEST = 1e3;

    private final SparseMatrix byUnknown;
    private final SparseMatrix bySum;
    private final double[] unknown;
    private final double[] sum;
    private final boolean[] fixed;
    private double[] sizes = {};

    /** Takes the units that the data give directly, with zeros for the rest. */
    UnitSpread(SparseMatrix byUnknown, SparseMatrix bySum, double[] unknown, double[] sum, boolean[] fixed) {
        this.byUnknown = byUnknown;
        this.bySum = bySum;
        this.unknown = unknown;
        this.sum = sum;
        this.fixed = fixed;
    }

    /** Completes the units in place. */
    void fill() {
        double[] given = sum.clone();
        boolean[] reached = new boolean[unknown.length];
        IntList front = new IntList();
        for (int j = 0; j < unknown.length; j++) {
            unknown[j] = typicalValue(j);
            if (unknown[j] > 0 || fixed[j]) {
                reached[j] = true;
                front.add(j);
            }
        }
        spread(front, reached);
        // A part of the model without any data has no units but the user's.
        for (int j = 0; j < unknown.length; j++) {
            if (!reached[j]) {
                reached[j] = true;
                unknown[j] = 1;
                front = new IntList();
                front.add(j);
                spread(front, reached);
            }
        }
        for (int i = 0; i < sum.length; i++) {
            sum[i] = Math.max(sum[i], typicalTerm(i));
        }
        narrow(given);
    }

    /**
     * In x <= M z, what is small for z by its other data may be large for x. So no unknown keeps a unit at which its term
     * exceeds a sum's, and the other sums that it is in shrink with it.
     */
    private void narrow(double[] given) {
        for (int j = 0; j < unknown.length; j++) {
            for (int p = byUnknown.start()[j]; p < byUnknown.start()[j + 1]; p++) {
                unknown[j] = Math.min(
                        unknown[j],
                        sum[byUnknown.index()[p]] / Math.abs(byUnknown.value()[p]));
            }
        }
        for (int i = 0; i < sum.length; i++) {
            sum[i] = Math.max(given[i], Math.min(sum[i], typicalTerm(i)));
        }
    }

    /** Breadth first, a whole level at a time, so that the order of rows and columns plays no part. */
    private void spread(IntList start, boolean[] reached) {
        IntList front = start;
        while (front.size() > 0) {
            IntList sums = new IntList();
            for (int k = 0; k < front.size(); k++) {
                int j = front.get(k);
                for (int p = byUnknown.start()[j]; p < byUnknown.start()[j + 1] && !fixed[j]; p++) {
                    int i = byUnknown.index()[p];
                    if (sum[i] == 0) {
                        sum[i] = Math.max(Double.MIN_NORMAL, typicalTerm(i));
                        sums.add(i);
                    }
                }
            }
            front = new IntList();
            for (int k = 0; k < sums.size(); k++) {
                int i = sums.get(k);
                for (int p = bySum.start()[i]; p < bySum.start()[i + 1]; p++) {
                    int j = bySum.index()[p];
                    if (!reached[j]) {
                        reached[j] = true;
                        unknown[j] = typicalValue(j);
                        front.add(j);
                    }
                }
            }
        }
    }

    /** The values at which an unknown reaches its own bound, or its term a sum's unit. */
    private double typicalValue(int j) {
        double least = isSize(unknown[j]) ? unknown[j] : Double.POSITIVE_INFINITY;
        double most = isSize(unknown[j]) ? unknown[j] : 0;
        int[] index = byUnknown.index();
        double[] entry = byUnknown.value();
        for (int p = byUnknown.start()[j], end = byUnknown.start()[j + 1]; p < end; p++) {
            double size = sum[index[p]] / Math.abs(entry[p]);
            if (isSize(size)) {
                least = size < least ? size : least;
                most = size > most ? size : most;
            }
        }
        return Math.min(most, WIDEST * least);
    }

    /** The terms of a sum, with the unknowns at their units. */
    private double typicalTerm(int i) {
        sizes = sizes.length < bySum.count(i) ? new double[Capacity.after(bySum.count(i))] : sizes;
        int[] index = bySum.index();
        double[] entry = bySum.value();
        int count = 0;
        double most = 0;
        for (int p = bySum.start()[i], end = bySum.start()[i + 1]; p < end; p++) {
            double size = Math.abs(entry[p]) * unknown[index[p]];
            if (isSize(size) && !fixed[index[p]]) {
                sizes[count++] = size;
                most = size > most ? size : most;
            }
        }
        int farBelow = 0;
        for (int k = 0; k < count; k++) {
            farBelow += WIDEST * sizes[k] < most ? 1 : 0;
        }
        if (farBelow <= (count - 1) / 2) {
            return most;
        }
        Arrays.sort(sizes, 0, count);
        return WIDEST * sizes[(count - 1) / 2];
    }
}
