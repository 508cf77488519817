package dev.fairway.activeset;

import dev.fairway.activeset.ActiveSetMethod.End;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.newton.BackEnds;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * An optimum of a convex minimisation to rounding, with exact bounds, signs and zeros.
 *
 * @param doubtful whether that rounding could hide a ray or a conflict: the point is far out, or would not settle
 */
public record Finished(Answer answer, boolean doubtful) {
    /** A point of this {@link CleanPoint#growth} has lost too many of the data's digits in its own rounding. */
    private static final double FAR = 1e6;

    /** The work that may go into finding a nearer optimum beside a doubtful one, in rough nanoseconds. */
    private static final double WORK_FOR_NEARER = 2e7;

    /**
     * Finishes a point and its duals, or throws {@link Stopped}.
     *
     * <p>An interior point lies in the middle of the optima. Where those stretch to loose bounds, or the duals along
     * dependent rows, it may be too large to satisfy anything precisely. So after a failure or a doubtful end, the method
     * starts again from the least values that the bounds allow, and then without the duals too.
     *
     * @param work what it may spend, in rough nanoseconds of counted work
     * @param journal counts the changes of the working set
     */
    public static Finished from(
            Problem problem, double[] x, double[] y, double work, BackEnds backEnds, Control control, Journal journal) {
        KktSystem system = KktSystem.of(problem);
        Allowance allowance = new Allowance(work, control);
        double[] least = new double[x.length];
        Arrays.setAll(least, j -> system.clipped(j, 0));
        double[] prices = Vectors.scaled(-1, y);
        End best = null;
        Stopped failure = null;
        for (double[] start : List.of(
                KktSystem.joined(x, prices), KktSystem.joined(least, prices), Arrays.copyOf(least, system.order()))) {
            try {
                End end = ActiveSetMethod.from(start, system, allowance, backEnds, journal);
                if (!isDoubtful(end)) {
                    return of(end, x.length);
                }
                best = best == null || end.point().growth() < best.point().growth() / 2 ? end : best;
                allowance.cutTo(WORK_FOR_NEARER);
            } catch (Stopped stop) {
                if (stop.ending().isUntimely()) {
                    throw stop;
                }
                // A later start that runs out of work does not undo what the first one's failure suggests.
                failure = failure == null ? stop : failure;
                if (stop.ending() != Ending.NUMERICAL_FAILURE) {
                    break;
                }
            }
        }
        if (best == null) {
            throw Objects.requireNonNull(failure);
        }
        return of(best, x.length);
    }

    private static boolean isDoubtful(End end) {
        return end.unsettled() || end.point().growth() > FAR;
    }

    private static Finished of(End end, int columns) {
        double[] u = end.point().unknowns();
        double[] x = Vectors.scaled(1, Arrays.copyOf(u, columns));
        double[] y = Vectors.scaled(-1, Arrays.copyOfRange(u, columns, u.length));
        return new Finished(Answer.optimal(x, y), isDoubtful(end));
    }
}
