package dev.fairway.simplex;

import dev.fairway.simplex.lu.Meter;

/**
 * Finds the item of greatest merit when few merits change between searches. Each block of items has an upper bound on
 * its merits, and a search opens only the blocks whose bound beats the best so far.
 */
final class Ranking {
    static final int NONE = -1;

    private final double[] merit;
    private final double[] bound;
    private final int shift;
    private final Meter meter;

    Ranking(int items, Meter meter) {
        shift = items > 1 << 15 ? 6 : 4;
        merit = new double[items];
        bound = new double[(items >> shift) + 1];
        this.meter = meter;
    }

    void set(int item, double newMerit) {
        merit[item] = newMerit;
        if (newMerit > bound[item >> shift]) {
            bound[item >> shift] = newMerit;
        }
    }

    /** The item of greatest positive merit, or {@link #NONE}. */
    int best() {
        int best = NONE;
        double bestMerit = 0;
        long opened = 0;
        for (int block = bound.length - 1; block >= 0; block--) {
            if (bound[block] > bestMerit) {
                double most = 0;
                int first = block << shift;
                int leader = first;
                for (int item = Math.min(merit.length, first + (1 << shift)) - 1; item >= first; item--) {
                    if (merit[item] > most) {
                        most = merit[item];
                        leader = item;
                    }
                }
                bound[block] = most;
                opened++;
                if (most > bestMerit) {
                    bestMerit = most;
                    best = leader;
                }
            }
        }
        meter.add(bound.length + (opened << (shift + 1)));
        return best;
    }
}
