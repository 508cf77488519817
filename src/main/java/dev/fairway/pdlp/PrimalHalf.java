package dev.fairway.pdlp;

import dev.fairway.model.Problem;

/** The column values: T takes x to the projection of {@code x - tau (c - A'y)} on their bounds. */
final class PrimalHalf extends Half {
    /** c'x. */
    static final int COST = 5;

    /** With d = T(z) - z: dx'A'dy. */
    static final int COUPLING = 6;

    /** 2 T(x) - x, at which the dual half steps. A probe's measures then borrow it for A'y. */
    final double[] reflection;

    final double[] cost;

    /** Keeps A'y for {@link #measure}. */
    final Sweep.Body keepProducts = this::keepProducts;

    PrimalHalf(Problem problem, Sweep sweep, double[] scale) {
        super(sweep, problem.columnLower(), problem.columnUpper(), scale);
        cost = problem.cost();
        reflection = new double[cost.length];
        for (int j = 0; j < cost.length; j++) {
            image[j] = Math.max(lower[j], Math.min(upper[j], 0));
        }
    }

    PrimalHalf(Problem problem, PrimalHalf first) {
        super(first, problem.columnLower(), problem.columnUpper());
        cost = problem.cost();
        reflection = first.reflection;
    }

    private void keepProducts(int from, int to, double[] sums) {
        System.arraycopy(sweep.product, from, reflection, from, to - from);
    }

    @Override
    void advance(int from, int to, double[] sums) {
        double[] price = sweep.product;
        double tau = step;
        double weight = share;
        for (int j = from; j < to; j++) {
            double moved = value[j] - tau * metric[j] * (cost[j] - price[j]);
            reflection[j] = 2 * Math.max(lower[j], Math.min(upper[j], moved)) - value[j];
        }
        for (int j = from; j < to; j++) {
            value[j] = anchor[j] + weight * (reflection[j] - anchor[j]);
        }
    }

    @Override
    void probe(int from, int to, double[] sums) {
        double[] price = sweep.product;
        for (int j = from; j < to; j++) {
            image[j] = Math.max(lower[j], Math.min(upper[j], value[j] - step * metric[j] * (cost[j] - price[j])));
            reflection[j] = 2 * image[j] - value[j];
        }
        sums[MOVE] = squaredDistance(value, from, to);
    }

    @Override
    double residual(int j) {
        double reduced = cost[j] - sweep.product[j];
        return Double.isInfinite(reduced > 0 ? lower[j] : upper[j]) ? Math.abs(reduced) : 0;
    }

    @Override
    void measure(int from, int to, double[] sums) {
        double[] price = sweep.product;
        double residual = 0;
        double gap = 0;
        double bounds = 0;
        double objective = 0;
        double coupling = 0;
        for (int j = from; j < to; j++) {
            double reduced = cost[j] - price[j];
            double bound = reduced > 0 ? lower[j] : upper[j];
            if (Double.isInfinite(bound)) {
                residual += (reduced * scale[j]) * (reduced * scale[j]);
                bound = 0;
            }
            gap += Math.abs(reduced * (image[j] - bound));
            bounds += reduced * bound;
            objective += cost[j] * image[j];
            coupling += (price[j] - reflection[j]) * (image[j] - value[j]);
        }
        sums[RESIDUAL] = residual;
        sums[GAP] = gap;
        sums[BOUND] = bounds;
        sums[COST] = objective;
        sums[COUPLING] = coupling;
    }
}
