package dev.fairway.awkward;

import dev.fairway.model.Answer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The tests' oracle: a bounded primal simplex method on a rational tableau, with Bland's rule. Its variables are the
 * columns and then the rows' activities. It shares nothing with the solver.
 */
public final class ExactSimplex {
    private final int n;
    private final int m;
    private final Rational[] cost;
    private final @Nullable Rational[] lower;
    private final @Nullable Rational[] upper;
    private final Rational[] value;
    private final int[] basic;

    /** Each basic variable as a combination of the nonbasic ones. */
    private final Rational[][] tableau;

    /** The exact answer, rounded to doubles. The objective is without the constant, and NaN without an optimum; the fraction is the same in full. */
    public record Truth(Answer answer, double objective, String fraction) {
        Truth(Answer answer, double objective) {
            this(answer, objective, "");
        }
    }

    private ExactSimplex(Sketch sketch) {
        List<Sketch.Line> lines = sketch.lines();
        n = sketch.columns.size();
        m = sketch.rows.size();
        cost = lines.stream().map(line -> exact(line.cost)).toArray(Rational[]::new);
        lower = lines.stream().map(line -> bound(line.lower)).toArray(Rational[]::new);
        upper = lines.stream().map(line -> bound(line.upper)).toArray(Rational[]::new);
        value = zeros();
        for (int j = 0; j < n; j++) {
            value[j] = lower[j] != null ? lower[j] : upper[j] != null ? upper[j] : Rational.ZERO;
        }
        basic = IntStream.range(n, n + m).toArray();
        tableau = new Rational[m][];
        for (int i = 0; i < m; i++) {
            tableau[i] = zeros();
            for (var term : sketch.rows.get(i).terms.entrySet()) {
                tableau[i][term.getKey()] = exact(term.getValue());
                value[n + i] = value[n + i].plus(exact(term.getValue()), value[term.getKey()]);
            }
        }
    }

    public static Truth solve(Sketch sketch) {
        return new ExactSimplex(sketch).run();
    }

    private Truth run() {
        while (true) {
            boolean feasible = Arrays.stream(basic).allMatch(k -> side(k) == 0);
            Rational[] reduced = reducedCosts(feasible);
            int entering = IntStream.range(0, n + m)
                    .filter(k ->
                            reduced[k].signum() != 0 && !value[k].equals(reduced[k].signum() < 0 ? upper[k] : lower[k]))
                    .findFirst()
                    .orElse(-1);
            if (entering < 0) {
                return feasible ? optimum(reduced) : contradiction(reduced);
            }
            Rational[] direction = zeros();
            direction[entering] = reduced[entering].signum() < 0 ? Rational.ONE : Rational.ONE.negated();
            for (int i = 0; i < m; i++) {
                direction[basic[i]] = tableau[i][entering].over(direction[entering]);
            }
            if (!step(entering, direction)) {
                return new Truth(Answer.unbounded(doubles(value, 0, n), doubles(direction, 0, n)), Double.NaN);
            }
        }
    }

    /** Those of the objective, or of the sum of infeasibilities. */
    private Rational[] reducedCosts(boolean feasible) {
        Rational[] reduced = feasible ? cost.clone() : zeros();
        for (int i = 0; i < m; i++) {
            Rational price = feasible ? cost[basic[i]] : exact(side(basic[i]));
            for (int k = 0; k < n + m; k++) {
                reduced[k] = reduced[k].plus(price, tableau[i][k]);
            }
            reduced[basic[i]] = Rational.ZERO;
        }
        return reduced;
    }

    /** Moves until a variable reaches a bound, and returns false if none does. */
    private boolean step(int entering, Rational[] direction) {
        int leaving = -1;
        Rational length = null;
        for (int k = 0; k < n + m; k++) {
            int sign = direction[k].signum();
            Rational target = side(k) < 0 || (side(k) == 0 && sign < 0) ? lower[k] : upper[k];
            if (sign != 0 && sign != side(k) && target != null) {
                Rational ratio = target.minus(value[k]).over(direction[k]);
                if (length == null || ratio.compareTo(length) < 0) {
                    length = ratio;
                    leaving = k;
                }
            }
        }
        if (length == null) {
            return false;
        }
        for (int k = 0; k < n + m; k++) {
            value[k] = value[k].plus(length, direction[k]);
        }
        for (int i = 0; i < m; i++) {
            if (basic[i] == leaving) {
                pivot(i, entering);
            }
        }
        return true;
    }

    private void pivot(int row, int entering) {
        Rational[] solved = tableau[row];
        Rational pivot = solved[entering].negated();
        solved[entering] = Rational.ZERO;
        solved[basic[row]] = Rational.ONE.negated();
        Arrays.setAll(solved, k -> solved[k].signum() == 0 ? solved[k] : solved[k].over(pivot));
        basic[row] = entering;
        for (Rational[] other : tableau) {
            Rational factor = other[entering];
            other[entering] = Rational.ZERO;
            Arrays.setAll(other, k -> other[k].plus(factor, solved[k]));
        }
    }

    private Truth optimum(Rational[] reduced) {
        Rational objective = Rational.ZERO;
        for (int j = 0; j < n; j++) {
            objective = objective.plus(cost[j], value[j]);
        }
        return new Truth(
                Answer.optimal(doubles(value, 0, n), doubles(reduced, n, n + m)),
                objective.toDouble(),
                objective.top() + "/" + objective.bottom());
    }

    private Truth contradiction(Rational[] reduced) {
        for (int k : basic) {
            reduced[k] = exact(-side(k));
        }
        return new Truth(Answer.infeasible(doubles(reduced, n, n + m)), Double.NaN);
    }

    /** -1 below the lower bound, 1 above the upper, and otherwise 0. */
    private int side(int k) {
        if (lower[k] != null && value[k].compareTo(lower[k]) < 0) {
            return -1;
        }
        return upper[k] != null && value[k].compareTo(upper[k]) > 0 ? 1 : 0;
    }

    private Rational[] zeros() {
        Rational[] zeros = new Rational[n + m];
        Arrays.fill(zeros, Rational.ZERO);
        return zeros;
    }

    private static Rational exact(double number) {
        return Rational.of(Sketch.typed(number));
    }

    private static @Nullable Rational bound(double number) {
        return Double.isFinite(number) ? exact(number) : null;
    }

    private static double[] doubles(Rational[] numbers, int from, int to) {
        return Arrays.stream(numbers, from, to).mapToDouble(Rational::toDouble).toArray();
    }
}
