package dev.fairway.pdlp;

import dev.fairway.model.Problem;

/**
 * The row duals. With a the activity at the primal reflection, T takes y to {@code y + sigma (lower - a)} if that is
 * positive, to {@code y + sigma (upper - a)} if that is negative, and otherwise to zero. So rows need no slacks.
 */
final class DualHalf extends Half {

    DualHalf(Problem problem, Sweep sweep, double[] scale) {
        super(sweep, problem.rowLower(), problem.rowUpper(), scale);
    }

    DualHalf(Problem problem, DualHalf first) {
        super(first, problem.rowLower(), problem.rowUpper());
    }

    @Override
    void advance(int from, int to, double[] sums) {
        double[] activity = sweep.product;
        double sigma = step;
        double weight = share;
        for (int i = from; i < to; i++) {
            activity[i] = imageOf(value[i], sigma * metric[i], lower[i] - activity[i], upper[i] - activity[i]);
        }
        for (int i = from; i < to; i++) {
            value[i] = anchor[i] + weight * (2 * activity[i] - value[i] - anchor[i]);
        }
    }

    @Override
    void probe(int from, int to, double[] sums) {
        double[] activity = sweep.product;
        for (int i = from; i < to; i++) {
            image[i] = imageOf(value[i], step * metric[i], lower[i] - activity[i], upper[i] - activity[i]);
        }
        sums[MOVE] = squaredDistance(value, from, to);
    }

    @Override
    double residual(int i) {
        return Math.max(0, Math.max(lower[i] - sweep.product[i], sweep.product[i] - upper[i]));
    }

    private static double imageOf(double y, double sigma, double toLower, double toUpper) {
        return Math.max(y + sigma * toLower, Math.min(y + sigma * toUpper, 0));
    }

    @Override
    void measure(int from, int to, double[] sums) {
        double[] activity = sweep.product;
        double residual = 0;
        double gap = 0;
        double bounds = 0;
        for (int i = from; i < to; i++) {
            double outside = residual(i);
            residual += (outside * scale[i]) * (outside * scale[i]);
            if (image[i] != 0) {
                double bound = image[i] > 0 ? lower[i] : upper[i];
                gap += Math.abs(image[i] * (activity[i] - bound));
                bounds += image[i] * bound;
            }
        }
        sums[RESIDUAL] = residual;
        sums[GAP] = gap;
        sums[BOUND] = bounds;
    }
}
