package dev.fairway.activeset;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.newton.BackEnds;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.PreciseSums;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A primal-dual active-set method. Each step solves the optimality conditions on the working set for their residuals,
 * which are summed in double-double arithmetic. A step that meets a limit changes the set, and one that does not is a
 * round of iterative refinement.
 */
public final class ActiveSetMethod {
    /** The fractions of a sum's terms below which a term is dust, in the order to try them. */
    private static final double[] DUST = {0x1p-49, 0x1p-42};

    /** A point with this backward error, relative to each sum's terms, is as good as doubles allow. */
    private static final double CONVERGED = 0x1p-46;

    /** One with this is kept in case none better follows. It leaves a margin under what an answer must meet. */
    private static final double ACCEPTABLE = 0x1p-38;

    /** Where no optimum is known to exist, a point's error times its growth is at most this: no steeper ray can hide. */
    private static final double HIDDEN_SLOPE = 1e-10;

    /** A step below this fraction of each unknown changes only its last bits. */
    private static final double SETTLED = 0x1p-48;

    /** Refinement is slow when a step is above this fraction of the one before. */
    private static final double SLOW = 0.03;

    /** The slow rounds allowed with the least proximal terms. */
    private static final int PATIENCE = 8;

    /** A position that changes sides this often follows the noise in the steps. */
    private static final int MOST_CHANGES = 30;

    /** Unknowns of this many {@link PointUnits} are on their way along a ray. */
    private static final double DIVERGED = 1e9;

    /** The error of a step, relative to its size times that of the proximal terms. */
    private static final double NOISE = 10;

    private static final int PRODUCTS_PER_STEP = 3;
    private static final int PRODUCTS_PER_CLEANING = 2;

    private final KktSystem system;
    private final Allowance allowance;
    private final PointUnits units;
    private final WorkingSet set;
    private final boolean hasOptimum;
    private PreciseSums sums;
    private @Nullable CleanPoint best;

    private ActiveSetMethod(KktSystem system, double[] u, boolean hasOptimum, Allowance allowance) {
        this.hasOptimum = hasOptimum;
        this.system = system;
        this.allowance = allowance;
        allowance.spend(PointUnits.PASSES * system.productCost());
        PreciseSums given = system.sums(u);
        units = new PointUnits(system, u, given);
        set = new WorkingSet(system, units, u, given);
        sums = system.sums(set.unknowns);
    }

    /**
     * Goes from the point and duals of an interior answer, optimal or stalled, to an optimum of a convex minimisation, with
     * exact bounds, signs and zeros. Throws {@link Stopped} if it finds none.
     *
     * @param work what it may spend, in rough nanoseconds of counted work
     * @param journal counts the changes of the working set
     */
    public static Answer finish(
            Problem problem, Answer interior, double work, BackEnds backEnds, Control control, Journal journal) {
        double[] x = Objects.requireNonNull(interior.x());
        double[] start = KktSystem.joined(x, Vectors.scaled(-1, Objects.requireNonNull(interior.y())));
        boolean hasOptimum = interior.ending() == Ending.OPTIMAL;
        ActiveSetMethod method =
                new ActiveSetMethod(KktSystem.of(problem), start, hasOptimum, new Allowance(work, control));
        double[] u = method.optimum(backEnds, journal).unknowns();
        return Answer.optimal(
                Vectors.scaled(1, Arrays.copyOf(u, x.length)),
                Vectors.scaled(-1, Arrays.copyOfRange(u, x.length, u.length)));
    }

    private CleanPoint optimum(BackEnds backEnds, Journal journal) {
        try (ProximalSolver solver = new ProximalSolver(system, units, set.open, backEnds, allowance)) {
            return iterate(solver, journal);
        } catch (Stopped stop) {
            if (best == null) {
                throw stop;
            }
            return best;
        }
    }

    private CleanPoint iterate(ProximalSolver solver, Journal journal) {
        double previous = Double.POSITIVE_INFINITY;
        int slowRounds = 0;
        while (true) {
            double[] before = set.unknowns.clone();
            WorkingSet.Move move = step(solver);
            double[] taken = set.unknowns.clone();
            Vectors.addScaled(-1, before, taken);
            double size = units.norm(taken);
            if (!(units.norm(set.unknowns) < DIVERGED)) {
                throw failure("the steps diverged");
            }
            CleanPoint point = move.length() == 1 ? cleaned() : null;
            if (point != null && isBest(point)) {
                best = point;
                if (point.error() <= CONVERGED && move.changed() == 0 && isSettled(point, taken)) {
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
        boolean believable = hasOptimum || Math.max(point.error(), Math.ulp(0.5)) * point.growth() <= HIDDEN_SLOPE;
        return believable && point.error() <= Math.max(CONVERGED, best == null ? ACCEPTABLE : best.error());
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
