package dev.fairway;

import dev.fairway.check.Checker;
import dev.fairway.check.SemidefiniteChecker;
import dev.fairway.check.SemidefiniteFinding;
import dev.fairway.factor.DenseAlgebra;
import dev.fairway.factor.JavaLinearAlgebra;
import dev.fairway.model.SemidefiniteAnswer;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import dev.fairway.sdp.CostEstimate;

/**
 * The outcome of verifying a claim against a semidefinite program, without solving. Every definite
 * {@link SemidefiniteResult} has passed this check; the static methods apply it to an answer from anywhere.
 */
public final class SemidefiniteCheck {
    private final SemidefiniteFinding finding;

    SemidefiniteCheck(SemidefiniteFinding finding) {
        this.finding = finding;
    }

    /**
     * {@return whether a point and its dual are optimal} All six DIMACS errors must be within 1e-6.
     *
     * @param model the program
     * @param x the variables' values
     * @param y the dual matrix
     * @param tolerance the one the answer was solved with: 1e-8 by default, and a looser one loosens the check
     */
    public static SemidefiniteCheck ofOptimum(SemidefiniteModel model, double[] x, BlockMatrix y, double tolerance) {
        double[] point = Arguments.finite(x, model.variables(), "x");
        return of(model, SemidefiniteAnswer.optimal(point, y.entriesFor(model)), tolerance);
    }

    /**
     * {@return whether a matrix proves that no x is feasible}
     *
     * @param model the program
     * @param farkas a positive semidefinite Y with {@code tr(Fi Y) = 0} for every variable and {@code tr(F0 Y) > 0}
     */
    public static SemidefiniteCheck ofInfeasibility(SemidefiniteModel model, BlockMatrix farkas) {
        return of(model, SemidefiniteAnswer.infeasible(farkas.entriesFor(model)), Checker.DEFAULT_TOLERANCE);
    }

    /**
     * {@return whether the objective falls without limit from a point along a ray}
     *
     * @param model the program
     * @param x a feasible point
     * @param ray a d with {@code d1 F1 + ... + dm Fm} positive semidefinite and {@code c'd < 0}
     * @param tolerance the one the answer was solved with: 1e-8 by default
     */
    public static SemidefiniteCheck ofUnboundedness(
            SemidefiniteModel model, double[] x, double[] ray, double tolerance) {
        int m = model.variables();
        double[] point = Arguments.finite(x, m, "x");
        return of(model, SemidefiniteAnswer.unbounded(point, Arguments.finite(ray, m, "ray")), tolerance);
    }

    /** {@return whether the claim is verified} */
    public boolean holds() {
        return finding.holds();
    }

    /** {@return why it holds or fails, in words} */
    public String reason() {
        return finding.reason();
    }

    /**
     * {@return the six DIMACS errors, NaN where the answer lacks what one needs} They are the residual and the negative
     * eigenvalue of Y, the same two of the slack matrix, the gap between the objectives, and {@code tr(S Y)}. The slack
     * is computed from x, so the third is zero.
     */
    public double[] dimacs() {
        return finding.dimacs().clone();
    }

    @Override
    public String toString() {
        return (holds() ? "holds: " : "fails: ") + reason();
    }

    private static SemidefiniteCheck of(SemidefiniteModel model, SemidefiniteAnswer answer, double tolerance) {
        double checked = Options.defaults().withTolerance(tolerance).tolerance();
        try (Control control = Control.unlimited(1)) {
            CostEstimate.requireAnswer(model.problem(), control);
            DenseAlgebra algebra = DenseAlgebra.parallel(new JavaLinearAlgebra().kernels(), control);
            return new SemidefiniteCheck(new SemidefiniteChecker(model.problem(), checked, algebra).check(answer));
        } catch (Stopped stop) {
            return new SemidefiniteCheck(SemidefiniteFinding.of(false, "the check stopped: " + stop.reason()));
        }
    }
}
