package dev.fairway.solve;

import dev.fairway.check.Certificate;
import dev.fairway.check.Checker;
import dev.fairway.check.Finding;
import dev.fairway.check.RoundedData;
import dev.fairway.model.Ending;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Problem;
import dev.fairway.newton.PlanCache;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves a model that is infeasible only as far as {@link RoundedData} excuses. An elastic program (Chinneck and
 * Dravnieks, 1991) finds the least violations; the rows are widened by those, and the model is solved again.
 */
final class Forgiveness {
    /** What a row is allowed depends on its terms at the answer, so a pass may only show the next what to avoid. */
    private static final int MOST_PASSES = 3;

    /** The fraction of an allowance that is used, which leaves the rest to the solve's own errors. */
    private static final double USED = 0.999;

    /** No row or bound of the conflict may be short by more than this, in its own units. */
    private static final double LARGEST_SHORTAGE = 1e-3;

    private final Session session;
    private final NamedProblem model;
    private final Problem problem;
    private final double[] allowed;

    private Forgiveness(Session session, NamedProblem model) {
        this.session = session;
        this.model = model;
        problem = model.problem();
        allowed = Vectors.filled(problem.rows(), USED * RoundedData.MOST);
    }

    /** Solves the model as it is, and goes on only if it is infeasible by very little. */
    static Outcome solve(Session session, NamedProblem model, PlanCache plans) {
        Outcome outcome = Strategy.solve(session, model, plans, "");
        double[] y = outcome.ending() == Ending.INFEASIBLE ? outcome.answer().proof() : null;
        if (y == null) {
            return outcome;
        }
        double excused = 0;
        for (double multiplier : y) {
            excused += RoundedData.MOST * Math.abs(multiplier);
        }
        boolean clear = Certificate.farkas(new Checker(model.problem()), y).margin() > excused;
        return clear ? outcome : new Forgiveness(session, model).insteadOf(outcome);
    }

    private Outcome insteadOf(Outcome infeasible) {
        Checker checker = new Checker(model, session.request.tolerance).forgiving();
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            Outcome found = Strategy.toVertex(session, elastic(), "testing for rounded data");
            double[] x = found.ending() == Ending.OPTIMAL ? found.answer().x() : null;
            double[] y = found.answer().y();
            if (x != null && (isSpread(x) || isAmplified(x, Objects.requireNonNull(y)))) {
                break;
            }
            if (x != null && fitsAllowances(x)) {
                found = Strategy.solve(
                        session, model.withProblem(widened(x)), new PlanCache(), "with rounded data forgiven");
                x = found.ending().isDefinite() ? found.answer().x() : null;
                Finding finding = checker.check(found.answer());
                if (x != null && finding.holds()) {
                    warn(checker.forgiven(x));
                    return new Outcome(found.answer(), finding, null);
                }
            }
            if (x == null) {
                if (!found.ending().isDefinite()) {
                    session.warnings.add(
                            "the model may be infeasible only because its data are rounded, but the test of that stopped: "
                                    + found.answer().message());
                }
                break;
            }
            double[] terms = terms(x);
            Arrays.setAll(allowed, i -> Math.min(allowed[i], USED * RoundedData.allowance(terms[i])));
        }
        return infeasible;
    }

    private void warn(@Nullable String miss) {
        if (miss != null) {
            session.warnings.add(
                    miss + ", which is forgiven as the rounding of the data: taken exactly, the model is infeasible");
        }
    }

    /** Minimises the violations, with two more columns for each row: what it is short by, and what it is over by. */
    private Problem elastic() {
        int n = problem.columns();
        int m = problem.rows();
        Triplets entries = new Triplets();
        entries.addBlock(problem.matrix(), 0, 0);
        double[] cost = new double[n + 2 * m];
        double[] upper = Arrays.copyOf(problem.columnUpper(), cost.length);
        for (int k = 0; k < 2 * m; k++) {
            entries.add(k / 2, n + k, k % 2 == 0 ? 1 : -1);
            cost[n + k] = 1;
            upper[n + k] = allowed[k / 2];
        }
        double[] lower = Arrays.copyOf(problem.columnLower(), cost.length);
        return Problem.linear(
                entries.toMatrix(m, cost.length), cost, 0, lower, upper, problem.rowLower(), problem.rowUpper());
    }

    /** A row that takes all that any row may is passing the rest of a larger shortage on to others. */
    private boolean isSpread(double[] elastic) {
        return Arrays.stream(elastic, problem.columns(), elastic.length)
                .anyMatch(miss -> miss >= USED * RoundedData.MOST);
    }

    /**
     * Whether the violations stand for a real shortage, as 1e-10 in z does in x <= 1e10 z. They do if one of the rows and
     * bounds that force them would have to give way by much to remove them: by their sum over its multiplier.
     */
    private boolean isAmplified(double[] elastic, double[] y) {
        double least = Arrays.stream(elastic, problem.columns(), elastic.length).sum() / LARGEST_SHORTAGE;
        SparseMatrix matrix = problem.matrix();
        for (int j = 0; j < matrix.columns(); j++) {
            double price = Math.abs(matrix.columnDot(j, y));
            if (price > Checker.ROUNDING * matrix.absoluteDot(j, y) && price < least) {
                return true;
            }
        }
        return Arrays.stream(y).anyMatch(multiplier -> multiplier != 0 && Math.abs(multiplier) < least);
    }

    private boolean fitsAllowances(double[] elastic) {
        double[] terms = terms(elastic);
        for (int k = 0; k < 2 * terms.length; k++) {
            if (elastic[problem.columns() + k] > RoundedData.allowance(terms[k / 2])) {
                return false;
            }
        }
        return true;
    }

    private Problem widened(double[] elastic) {
        double[] lower = problem.rowLower().clone();
        double[] upper = problem.rowUpper().clone();
        for (int i = 0; i < lower.length; i++) {
            lower[i] -= elastic[problem.columns() + 2 * i];
            upper[i] += elastic[problem.columns() + 2 * i + 1];
        }
        return problem.withRowBounds(lower, upper);
    }

    private double[] terms(double[] x) {
        return problem.matrix().absoluteTimes(x);
    }
}
