package dev.fairway.pdlp;

import dev.fairway.model.Problem;
import dev.fairway.run.Control;
import dev.fairway.scale.Scaling;

/**
 * The reflected Halpern iteration (Lu and Yang, 2024): {@code z <- w (2 T(z) - z) + (1 - w) anchor}, where w is
 * {@code (k + 1) / (k + 2)} after k steps from the anchor. A step is one pass by columns and one by rows.
 */
final class Halpern {
    /** The root of tau sigma. At 1, T would cease to be nonexpansive in a norm. */
    private static final double STEP_FRACTION = 0.998;

    final Problem problem;
    final PrimalHalf primal;
    final DualHalf dual;

    private long sinceRestart;

    Halpern(Problem problem, boolean sliced, Control control) {
        this.problem = problem;
        Scaling scaling = Scaling.of(problem.matrix(), problem.quadratic(), control);
        primal = new PrimalHalf(problem, new Sweep(problem.matrix(), sliced, control), scaling.column());
        dual = new DualHalf(problem, new Sweep(problem.matrix().transpose(), sliced, control), scaling.row());
        setMetrics();
    }

    /**
     * An iteration on other costs or bounds, from zero. It borrows the first one's matrix and most of its vectors, so that
     * one needs {@link #setMetrics} and a restart before it goes on.
     */
    Halpern(Halpern first, Problem problem) {
        this.problem = problem;
        primal = new PrimalHalf(problem, first.primal);
        dual = new DualHalf(problem, first.dual);
        setMetrics();
    }

    /** The scaled length of the rows' bounds, or else of the columns', or 1 for want of any. */
    double boundSize() {
        double rows = 0;
        for (int i = 0; i < problem.rows(); i++) {
            rows += square(nearerBound(dual, i) * dual.scale[i]);
        }
        double columns = 0;
        for (int j = 0; j < problem.columns(); j++) {
            columns += square(nearerBound(primal, j) / primal.scale[j]);
        }
        return rows > 0 ? Math.sqrt(rows) : columns > 0 ? Math.sqrt(columns) : 1;
    }

    /** The scaled length of the costs, or 1 for want of any. */
    double costSize() {
        double costs = 0;
        for (int j = 0; j < problem.columns(); j++) {
            costs += square(primal.cost[j] * primal.scale[j]);
        }
        return costs > 0 ? Math.sqrt(costs) : 1;
    }

    long sinceRestart() {
        return sinceRestart;
    }

    /**
     * Fits the step lengths to the way from the anchor to the image. {@link #restart} must follow.
     *
     * @return how many times further the dual half went than the primal, in the new norm
     */
    double adapt() {
        primal.learnReach();
        dual.learnReach();
        setMetrics();
        return Math.sqrt(dual.sweep.sum(Half.TRAVEL) / primal.sweep.sum(Half.TRAVEL));
    }

    /** Anchors the iteration at the latest image, with a new primal weight: the root of sigma / tau. */
    void restart(double weight) {
        primal.step = STEP_FRACTION / weight;
        dual.step = STEP_FRACTION * weight;
        primal.sweep.forEach(primal.restart);
        dual.sweep.forEach(dual.restart);
        sinceRestart = 0;
    }

    void step() {
        countStep();
        primal.sweep.multiply(dual.value, primal.advance);
        dual.sweep.multiply(primal.reflection, dual.advance);
    }

    /** Finds T(z) and its errors, at the cost of two steps. {@link #completeStep} or {@link #restart} must follow. */
    void probe() {
        primal.sweep.multiply(dual.value, primal.probe);
        dual.sweep.multiply(primal.reflection, dual.probe);
        primal.sweep.forEach(primal.keepProducts);
        measure();
    }

    /** Finds the errors of the image. */
    void measure() {
        primal.sweep.multiply(dual.image, primal.measure);
        dual.sweep.multiply(primal.image, dual.measure);
    }

    void completeStep() {
        countStep();
        primal.sweep.forEach(primal.blend);
        dual.sweep.forEach(dual.blend);
    }

    /** The length of T(z) - z at the latest probe, in the norm in which T is nonexpansive. */
    double fixedPointError() {
        double squared = primal.sweep.sum(Half.MOVE) / primal.step
                + dual.sweep.sum(Half.MOVE) / dual.step
                + 2 * primal.sweep.sum(PrimalHalf.COUPLING);
        return Math.sqrt(Math.max(0, squared));
    }

    void setMetrics() {
        primal.sweep.multiplyAbsolute(dual.reach, primal.setMetric);
        dual.sweep.multiplyAbsolute(primal.reach, dual.setMetric);
    }

    private void countStep() {
        sinceRestart++;
        primal.share = sinceRestart / (sinceRestart + 1.0);
        dual.share = primal.share;
    }

    /** The size of the smaller bound that is neither zero nor infinite, or zero. */
    private static double nearerBound(Half half, int k) {
        double low = Math.abs(half.lower[k]);
        double high = Math.abs(half.upper[k]);
        double nearer = low == 0 || high == 0 ? low + high : Math.min(low, high);
        return Double.isFinite(nearer) ? nearer : 0;
    }

    private static double square(double value) {
        return value * value;
    }
}
