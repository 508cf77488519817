package dev.fairway.pdlp;

/**
 * When the iteration restarts, and with what primal weight (Applegate and others, 2021; Lu, Peng and Yang, 2025). The
 * tests are on the fixed-point error, relative to its value just after the latest restart.
 */
final class Restarts {
    /** A fall to this fraction is enough. */
    private static final double SUFFICIENT = 0.2;

    /** A fall to this one is enough once the error rises again. */
    private static final double NECESSARY = 0.5;

    /** No run from one anchor takes more than this share of all the iterations. */
    private static final double ARTIFICIAL = 0.1;

    /** One restart changes the weight by at most this factor, and all of them by at most the next. */
    private static final double MOST_CHANGE = 1e3;

    private static final double WIDEST = 1e12;

    /** A half's share of the gap is negligible below this fraction of the objective, and the next of the other's share. */
    private static final double SETTLED = 1e-7;

    private static final double LOPSIDED = 0.1;

    /** The factor by which the weight then backs away. */
    private static final double RETREAT = 2;

    private final double firstWeight;
    private final boolean balances;
    private double weight;
    private double firstError;
    private double latestError;

    Restarts(double weight) {
        this(weight, true);
    }

    private Restarts(double weight, boolean balances) {
        this.balances = balances;
        firstWeight = weight;
        this.weight = weight;
    }

    /** For a problem without costs or without bounds, in which the weight only sets the units of one half. */
    static Restarts atFixedWeight() {
        return new Restarts(1, false);
    }

    double weight() {
        return weight;
    }

    /** Takes the error of the first step from an anchor. */
    void begin(double error) {
        firstError = error;
        latestError = error;
    }

    boolean isDue(double error, long sinceRestart, long iterations) {
        boolean rose = error > latestError;
        latestError = error;
        return hasConverged() || (rose && error <= NECESSARY * firstError) || sinceRestart >= ARTIFICIAL * iterations;
    }

    /** Whether the error has fallen as it does only on the way to an optimum. */
    boolean hasConverged() {
        return latestError <= SUFFICIENT * firstError;
    }

    /**
     * Sets the weight to the ratio of the dual half's travel to the primal's. Longer steps make for more travel, so that
     * alone can run away. A high weight closes the rows' share of the gap at the cost of the columns', so it falls if the
     * rows' is negligible already; and the other way round.
     */
    void rebalance(double travelRatio, double rowGap, double columnGap, double objective) {
        if (!(balances && travelRatio > 0 && travelRatio < Double.POSITIVE_INFINITY)) {
            return;
        }
        double settled = SETTLED * Math.abs(objective);
        if (travelRatio > weight && rowGap < Math.min(settled, LOPSIDED * columnGap)) {
            weight /= RETREAT;
        } else if (travelRatio < weight && columnGap < Math.min(settled, LOPSIDED * rowGap)) {
            weight *= RETREAT;
        } else {
            weight = within(travelRatio, weight, MOST_CHANGE);
        }
        weight = within(weight, firstWeight, WIDEST);
    }

    private static double within(double value, double centre, double factor) {
        return Math.max(centre / factor, Math.min(centre * factor, value));
    }
}
