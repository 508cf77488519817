package dev.fairway.classic;

import dev.fairway.ipm.Termination;
import dev.fairway.newton.Engine;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The projective method of Karmarkar (1984), with the lower bounds z of Todd and Burrell (1986) in place of a known
 * optimum. The map {@code x -> (X^-1 x, 1) / (e'X^-1 x + 1)} sends the iterate to the centre of a simplex, the rows to
 * {@code [AX, -b] u = 0} and the objective to {@code (Xc, -z)}. The step follows that objective's projection, as far as
 * it lowers the potential {@code (n + 1) log(c'x - z) - sum log x}, which falls by at least 1/4.
 */
final class Karmarkar extends BigM implements DoubleUnaryOperator {
    private final int n = primal.length;
    private final double[] centre = Vectors.filled(n + 1, 1);
    private final double[] direction = new double[n + 1];
    private final double[] work = new double[n];
    private final double[] rows = new double[dual.length];

    /** The part of Xc within {@code AXu = 0}, and the part of e across it, with the multipliers that make them. */
    private final double[] along = new double[n];

    private final double[] across = new double[n];
    private final double[] alongPrices = new double[dual.length];
    private final double[] acrossPrices = new double[dual.length];

    /** The fraction of the transformed objective that a unit step removes. */
    private double descent;

    Karmarkar(StandardForm form, Engine engine) {
        super(form, engine);
    }

    @Override
    void begin() {}

    @Override
    void advance() {
        split();
        raiseBound();
        // The null space of [AX, -b] is that of AX, and the line through (across, 1). As z = b'y, (Xs, 0) stands for
        // (Xc, -z).
        double gap = Vectors.dot(primal, slack);
        double height = 0;
        for (int j = 0; j < n; j++) {
            height += across[j] * primal[j] * slack[j];
        }
        height /= 1 + Vectors.dot(across, across);
        for (int j = 0; j <= n; j++) {
            direction[j] = gap / (n + 1) - (j < n ? along[j] + height * across[j] : height);
        }
        descent = Vectors.dot(direction, direction) / gap;
        double step = Steps.minimise(this, Math.min(Steps.toBoundary(centre, direction), 1 / descent));
        if (!(applyAsDouble(step) < 0)) {
            throw Termination.failure("rounding left no step that lowers the potential");
        }
        for (int j = 0; j < n; j++) {
            primal[j] *= (1 + step * direction[j]) / (1 + step * direction[n]);
        }
        removeDrift();
        primalStep = step * Math.sqrt(descent * gap);
        mu = Vectors.dot(primal, slack) / n;
    }

    /** The change of the potential after a step from the centre. */
    @Override
    public double applyAsDouble(double step) {
        return (n + 1) * Math.log1p(-step * descent) - Steps.logarithmicGain(centre, direction, step);
    }

    private void split() {
        for (int j = 0; j < n; j++) {
            work[j] = mu / (primal[j] * primal[j]);
        }
        projector().factor(work);
        Arrays.fill(rows, 0);
        projector().solve(slack, rows, along, alongPrices);
        for (int j = 0; j < n; j++) {
            work[j] = mu / primal[j];
        }
        projector().solve(work, rows, across, acrossPrices);
        for (int j = 0; j < n; j++) {
            along[j] *= -mu / primal[j];
            across[j] = 1 + across[j] / primal[j];
        }
    }

    /** The prices with {@code Xs = along + t across} are dual feasible where that is nonnegative, and best at the least t. */
    private void raiseBound() {
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        for (int j = 0; j < n; j++) {
            if (across[j] > 0) {
                least = Math.max(least, -along[j] / across[j]);
            } else if (along[j] < 0 || across[j] < 0) {
                most = Math.min(most, along[j] / Math.abs(across[j]));
            }
        }
        double gap = 0;
        for (int j = 0; j < n; j++) {
            gap += along[j] + least * across[j];
        }
        if (least <= most && gap < Vectors.dot(primal, slack)) {
            Vectors.addScaled(1, alongPrices, dual);
            Vectors.addScaled(-least / mu, acrossPrices, dual);
            big.reducedCosts(1, dual, slack);
        }
    }

    /** The map magnifies what rounding leaves in {@code b - Ax}, so that is projected away. */
    private void removeDrift() {
        big.rowResidual(1, primal, rows);
        Arrays.fill(work, 0);
        projector().solve(work, rows, along, alongPrices);
        Vectors.addScaled(Math.min(1, Steps.toBoundary(primal, along) / 2), along, primal);
    }

    @Override
    int stepsPerDigit() {
        return 2 * LONG_STEPS;
    }
}
