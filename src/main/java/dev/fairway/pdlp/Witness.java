package dev.fairway.pdlp;

import dev.fairway.ipm.Referee;
import dev.fairway.model.Answer;
import dev.fairway.model.Problem;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Shows that the residuals of one half of an iterate can be removed. A residual within the tolerance may be the last of
 * the start's, or all by which the model is infeasible or unbounded. So the iteration goes on from there without the
 * costs, or without the bounds, where it is much faster: the feasibility polishing of Applegate and others (2025).
 */
final class Witness {
    /** A witness may miss a line by this fraction of its terms, or of a typical line's if those are larger. */
    private static final double ALLOWED = 1e-12;

    /** A search that runs out of steps shows the residuals to be removable if they fell to this over its latter half. */
    private static final double SHRINKING = 0.5;

    private final RestartedRun run;

    /** The half that is polished, and the one whose lines have the residuals. */
    private final Half unknown;

    private final Half lines;
    private final double typical;

    /**
     * How a search ended.
     *
     * @param point the witness, or a point well on its way to one
     * @param proof a certificate that there is no witness
     */
    record Found(double @Nullable [] point, @Nullable Answer proof) {}

    private Witness(Halpern main, boolean isPrimal, Referee referee, Control control, Journal journal) {
        Halpern iteration = new Halpern(main, isPrimal ? main.problem.withoutObjective() : cone(main.problem));
        unknown = isPrimal ? iteration.primal : iteration.dual;
        lines = isPrimal ? iteration.dual : iteration.primal;
        Vectors.copy(isPrimal ? main.primal.image : main.dual.image, unknown.image);
        typical = unknown.meanSize();
        run = new RestartedRun(iteration, Restarts.atFixedWeight(), referee, control, journal);
    }

    /** The search for a point near the image that satisfies the rows. */
    static Witness primal(Halpern main, Referee referee, Control control, Journal journal) {
        return new Witness(main, true, referee, control, journal);
    }

    /** The search for duals near the image's that give each reduced cost a bound to rest on. */
    static Witness dual(Halpern main, Referee referee, Control control, Journal journal) {
        return new Witness(main, false, referee, control, journal);
    }

    /** Takes up to about so many steps. */
    Found seek(long steps) {
        double least = miss();
        double halfway = least;
        while (least > 0 && run.steps() < steps) {
            halfway = 2 * run.steps() <= steps ? least : halfway;
            run.runToProbe();
            least = Math.min(least, miss());
            Answer proof = least > 0 ? run.goOn() : null;
            if (proof != null) {
                return new Found(null, proof);
            }
        }
        return new Found(least <= SHRINKING * halfway ? unknown.image : null, null);
    }

    /** The length of the relative misses that are not allowed, from the products of the latest measurement. */
    private double miss() {
        lines.sweep.forEach((from, to, sums) -> {
            double squares = 0;
            for (int k = from; k < to; k++) {
                double residual = lines.residual(k);
                double size = typical / lines.scale[k];
                if (residual > ALLOWED * size) {
                    size = Math.max(size, lines.sweep.terms(k, unknown.image) + residual);
                    squares += residual > ALLOWED * size ? (residual / size) * (residual / size) : 0;
                }
            }
            sums[Half.RESIDUAL] = squares;
        });
        return Math.sqrt(lines.sweep.sum(Half.RESIDUAL));
    }

    /** The problem with zero for every finite bound. Any feasible dual is optimal there. */
    private static Problem cone(Problem problem) {
        return problem.withColumnBounds(zeroed(problem.columnLower()), zeroed(problem.columnUpper()))
                .withRowBounds(zeroed(problem.rowLower()), zeroed(problem.rowUpper()));
    }

    private static double[] zeroed(double[] bounds) {
        double[] zeroed = new double[bounds.length];
        Arrays.setAll(zeroed, k -> Double.isFinite(bounds[k]) ? 0 : bounds[k]);
        return zeroed;
    }
}
