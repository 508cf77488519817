package dev.fairway.check;

import dev.fairway.factor.DenseAlgebra;
import dev.fairway.model.Ending;
import dev.fairway.model.Numerals;
import dev.fairway.model.Semidefinite;
import dev.fairway.model.Semidefinite.Block;
import dev.fairway.model.SemidefiniteAnswer;
import dev.fairway.model.SemidefiniteUnits;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether an answer holds for a semidefinite program, from x and Y alone. The slack S is recomputed from x, so
 * the third DIMACS error, its distance from that definition, is zero and the fourth carries all that is wrong with x.
 * The errors are reported as DIMACS defines them, and judged with the floors of {@link SemidefiniteUnits}.
 */
public final class SemidefiniteChecker {
    private static final List<String> ERRORS = List.of(
            "the residual of Fi.Y = ci",
            "the negative eigenvalue of Y",
            "the residual of the slack matrix",
            "the negative eigenvalue of the slack matrix",
            "the gap between the objectives",
            "the complementarity gap");

    private final Semidefinite problem;
    private final SemidefiniteUnits units;
    private final Definiteness definiteness;
    private final double limit;

    public SemidefiniteChecker(Semidefinite problem, double tolerance, DenseAlgebra algebra) {
        this.problem = problem;
        this.units = SemidefiniteUnits.of(problem);
        this.definiteness = new Definiteness(algebra);
        this.limit = Checker.limitAt(tolerance);
    }

    /** Checks a definite answer, whose blocks of Y are symmetric. Any other never holds, but its point is measured. */
    public SemidefiniteFinding check(SemidefiniteAnswer answer) {
        double[] x = answer.x();
        double[][] y = answer.y();
        if (answer.ending() == Ending.UNBOUNDED) {
            return unboundedness(x, answer.ray());
        }
        if (answer.ending() == Ending.INFEASIBLE && y != null) {
            SemidefiniteCertificate proof = farkas(y);
            return SemidefiniteFinding.of(proof.holds(), proof.describe());
        }
        if (x == null || y == null) {
            return SemidefiniteFinding.of(false, "the answer has no point");
        }
        SemidefiniteFinding point = optimality(x, y);
        return answer.ending() == Ending.OPTIMAL
                ? point
                : new SemidefiniteFinding(false, "the answer makes no claim", point.dimacs(), point.dualObjective());
    }

    /** Whether {@code d1 F1 + ... + dm Fm} is positive semidefinite and c'd negative, which leaves the dual no point. */
    public boolean isRay(double[] d) {
        return ray(d).holds();
    }

    /** Whether x makes the slack matrix positive semidefinite, as nearly as an optimum must. */
    public boolean isFeasible(double[] x) {
        return slackDeficit(x) / (units.constantFloor() + units.constant()) <= limit;
    }

    private SemidefiniteFinding optimality(double[] x, double[][] y) {
        double[] c = problem.cost();
        double[] traces = traces(y, false);
        double primal = Vectors.dot(c, x);
        double dual = traces[0];
        double squares = 0;
        double complementarity = -dual;
        for (int i = 0; i < c.length; i++) {
            squares += (traces[i + 1] - c[i]) * (traces[i + 1] - c[i]);
            complementarity += x[i] * traces[i + 1];
        }
        double[] residuals = {Math.sqrt(squares), deficit(y), 0, slackDeficit(x), primal - dual, complementarity};
        double objectives = Math.abs(primal) + Math.abs(dual);
        double[] errors = divided(residuals, 1 + units.cost(), 1 + units.constant(), 1 + objectives);
        double[] judged = divided(
                residuals,
                units.costFloor() + units.cost(),
                units.constantFloor() + units.constant(),
                units.objectiveFloor() + objectives);
        for (int k = 0; k < judged.length; k++) {
            if (!(Math.abs(judged[k]) <= limit)) {
                return new SemidefiniteFinding(false, excess(k, judged[k]), errors, dual);
            }
        }
        return new SemidefiniteFinding(true, "all six DIMACS errors are within " + Numerals.brief(limit), errors, dual);
    }

    /** Each scale serves a pair of errors. */
    private static double[] divided(double[] residuals, double... scales) {
        double[] errors = new double[residuals.length];
        Arrays.setAll(errors, k -> residuals[k] / scales[k / 2]);
        return errors;
    }

    private String excess(int k, double error) {
        return "DIMACS error " + (k + 1) + ", " + ERRORS.get(k) + ", is " + Numerals.brief(error)
                + " in the data's units, where " + Numerals.brief(limit) + " is allowed";
    }

    private SemidefiniteFinding unboundedness(double @Nullable [] x, double @Nullable [] d) {
        if (x == null || d == null) {
            return SemidefiniteFinding.of(false, "the answer needs both a feasible point and a ray");
        }
        double deficit = slackDeficit(x);
        double error = deficit / (units.constantFloor() + units.constant());
        double[] errors = {Double.NaN, Double.NaN, 0, deficit / (1 + units.constant()), Double.NaN, Double.NaN};
        if (!(error <= limit)) {
            return new SemidefiniteFinding(false, excess(3, error), errors, Double.NaN);
        }
        SemidefiniteCertificate proof = ray(d);
        return new SemidefiniteFinding(proof.holds(), proof.describe(), errors, Double.NaN);
    }

    /** Fi.Y = 0 and F0.Y > 0 would make S.Y negative. What is weighed is Y with each block shifted to be semidefinite. */
    private SemidefiniteCertificate farkas(double[][] y) {
        double[][] shifted = new double[y.length][];
        double largest = 0;
        for (int b = 0; b < y.length; b++) {
            shifted[b] = definiteness.shifted(problem.blocks().get(b), y[b]);
            largest = Math.max(largest, Vectors.maxNorm(shifted[b]));
        }
        double[] traces = traces(shifted, false);
        double[] magnitudes = traces(shifted, true);
        double residual = 0;
        double worth = 0;
        for (int i = 1; i < traces.length; i++) {
            double left = SemidefiniteCertificate.uncancelled(traces[i], magnitudes[i]);
            residual += left;
            worth += left == 0 ? 0 : left / units.matrices()[i] * units.constant();
            largest = Math.max(largest, magnitudes[i]);
        }
        return new SemidefiniteCertificate(traces[0], magnitudes[0], residual, worth, largest);
    }

    private SemidefiniteCertificate ray(double[] d) {
        double terms = 0;
        for (int i = 0; i < d.length; i++) {
            terms += Math.abs(problem.cost()[i] * d[i]);
        }
        double residual = 0;
        double largest = Vectors.maxNorm(d);
        for (Block block : problem.blocks()) {
            residual += definiteness.deficit(block, combination(block, d, 0, false));
            largest = Math.max(largest, Vectors.maxNorm(combination(block, d, 0, true)));
        }
        double margin = -Vectors.dot(problem.cost(), d);
        return new SemidefiniteCertificate(margin, terms, residual, residual * units.dual(), largest);
    }

    private double slackDeficit(double[] x) {
        double deficit = 0;
        for (Block block : problem.blocks()) {
            deficit = Math.max(deficit, definiteness.deficit(block, combination(block, x, -1, false)));
        }
        return deficit;
    }

    private double deficit(double[][] y) {
        double deficit = 0;
        for (int b = 0; b < y.length; b++) {
            deficit = Math.max(deficit, definiteness.deficit(problem.blocks().get(b), y[b]));
        }
        return deficit;
    }

    /** F0.Y, F1.Y and so on, or the sums of their terms' absolute values. */
    private double[] traces(double[][] y, boolean absolute) {
        double[] traces = new double[problem.variables() + 1];
        for (int b = 0; b < y.length; b++) {
            Block block = problem.blocks().get(b);
            for (int p = 0; p < block.value().length; p++) {
                int i = block.row()[p];
                int j = block.column()[p];
                double term = (i == j ? 1 : 2) * block.value()[p] * y[b][block.at(i, j)];
                traces[block.matrix()[p]] += absolute ? Math.abs(term) : term;
            }
        }
        return traces;
    }

    /** The lower triangle of a block of {@code x0 F0 + x1 F1 + ...}, or the sums of its terms' absolute values. */
    private static double[] combination(Block block, double[] x, double x0, boolean absolute) {
        double[] sum = new double[Math.toIntExact(block.denseLength())];
        for (int p = 0; p < block.value().length; p++) {
            int matrix = block.matrix()[p];
            double term = (matrix == 0 ? x0 : x[matrix - 1]) * block.value()[p];
            sum[block.at(block.row()[p], block.column()[p])] += absolute ? Math.abs(term) : term;
        }
        return sum;
    }
}
