package dev.fairway.exact;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.ExactAnswer;
import dev.fairway.model.ExactProblem;
import dev.fairway.model.Fractions;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.run.Journal;
import dev.fairway.simplex.Simplex;
import dev.fairway.simplex.SimplexSettings;
import dev.fairway.sparse.SparseMatrix;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves a linear program exactly. Floating point proposes every basis that it can, and is
 * trusted with nothing: each path ends in {@link RationalSimplex}, which on a right basis has no pivot to make.
 */
public final class ExactMethod {
    private static final int MOST_REFINEMENTS = 12;

    private final Guide guide;
    private final Journal journal;
    private final Budget budget;

    /** Solves an auxiliary problem in floating point. */
    public interface Guide {
        /** The basis on which it ended, if any. */
        @Nullable
        Vertex basisOf(Problem problem, String purpose);
    }

    /** A basis, and what floating point expects of the problem from there. */
    private record Refined(ExactBasis basis, Ending expected) {}

    /** The journal counts the pivots of both kinds. */
    public ExactMethod(Guide guide, Journal journal, Budget budget) {
        this.guide = guide;
        this.journal = journal;
        this.budget = budget;
    }

    /** Solves by rational pivots alone. No variable's own bounds may cross. */
    public static ExactAnswer byPivots(ExactProblem problem, @Nullable Vertex start, Journal journal, Budget budget) {
        return RationalSimplex.solve(
                ExactBasis.near(start, new WholeProblem(problem, budget), budget), journal, budget);
    }

    /** Solves, starting from what floating point found. */
    public ExactAnswer solve(ExactProblem problem, Answer hint) {
        for (int k = 0; k < problem.variables(); k++) {
            BigDecimal lower = problem.lower()[k];
            BigDecimal upper = problem.upper()[k];
            if (lower != null && upper != null && lower.compareTo(upper) > 0) {
                return ExactAnswer.infeasible(null);
            }
        }
        Ending expected = hint.ending();
        if (!deniesOptimum(expected)) {
            Refined refined = refined(problem, hint.vertex());
            if (!deniesOptimum(refined.expected())) {
                return RationalSimplex.solve(refined.basis(), journal, budget);
            }
            expected = refined.expected();
        }
        int n = problem.columns();
        ExactProblem elastic = Auxiliary.elastic(problem);
        ExactAnswer least = optimum(elastic, "seeking the least violations");
        Fractions point = Objects.requireNonNull(least.x());
        if (Arrays.stream(point.numerators(), n, point.size()).anyMatch(violation -> violation.signum() != 0)) {
            return ExactAnswer.infeasible(least.y());
        }
        if (expected == Ending.UNBOUNDED) {
            Fractions ray = Objects.requireNonNull(
                    optimum(Auxiliary.directions(problem), "seeking a ray").x());
            if (improves(problem, ray)) {
                return ExactAnswer.unbounded(
                        new Fractions(Arrays.copyOf(point.numerators(), n), point.denominator()), ray);
            }
        }
        Vertex feasible = Auxiliary.withoutViolations(Objects.requireNonNull(least.vertex()), elastic, n);
        return RationalSimplex.solve(refined(problem, feasible).basis(), journal, budget);
    }

    private static boolean deniesOptimum(Ending ending) {
        return ending == Ending.INFEASIBLE || ending == Ending.UNBOUNDED;
    }

    private ExactAnswer optimum(ExactProblem auxiliary, String purpose) {
        Vertex start = guide.basisOf(auxiliary.rounded(), purpose);
        return RationalSimplex.solve(refined(auxiliary, start).basis(), journal, budget);
    }

    private boolean improves(ExactProblem problem, Fractions ray) {
        BigInteger[] cost = new WholeProblem(problem, budget).cost;
        BigInteger change = BigInteger.ZERO;
        for (int j = 0; j < ray.size(); j++) {
            change = change.add(budget.times(cost[j], ray.numerators()[j]));
        }
        return change.signum() < 0;
    }

    /** Lets floating point mend the exact errors of a basis, for as long as that changes it. */
    private Refined refined(ExactProblem problem, @Nullable Vertex start) {
        WholeProblem whole = new WholeProblem(problem, budget);
        ExactBasis basis = ExactBasis.near(start, whole, budget);
        SparseMatrix matrix = null;
        for (int round = 0; round < MOST_REFINEMENTS && !basis.isOptimal(); round++) {
            matrix = matrix == null ? problem.rounded().matrix() : matrix;
            Problem error = Magnification.of(basis, matrix, budget);
            Vertex from = Magnification.start(basis);
            Answer mended = basis.isFeasible()
                    ? Simplex.primal(error, from, SimplexSettings.DEFAULT, budget.control(), journal)
                    : Simplex.dual(error, from, SimplexSettings.DEFAULT, budget.control(), journal);
            Vertex to = mended.vertex();
            if (mended.ending() != Ending.OPTIMAL || to == null) {
                return new Refined(basis, mended.ending());
            }
            ExactBasis next = ExactBasis.near(Magnification.restored(to), whole, budget);
            if (Arrays.equals(next.states(), basis.states())) {
                break;
            }
            basis = next;
        }
        return new Refined(basis, Ending.OPTIMAL);
    }
}
