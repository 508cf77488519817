package dev.fairway.exact;

import dev.fairway.model.Fractions;
import dev.fairway.model.Vertex;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A nonsingular basis, and the exact solves with it. Only its kernel is factorised: the basic columns, in the rows whose
 * logicals are not basic.
 */
final class ExactBasis {
    /** The vectors over all variables that a pivot, or the check of an answer, holds at once. */
    private static final int VECTORS = 3;

    final WholeProblem problem;

    private final Budget budget;
    private final byte[] state;
    private final ModularLu factors;

    /** The kernel's rows and columns, in the order of the pivots. */
    private final int[] rows;

    private final int[] columns;
    private @Nullable Lifting primal;
    private @Nullable Lifting dual;
    private @Nullable Fractions point;
    private @Nullable Fractions prices;

    /** With {@code repair}, logicals replace dependent columns. Without, the basis is known to be sound, and the prime is at fault. */
    private ExactBasis(WholeProblem problem, byte[] state, boolean repair, Budget budget) {
        this.problem = problem;
        this.state = state;
        this.budget = budget;
        int n = problem.columns;
        int[] tight = IntStream.range(0, problem.rows)
                .filter(i -> state[n + i] != Vertex.BASIC)
                .toArray();
        int[] basic =
                IntStream.range(0, n).filter(j -> state[j] == Vertex.BASIC).toArray();
        WholeRows kernel = problem.byRow.select(tight, basic);
        ModularLu lu = ModularLu.of(kernel, new Modulus(Modulus.FIRST_PRIME), budget);
        while (!repair && lu.rank() < basic.length) {
            lu = ModularLu.of(kernel, lu.modulus().next(), budget);
        }
        factors = lu;
        rows = Arrays.stream(lu.rows()).map(t -> tight[t]).toArray();
        columns = Arrays.stream(lu.columns()).map(t -> basic[t]).toArray();
        boolean[] inKernel = new boolean[problem.variables];
        for (int t = 0; t < rows.length; t++) {
            inKernel[n + rows[t]] = true;
            inKernel[columns[t]] = true;
        }
        for (int k = 0; k < state.length; k++) {
            state[k] = inKernel[k] == (k < n) ? Vertex.BASIC : resting(k, state[k] == Vertex.AT_UPPER);
        }
    }

    /** The basis nearest to a hint; without one, that of the logicals. */
    static ExactBasis near(@Nullable Vertex hint, WholeProblem problem, Budget budget) {
        byte[] state = new byte[problem.variables];
        if (hint == null) {
            Arrays.fill(state, 0, problem.columns, Vertex.AT_LOWER);
        } else {
            System.arraycopy(hint.columns(), 0, state, 0, problem.columns);
            System.arraycopy(hint.rows(), 0, state, problem.columns, problem.rows);
        }
        return new ExactBasis(problem, state, true, budget);
    }

    /** The basis after a pivot on a nonzero, or after a bound flip if the two variables are one. */
    ExactBasis exchanged(int entering, int leaving, boolean leavesAtUpper) {
        byte[] next = state.clone();
        next[entering] = Vertex.BASIC;
        next[leaving] = leavesAtUpper ? Vertex.AT_UPPER : Vertex.AT_LOWER;
        return new ExactBasis(problem, next, false, budget);
    }

    /** The state of each variable, which the caller must not change. */
    byte[] states() {
        return state;
    }

    Vertex vertex() {
        return new Vertex(
                Arrays.copyOf(state, problem.columns), Arrays.copyOfRange(state, problem.columns, state.length));
    }

    /** The value of each variable. */
    Fractions point() {
        if (point == null) {
            BigInteger[] resting = WholeProblem.filled(state.length, BigInteger.ZERO);
            for (int k = 0; k < state.length; k++) {
                if (state[k] == Vertex.AT_LOWER || state[k] == Vertex.AT_UPPER) {
                    resting[k] =
                            Objects.requireNonNull(state[k] == Vertex.AT_LOWER ? problem.lower[k] : problem.upper[k]);
                }
            }
            point = completed(resting);
        }
        return point;
    }

    /** How each variable changes as a nonbasic one moves by 1 or -1. */
    Fractions edge(int entering, int direction) {
        BigInteger[] moved = WholeProblem.filled(state.length, BigInteger.ZERO);
        moved[entering] = BigInteger.valueOf(direction);
        return completed(moved);
    }

    /** The reduced cost of each variable. A logical's is its row's dual. */
    Fractions prices() {
        if (prices == null) {
            prices = prices(problem.cost);
        }
        return prices;
    }

    /** The same under other costs, of which those of nonbasic logicals are zero. */
    Fractions prices(BigInteger[] cost) {
        int n = problem.columns;
        if (dual == null) {
            dual = new Lifting(problem.byColumn.select(columns, rows), factors.transpose(), budget);
        }
        BigInteger[] y = new BigInteger[problem.rows];
        Arrays.setAll(y, i -> cost[n + i].negate());
        BigInteger[] side = new BigInteger[columns.length];
        Arrays.setAll(side, t -> cost[columns[t]].subtract(problem.byColumn.dot(columns[t], y, budget)));
        Fractions solved = roomFor(dual.solve(side));
        Arrays.setAll(y, i -> budget.times(y[i], solved.denominator()));
        BigInteger[] z = WholeProblem.filled(state.length, BigInteger.ZERO);
        for (int t = 0; t < rows.length; t++) {
            y[rows[t]] = solved.numerators()[t];
            z[n + rows[t]] = solved.numerators()[t];
        }
        for (int j = 0; j < n; j++) {
            if (state[j] != Vertex.BASIC) {
                z[j] = budget.times(cost[j], solved.denominator()).subtract(problem.byColumn.dot(j, y, budget));
            }
        }
        return new Fractions(z, solved.denominator());
    }

    /** The numerator of a variable's upper or lower bound less its value; null if it has no such bound. */
    @Nullable
    BigInteger distance(int k, boolean toUpper) {
        BigInteger bound = toUpper ? problem.upper[k] : problem.lower[k];
        return bound == null ? null : budget.times(bound, point().denominator()).subtract(point().numerators()[k]);
    }

    /** 1 if a variable is above its upper bound, -1 if it is below its lower, and otherwise 0. */
    int violation(int k) {
        if (state[k] != Vertex.BASIC) {
            return 0;
        }
        BigInteger up = distance(k, true);
        BigInteger down = distance(k, false);
        return (up != null && up.signum() < 0 ? 1 : 0) - (down != null && down.signum() > 0 ? 1 : 0);
    }

    /** Whether a variable can move in the direction that its price favours. */
    boolean improves(int k, Fractions under) {
        int sign = under.numerators()[k].signum();
        boolean fixed = problem.lower[k] != null && Objects.equals(problem.lower[k], problem.upper[k]);
        return sign != 0 && !fixed && state[k] != (sign > 0 ? Vertex.AT_LOWER : Vertex.AT_UPPER);
    }

    boolean isFeasible() {
        return IntStream.range(0, state.length).allMatch(k -> violation(k) == 0);
    }

    boolean isOptimal() {
        return isFeasible() && IntStream.range(0, state.length).noneMatch(k -> improves(k, prices()));
    }

    /** The solution of Ax - r = 0 with the given nonbasic values. The basic ones are given as zero. */
    private Fractions completed(BigInteger[] given) {
        int n = problem.columns;
        if (primal == null) {
            primal = new Lifting(problem.byRow.select(rows, columns), factors, budget);
        }
        BigInteger[] side = new BigInteger[rows.length];
        Arrays.setAll(side, t -> given[n + rows[t]].subtract(problem.byRow.dot(rows[t], given, budget)));
        Fractions solved = roomFor(primal.solve(side));
        BigInteger[] v = new BigInteger[state.length];
        Arrays.setAll(v, k -> budget.times(given[k], solved.denominator()));
        for (int t = 0; t < columns.length; t++) {
            v[columns[t]] = solved.numerators()[t];
        }
        for (int i = 0; i < problem.rows; i++) {
            if (state[n + i] == Vertex.BASIC) {
                v[n + i] = problem.byRow.dot(i, v, budget);
            }
        }
        return new Fractions(v, solved.denominator());
    }

    private Fractions roomFor(Fractions solved) {
        budget.requireRoom((long) VECTORS * state.length, solved.denominator().bitLength());
        return solved;
    }

    private byte resting(int k, boolean prefersUpper) {
        if (problem.upper[k] != null && (prefersUpper || problem.lower[k] == null)) {
            return Vertex.AT_UPPER;
        }
        return problem.lower[k] == null ? Vertex.FREE : Vertex.AT_LOWER;
    }
}
