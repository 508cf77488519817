package dev.fairway.presolve;

/**
 * Finds inequalities that follow from a multiple of one other and the bounds of the unknowns. Among the rows, with x
 * unknown, such a one is redundant. Among the columns, with y unknown, it gives a reduced cost a known sign.
 */
final class Implications {
    /** Candidates are screened without reading their entries, this many for one unit of work. */
    private static final int SCREENED_PER_WORK = 2;

    private final MatrixLines lines;
    private final MatrixLines crossing;
    private final double[] lower;
    private final double[] upper;
    private final Sides sides;
    private final SearchBudget budget;

    /** Hashed sets of the unknowns that can take line k to minus infinity, at 2k, and to infinity, at 2k + 1. */
    private final long[] unlimited;

    private final boolean[] isSigned;

    /** The line under test, times its sign. */
    private final double[] dense;

    private final boolean[] isShared;

    /** The bounds that the lines are known to meet. */
    interface Sides {
        /** The upper one for a positive sign, and otherwise the lower. */
        double of(int line, double sign);
    }

    /** The arrays are the bounds of the unknowns, which must not change. */
    Implications(
            MatrixLines lines, MatrixLines crossing, double[] lower, double[] upper, Sides sides, SearchBudget budget) {
        this.lines = lines;
        this.crossing = crossing;
        this.lower = lower;
        this.upper = upper;
        this.sides = sides;
        this.budget = budget;
        unlimited = new long[2 * lines.count()];
        dense = new double[crossing.count()];
        isShared = new boolean[crossing.count()];
        isSigned = new boolean[lines.count()];
    }

    private void sign(int line) {
        isSigned[line] = true;
        long falling = 0;
        long rising = 0;
        for (int p = lines.start[line], end = lines.end(line); p < end; p++) {
            int v = lines.index[p];
            long bit = 1L << ((v * 0x9E3779B9) >>> 26);
            long up = upper[v] == Double.POSITIVE_INFINITY ? bit : 0;
            long down = lower[v] == Double.NEGATIVE_INFINITY ? bit : 0;
            rising |= lines.value[p] > 0 ? up : down;
            falling |= lines.value[p] > 0 ? down : up;
        }
        unlimited[2 * line] = falling;
        unlimited[2 * line + 1] = rising;
    }

    /** Whether another line keeps this one at most (+1) or at least (-1) the given number. */
    boolean implied(int line, int sign, double side) {
        int pivot = budget.admits(lines.length[line]) ? pivot(line, sign) : -1;
        if (pivot < 0) {
            return false;
        }
        sign(line);
        long rising = unlimited[2 * line + (sign > 0 ? 1 : 0)];
        long falling = unlimited[2 * line + (sign > 0 ? 0 : 1)];
        double entry = sign * lines.value[pivot];
        int v = lines.index[pivot];
        boolean loaded = false;
        boolean found = false;
        int q = crossing.start[v];
        for (int end = crossing.end(v); q < end && !found; q++) {
            int other = crossing.index[q];
            if (!isSigned[other]) {
                sign(other);
            }
            int slot = 2 * other + (entry > 0 == crossing.value[q] > 0 ? 1 : 0);
            if ((rising & ~unlimited[slot]) != 0 || (unlimited[slot ^ 1] & ~falling) != 0 || other == line) {
                continue;
            }
            double ratio = entry / crossing.value[q];
            double known = ratio * sides.of(other, ratio);
            if (known != Double.POSITIVE_INFINITY) {
                if (!loaded) {
                    load(line, sign);
                    loaded = true;
                }
                found = staysBelow(line, other, ratio, known, sign * side);
            }
        }
        if (loaded) {
            load(line, 0);
        }
        budget.spend(lines.length[line] + (q - crossing.start[v]) / SCREENED_PER_WORK);
        if (found) {
            budget.removedLine(lines.length[line]);
        }
        return found;
    }

    /** The entry to cancel: one that must be, if there is one, and among those one that few other lines have. */
    private int pivot(int line, int sign) {
        int best = -1;
        long fewest = Long.MAX_VALUE;
        for (int p = lines.start[line], end = lines.end(line); p < end; p++) {
            int v = lines.index[p];
            boolean must = Double.isInfinite(sign * lines.value[p] > 0 ? upper[v] : lower[v]);
            long rank = crossing.length[v] + (must ? 0L : Integer.MAX_VALUE);
            if (crossing.length[v] == 1 && must) {
                return -1;
            }
            if (crossing.length[v] > 1 && rank < fewest) {
                best = p;
                fewest = rank;
            }
        }
        return best;
    }

    private void load(int line, int factor) {
        for (int p = lines.start[line], end = lines.end(line); p < end; p++) {
            dense[lines.index[p]] = factor * lines.value[p];
        }
    }

    /** The line is {@code ratio} times the other, which is at most {@code known}, plus a difference within bounds. */
    private boolean staysBelow(int line, int other, double ratio, double known, double side) {
        double greatest = known;
        int p = lines.start[other];
        for (int end = lines.end(other); p < end && greatest != Double.POSITIVE_INFINITY; p++) {
            int v = lines.index[p];
            greatest += greatestTerm(Tolerances.sum(dense[v], -ratio * lines.value[p]), v);
        }
        budget.spend(p - lines.start[other]);
        if (greatest == Double.POSITIVE_INFINITY) {
            return false;
        }
        mark(other, true);
        for (int k = lines.start[line], end = lines.end(line); k < end; k++) {
            int v = lines.index[k];
            greatest += isShared[v] ? 0 : greatestTerm(dense[v], v);
        }
        mark(other, false);
        budget.spend(lines.length[line] + lines.length[other]);
        return Tolerances.boundSum(side, -greatest) >= 0;
    }

    private double greatestTerm(double entry, int v) {
        return entry == 0 ? 0 : entry * (entry > 0 ? upper[v] : lower[v]);
    }

    private void mark(int line, boolean shared) {
        for (int p = lines.start[line], end = lines.end(line); p < end; p++) {
            isShared[lines.index[p]] = shared;
        }
    }
}
