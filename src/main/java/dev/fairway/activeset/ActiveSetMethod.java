package dev.fairway.activeset;

import dev.fairway.model.Ending;
import dev.fairway.newton.BackEnds;
import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.PreciseSums;
import dev.fairway.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A primal-dual active-set method. Each step solves the optimality conditions on the working set for their residuals,
 * which are summed in double-double arithmetic. A step that meets a limit changes the set, and one that does not is a
 * round of iterative refinement.
 */
final class ActiveSetMethod {
    /** The fractions of a sum's terms below which a term is dust, in the order to try them. */
    private static final double[] DUST = {0x1p-48, 0x1p-42};

    /** A point with this backward error, relative to each sum's terms, is as good as doubles allow. */
    private static final double CONVERGED = 0x1p-46;

    /** One with this is kept in case none better follows. It leaves a margin under what an answer must meet. */
    private static final double ACCEPTABLE = 0x1p-38;

    /** A point that would not settle shows nothing if its {@link CleanPoint#growth} is above this. */
    private static final double LOST = 1e10;

    /** A step below this fraction of each unknown changes only its last bits. */
    private static final double SETTLED = 0x1p-48;

    /** Refinement is slow when a step is above this fraction of the one before. */
    private static final double SLOW = 0.03;

    /** The slow rounds allowed with the least proximal terms. */
    private static final int PATIENCE = 8;

    /** A position that changes sides this often follows the noise in the steps. */
    private static final int MOST_CHANGES = 30;

    /** Steps that go to this multiple of a good point follow data that are singular but for their rounding. */
    private static final double DRIFTED = 10;

    /** Unknowns of this many {@link PointUnits} need new ones. */
    private static final double OUTGROWN = 1e6;

    /** Unknowns that outgrow their units this often are on their way along a ray. */
    private static final int MOST_UNITS = 3;

    /** The error of a step, relative to its size times that of the proximal terms. */
    private static final double NOISE = 10;

    private static final int PRODUCTS_PER_STEP = 3;
    private static final int PRODUCTS_PER_CLEANING = 2;

    private final KktSystem system;
    private final Allowance allowance;
    private final PointUnits units;
    private final WorkingSet set;
    private PreciseSums sums;
    private @Nullable CleanPoint best;

    /**
     * A point that meets the optimality conditions to rounding.
     *
     * @param unsettled whether the refinement gave up before its steps had died away
     */
    record End(CleanPoint point, boolean unsettled) {}

    private ActiveSetMethod(KktSystem system, double[] u, Allowance allowance) {
        this.system = system;
        this.allowance = allowance;
        allowance.spend(PointUnits.PASSES * system.productCost());
        PreciseSums given = system.sums(u);
        units = new PointUnits(system, u, given);
        set = new WorkingSet(system, units, u, given);
        sums = system.sums(set.unknowns);
    }

    /** Goes from the given unknowns to an optimum, or throws {@link Stopped}. */
    static End from(double[] start, KktSystem system, Allowance allowance, BackEnds backEnds, Journal journal) {
        double[] u = start;
        for (int k = 0; k < MOST_UNITS && Double.isFinite(Vectors.maxNorm(u)); k++) {
            ActiveSetMethod method = new ActiveSetMethod(system, u, allowance);
            End end = method.optimum(backEnds, journal);
            if (end != null) {
                return end;
            }
            u = method.set.unknowns;
        }
        throw failure("the steps diverged");
    }

    /** Null if the unknowns outgrow their units. */
    private @Nullable End optimum(BackEnds backEnds, Journal journal) {
        try (ProximalSolver solver = new ProximalSolver(system, units, set.open, backEnds, allowance)) {
            CleanPoint point = iterate(solver, journal);
            return point == null ? null : new End(point, false);
        } catch (Stopped stop) {
            if (best == null || best.growth() > LOST || stop.ending().isUntimely()) {
                throw stop;
            }
            return new End(best, stop.ending() == Ending.NUMERICAL_FAILURE);
        }
    }

    private @Nullable CleanPoint iterate(ProximalSolver solver, Journal journal) {
        double previous = Double.POSITIVE_INFINITY;
        int slowRounds = 0;
        while (true) {
            double[] before = set.unknowns.clone();
            WorkingSet.Move move = step(solver);
            double[] taken = set.unknowns.clone();
            Vectors.addScaled(-1, before, taken);
            double size = units.norm(taken);
            boolean sliding = isSliding(taken);
            best = sliding ? null : best;
            if (best != null && !(units.norm(set.unknowns) < DRIFTED * Math.max(1, units.norm(best.unknowns())))) {
                throw failure("the steps drifted");
            }
            if (!(units.norm(set.unknowns) < OUTGROWN)) {
                return null;
            }
            CleanPoint point = move.length() == 1 ? cleaned() : null;
            boolean converged = point != null && point.error() <= CONVERGED && move.changed() == 0;
            if (point != null && !sliding && isBest(point)) {
                best = point;
                // What the plain factor leaves unsettled, in these units, is not worth the price of a precise one.
                boolean spent = solver.isPlain() && size <= SETTLED && size >= SLOW * previous;
                if (converged && (spent || isSettled(point, taken))) {
                    return point;
                }
            }
            if (set.mostChanges() > MOST_CHANGES) {
                throw failure("the active set did not settle");
            }
            if (move.changed() > 0) {
                journal.beginIteration();
                previous = Double.POSITIVE_INFINITY;
            } else if (size < SLOW * previous) {
                previous = size;
            } else if (solver.sharpen()) {
                previous = Double.POSITIVE_INFINITY;
            } else if (++slowRounds > PATIENCE) {
                throw failure("the refinement stalled");
            }
        }
    }

    private WorkingSet.Move step(ProximalSolver solver) {
        allowance.spend(PRODUCTS_PER_STEP * system.productCost());
        double[] high = new double[system.order()];
        double[] low = new double[system.order()];
        for (int k = 0; k < high.length; k++) {
            if (set.open[k]) {
                sums.add(k, set.sums[k], -1);
                high[k] = -sums.value(k);
                low[k] = -sums.less(k, -high[k]);
            }
        }
        double[] step = solver.solve(set.open, high, low);
        system.addProduct(step, sums);
        WorkingSet.Move move = set.advance(step, sums, NOISE * solver.size() * units.norm(step));
        sums = system.sums(set.unknowns);
        return move;
    }

    private CleanPoint cleaned() {
        allowance.spend(PRODUCTS_PER_CLEANING * system.productCost());
        CleanPoint fine = CleanPoint.of(system, set, sums, DUST[0]);
        if (fine.error() <= CONVERGED) {
            return fine;
        }
        allowance.spend(PRODUCTS_PER_CLEANING * system.productCost());
        CleanPoint coarse = CleanPoint.of(system, set, sums, DUST[1]);
        return coarse.error() < fine.error() ? coarse : fine;
    }

    /** Among points that have converged, the later has had more refinement. */
    private boolean isBest(CleanPoint point) {
        return point.error() <= Math.max(CONVERGED, best == null ? ACCEPTABLE : best.error());
    }

    /**
     * Whether a step went downhill along a direction without curvature: the slope at its end is still that of the costs
     * alone. Far from the origin, such a slope is lost in the residuals' terms.
     */
    private boolean isSliding(double[] step) {
        double linear = 0;
        double terms = 0;
        double slope = 0;
        boolean moved = false;
        for (int j = 0; j < system.columns(); j++) {
            linear += system.cost()[j] * step[j];
            terms += Math.abs(system.cost()[j] * step[j]);
            slope += sums.value(j) * step[j];
            moved |= Math.abs(step[j]) > ACCEPTABLE * units.ofUnknown(j);
        }
        return moved && -linear > ACCEPTABLE * terms && Math.abs(slope - linear) < -linear / 2;
    }

    /** Small residuals leave the values of an ill-conditioned system in doubt. A small step does not. */
    private static boolean isSettled(CleanPoint point, double[] step) {
        for (int k = 0; k < step.length; k++) {
            double size = Math.abs(point.unknowns()[k]);
            if (size > 0 && Math.abs(step[k]) > SETTLED * size) {
                return false;
            }
        }
        return true;
    }

    private static Stopped failure(String reason) {
        return new Stopped(Ending.NUMERICAL_FAILURE, reason);
    }
}
