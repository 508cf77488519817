package dev.fairway.exact;

import dev.fairway.model.Ending;
import dev.fairway.model.ExactAnswer;
import dev.fairway.model.Fractions;
import dev.fairway.run.Journal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The primal simplex method in rational arithmetic, from any basis. While that is infeasible, it minimises the sum of the
 * violations. It takes the largest price until it meets a basis again, and then Bland's (1977) choice until the point moves,
 * so it always ends. Each pivot factorises and solves afresh.
 */
final class RationalSimplex {
    private static final int NONE = -1;

    private final WholeProblem problem;
    private final Journal journal;
    private final Budget budget;

    /** The bases since the point last moved, by a hash. */
    private final Set<Integer> seen = new HashSet<>();

    private ExactBasis basis;
    private boolean bland;

    private RationalSimplex(ExactBasis start, Journal journal, Budget budget) {
        this.problem = start.problem;
        this.basis = start;
        this.journal = journal;
        this.budget = budget;
    }

    /** No variable's own bounds may cross. */
    static ExactAnswer solve(ExactBasis start, Journal journal, Budget budget) {
        RationalSimplex method = new RationalSimplex(start, journal, budget);
        ExactAnswer answer = null;
        while (answer == null) {
            answer = method.step();
        }
        return answer;
    }

    private @Nullable ExactAnswer step() {
        BigInteger[] violations = new BigInteger[problem.variables];
        Arrays.setAll(violations, k -> BigInteger.valueOf(basis.violation(k)));
        boolean feasible = Arrays.stream(violations).allMatch(sign -> sign.signum() == 0);
        Fractions prices = feasible ? basis.prices() : basis.prices(violations);
        int entering = entering(prices);
        if (entering == NONE) {
            return feasible ? optimum() : infeasibility(prices, violations);
        }
        Fractions edge = basis.edge(entering, -prices.numerators()[entering].signum());
        return pivot(entering, edge.numerators(), violations)
                ? null
                : ExactAnswer.unbounded(problem.userValues(basis.point()), problem.userValues(edge));
    }

    /** Prices are compared in the user's units. */
    private int entering(Fractions prices) {
        int chosen = NONE;
        BigInteger largest = BigInteger.ZERO;
        for (int k = 0; k < problem.variables && !(bland && chosen != NONE); k++) {
            if (basis.improves(k, prices)) {
                BigInteger size = budget.times(prices.numerators()[k].abs(), problem.factor[k]);
                chosen = size.compareTo(largest) > 0 ? k : chosen;
                largest = largest.max(size);
            }
        }
        return chosen;
    }

    /** Goes to the first bound along the edge, be it one that mends a violation. Returns false if there is none. */
    private boolean pivot(int entering, BigInteger[] rates, BigInteger[] violations) {
        int leaving = NONE;
        boolean atUpper = false;
        BigInteger least = BigInteger.ZERO;
        for (int k = 0; k < rates.length; k++) {
            int direction = rates[k].signum();
            int violation = violations[k].signum();
            boolean toUpper = (violation == 0 ? direction : violation) > 0;
            BigInteger distance = direction == 0 || direction == violation ? null : basis.distance(k, toUpper);
            if (distance != null
                    && (leaving == NONE || isLess(distance.abs(), rates[k].abs(), least, rates[leaving].abs()))) {
                leaving = k;
                atUpper = toUpper;
                least = distance.abs();
            }
        }
        if (leaving == NONE) {
            return false;
        }
        journal.beginIteration();
        basis = basis.exchanged(entering, leaving, atUpper);
        if (least.signum() != 0) {
            seen.clear();
            bland = false;
        }
        bland |= !seen.add(Arrays.hashCode(basis.states()));
        return true;
    }

    /** Whether a / b < c / d. */
    private boolean isLess(BigInteger a, BigInteger b, BigInteger c, BigInteger d) {
        return c.signum() != 0 && budget.times(a, d).compareTo(budget.times(c, b)) < 0;
    }

    private ExactAnswer optimum() {
        BigInteger divisor = problem.original.maximise() ? problem.costFactor.negate() : problem.costFactor;
        Fractions y = problem.userDuals(basis.prices(), divisor, budget);
        return new ExactAnswer(Ending.OPTIMAL, problem.userValues(basis.point()), y, null, basis.vertex());
    }

    /** The duals of the least sum of violations are Farkas multipliers: each logical's price less its cost. */
    private ExactAnswer infeasibility(Fractions prices, BigInteger[] violations) {
        BigInteger[] y = new BigInteger[problem.variables];
        Arrays.setAll(y, k -> prices.numerators()[k].subtract(budget.times(violations[k], prices.denominator())));
        return ExactAnswer.infeasible(
                problem.userDuals(new Fractions(y, prices.denominator()), BigInteger.ONE, budget));
    }
}
