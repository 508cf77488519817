package dev.fairway.pdlp;

/**
 * The primal or the dual half of the iterate z, and its half of a step of the primal-dual hybrid gradient T (Chambolle and
 * Pock, 2011). Values are in the problem's own units: scaling shows only as a step length for each entry, so that the
 * matrix, the costs and the bounds need no scaled copies.
 *
 * <p>The lengths are those of Pock and Chambolle (2011) for the matrix diag(v) A diag(u): {@code u_j / sum_i |a_ij| v_i}
 * for a column, and likewise for a row. They keep T nonexpansive for any positive u and v. They minimise the bound on its
 * error if u and v are the distances still to go, which are estimated from those gone since the latest restart.
 */
abstract class Half {
    /** The squared length of T(z) - z, and of T(z) less the anchor, in the norm of the step lengths. */
    static final int MOVE = 0;

    static final int TRAVEL = 1;

    /** The squared scaled length of the residuals that this half's lines have: of reduced costs, or of rows. */
    static final int RESIDUAL = 2;

    /** Each multiplier times the distance from the bound that it selects. */
    static final int GAP = 3;

    /** This half's part of the dual objective. */
    static final int BOUND = 4;

    /** The latest distances make up this share of the estimates. */
    private static final double LEARNING_RATE = 0.5;

    /** An entry that rests is still expected to go this fraction of the mean scaled distance, so that it can start again. */
    private static final double LEAST_REACH = 0.003;

    final Sweep sweep;
    final double[] lower;
    final double[] upper;

    /** Each line's factor in the shared scaling. It never changes, so residuals are measured by it. */
    final double[] scale;

    /** u or v. Only the ratios of its entries matter. */
    final double[] reach;

    /** Each entry's step length, as a multiple of {@link #step}. */
    final double[] metric;

    final double[] value;

    /** Where the latest restart began. */
    final double[] anchor;

    /** This half of T(z), as of the latest probe. It keeps its bounds and signs, which z need not. */
    final double[] image;

    /** tau or sigma. */
    double step;

    /** The share of the reflection 2 T(z) - z in the next z. The anchor has the rest. */
    double share;

    final Sweep.Body advance = this::advance;
    final Sweep.Body probe = this::probe;
    final Sweep.Body measure = this::measure;
    final Sweep.Body blend = this::blend;
    final Sweep.Body restart = this::restart;
    final Sweep.Body setMetric = this::setMetric;

    private final Sweep.Body sumDistances = this::sumDistances;
    private final Sweep.Body learn = this::learn;
    private double meanDistance;

    Half(Sweep sweep, double[] lower, double[] upper, double[] scale) {
        this.sweep = sweep;
        this.lower = lower;
        this.upper = upper;
        this.scale = scale;
        reach = scale.clone();
        metric = new double[scale.length];
        value = new double[scale.length];
        anchor = new double[scale.length];
        image = new double[scale.length];
    }

    /** A half for other bounds or costs. It starts with the first one's reach, and overwrites all of it but that and its image. */
    Half(Half first, double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
        sweep = first.sweep;
        scale = first.scale;
        reach = first.reach.clone();
        metric = first.metric;
        value = first.value;
        anchor = first.anchor;
        image = new double[scale.length];
    }

    /** Takes a whole step, from the products with the other half. */
    abstract void advance(int from, int to, double[] sums);

    /** Finds the image without moving, and sums {@link #MOVE}. */
    abstract void probe(int from, int to, double[] sums);

    /** Sums the errors of the image, from the products with the other half's. */
    abstract void measure(int from, int to, double[] sums);

    /** A line's residual, right after {@link #measure}. */
    abstract double residual(int k);

    /** The mean of the image's scaled entries, without their signs. */
    final double meanSize() {
        double sum = 0;
        for (int k = 0; k < image.length; k++) {
            sum += Math.abs(image[k]) / scale[k];
        }
        return sum / Math.max(1, image.length);
    }

    /** Moves {@link #reach} towards the distances from the anchor to the image. */
    final void learnReach() {
        sweep.forEach(sumDistances);
        meanDistance = sweep.sum(TRAVEL) / value.length;
        if (meanDistance > Double.MIN_NORMAL) {
            sweep.forEach(learn);
        }
    }

    final double squaredDistance(double[] other, int from, int to) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += (image[k] - other[k]) / metric[k] * (image[k] - other[k]);
        }
        return sum;
    }

    private void sumDistances(int from, int to, double[] sums) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += Math.abs(image[k] - anchor[k]) / scale[k];
        }
        sums[TRAVEL] = sum;
    }

    private void learn(int from, int to, double[] sums) {
        for (int k = from; k < to; k++) {
            double seen = Math.abs(image[k] - anchor[k]) / meanDistance + LEAST_REACH * scale[k];
            reach[k] += LEARNING_RATE * (seen - reach[k]);
        }
    }

    /** Takes the absolute products with the other half's reach, and sums {@link #TRAVEL} in the new norm. */
    private void setMetric(int from, int to, double[] sums) {
        for (int k = from; k < to; k++) {
            double length = reach[k] / sweep.product[k];
            metric[k] = length < Double.POSITIVE_INFINITY ? length : reach[k] * scale[k];
        }
        sums[TRAVEL] = squaredDistance(anchor, from, to);
    }

    /** Completes the step that a probe began. */
    private void blend(int from, int to, double[] sums) {
        for (int k = from; k < to; k++) {
            value[k] = anchor[k] + share * (2 * image[k] - value[k] - anchor[k]);
        }
    }

    private void restart(int from, int to, double[] sums) {
        System.arraycopy(image, from, value, from, to - from);
        System.arraycopy(image, from, anchor, from, to - from);
    }
}
