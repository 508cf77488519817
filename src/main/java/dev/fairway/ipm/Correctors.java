package dev.fairway.ipm;

import dev.fairway.scale.Form;

/**
 * The centrality correctors of Gondzio (1996), weighted as by Colombo and Gondzio (2008). Each looks at the products x
 * z a little beyond the present step, and pushes those that stray from the centre back, so that the step can grow. The
 * primal and dual halves get their own weights.
 */
final class Correctors {
    /** Products are pulled into this band about the target. */
    private static final double BAND_LOW = 0.3;

    private static final double BAND_HIGH = 3;

    /** Another corrector is tried only after one that lengthened the two steps by this much together. */
    private static final double WORTHWHILE_GAIN = 0.04;

    /** Steps this long need no help. */
    private static final double LONG_STEP = 0.85;

    private static final int MOST_CORRECTORS = 8;

    /** A corrector aims at this multiple of the present step, plus the reach. */
    private static final double TRIAL_GROWTH = 1.5;

    private static final double TRIAL_REACH = 0.3;

    /** The weights tried for a corrector; twice as many where a factorisation costs more than this many solves. */
    private static final int WEIGHTS = 3;

    private static final double DEAR_FACTORISATION = 5;

    private final Point point;
    private final StepLengths steps;
    private final Point correction;
    private final int count;
    private final double[] weights;
    private final double[] trialSteps;

    /** A source of directions that leave the residuals alone. */
    @FunctionalInterface
    interface Solver {
        void centre(double[] target, Point direction);
    }

    /** One corrector always pays, and one more for each doubling of the cost of a factorisation against a solve. */
    Correctors(Form form, Point point, StepLengths steps, double solvesPerFactorisation) {
        this.point = point;
        this.steps = steps;
        correction = new Point(form, point.homogeneous, point.blocks);
        count = (int) Math.min(MOST_CORRECTORS, 1 + Math.log1p(solvesPerFactorisation) / Math.log(2));
        weights = new double[solvesPerFactorisation > DEAR_FACTORISATION ? 2 * WEIGHTS : WEIGHTS];
        trialSteps = new double[2 * weights.length];
    }

    /** Adds correctors to the direction while they lengthen the step, and leaves the steps at its boundary. */
    void improve(Point direction, double targetMu, double[] target, Solver solver) {
        steps.toBoundary(direction);
        boolean changed = false;
        for (int round = 0; round < count && Math.min(steps.primal, steps.dual) < LONG_STEP; round++) {
            double before = steps.primal + steps.dual;
            aim(direction, targetMu, target);
            solver.centre(target, correction);
            changed |= addBestMultiple(direction);
            if (steps.primal + steps.dual < before + WORTHWHILE_GAIN) {
                break;
            }
        }
        if (changed) {
            steps.toBoundary(direction);
        }
    }

    private void aim(Point direction, double targetMu, double[] target) {
        double primal = Math.min(1, TRIAL_GROWTH * steps.primal + TRIAL_REACH);
        double dual = Math.min(1, TRIAL_GROWTH * steps.dual + TRIAL_REACH);
        double low = BAND_LOW * targetMu;
        double high = BAND_HIGH * targetMu;
        double[] x = point.x;
        double[] z = point.z;
        double[] dx = direction.x;
        double[] dz = direction.z;
        point.forEachPair((from, to, result) -> {
            for (int k = from; k < to; k++) {
                double product = (x[k] + primal * dx[k]) * (z[k] + dual * dz[k]);
                target[k] = Math.max(-high, Math.max(low, Math.min(high, product)) - product);
            }
        });
    }

    /** Tries weights from 1 down to the product of the steps, and takes the best for each half, if any gains. */
    private boolean addBestMultiple(Point direction) {
        double least = steps.primal * steps.dual;
        double primal = steps.primal;
        double dual = steps.dual;
        double primalWeight = 0;
        double dualWeight = 0;
        for (int trial = 0; trial < weights.length; trial++) {
            weights[trial] = 1 - (1 - least) * trial / weights.length;
        }
        steps.toBoundary(direction, weights, correction, trialSteps);
        for (int trial = 0; trial < weights.length; trial++) {
            double weight = weights[trial];
            double newPrimal = trialSteps[trial];
            double newDual = trialSteps[weights.length + trial];
            if (steps.common) {
                newPrimal = Math.min(newPrimal, newDual);
                newDual = newPrimal;
            }
            if (newPrimal > primal) {
                primal = newPrimal;
                primalWeight = weight;
            }
            if (newDual > dual) {
                dual = newDual;
                dualWeight = weight;
            }
        }
        direction.move(primalWeight, dualWeight, correction);
        steps.set(primal, dual);
        return primalWeight > 0 || dualWeight > 0;
    }
}
