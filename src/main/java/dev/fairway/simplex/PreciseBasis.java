package dev.fairway.simplex;

import dev.fairway.sparse.PreciseSums;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a basis gives on the true data, precisely: its point, its prices, its tableau, and the proofs in that. */
final class PreciseBasis {
    /** A number below this fraction of its sensitivity to the data is explained by their rounding to doubles. */
    private static final double ROUNDING = 0x1p-49;

    /** But a margin above this fraction of its own terms proves its case, however far out the basis lies. */
    private static final double CLEAR_MARGIN = 0x1p-33;

    /** The value of each variable. */
    final PreciseVector point;

    /** The reduced cost of each variable. Its {@code given} values are shifts of the costs, negated. */
    final PreciseVector prices;

    private final FactoredBasis basis;
    private final ScaledProblem problem;
    private final Dust pointDust;
    private final Dust priceDust;
    private @Nullable PreciseVector edge;
    private @Nullable PreciseVector row;

    /** By variable: the reduced cost that stands for zero while costs are shifted. */
    private final double[] shift;

    PreciseBasis(FactoredBasis basis) {
        this.basis = basis;
        problem = basis.problem;
        SparseMatrix transposed = problem.scaled.transposed();
        Side primal = Side.primal(problem.matrix, transposed);
        Side dual = Side.dual(problem.matrix, transposed);
        shift = new double[basis.variables];
        pointDust = Dust.ofPoint(primal, problem);
        priceDust = Dust.ofPrices(dual, shift);
        point = new PreciseVector(basis, primal, null, pointDust);
        prices = new PreciseVector(basis, dual, problem.cost, priceDust);
        basis.meter.add(8L * transposed.nonzeros() + 30L * basis.variables);
    }

    void setStrict(boolean on) {
        pointDust.setStrict(on);
        priceDust.setStrict(on);
    }

    boolean solvePoint() {
        for (int j = 0; j < basis.variables; j++) {
            boolean high = problem.upper[j] < Double.POSITIVE_INFINITY
                    && (basis.atUpper[j] || problem.lower[j] == Double.NEGATIVE_INFINITY);
            point.given[j] = high ? problem.upper[j] : Double.isFinite(problem.lower[j]) ? problem.lower[j] : 0;
        }
        return point.solve();
    }

    boolean solvePrices() {
        Vectors.copy(shift, prices.given);
        return prices.solve();
    }

    /** Makes the point and the prices the basic solution of the factored basis. */
    void publish() {
        for (int k = 0; k < basis.rows; k++) {
            int j = basis.basic[k];
            basis.basicValue[k] = point.value(j);
            basis.basicLower[k] = problem.lower[j];
            basis.basicUpper[k] = problem.upper[j];
            basis.multipliers[k] = -prices.value(problem.columns + k);
        }
        for (int j = 0; j < basis.variables; j++) {
            basis.reduced[j] = prices.value(j);
        }
    }

    /** How many variables are outside their bounds or, unless only that matters, wrongly priced. */
    int violations(boolean onlyFeasibility) {
        int count = 0;
        for (int j = 0; j < basis.variables; j++) {
            count += excess(j) != 0 || (!onlyFeasibility && wrongPrice(j) != 0) ? 1 : 0;
        }
        return count;
    }

    /** How far a variable is above its upper bound or, negative, below its lower; 0 if within them. */
    double excess(int j) {
        return Math.max(0, point.less(j, problem.upper[j])) + Math.min(0, point.less(j, problem.lower[j]));
    }

    /** A variable's reduced cost under the shifted costs. */
    double price(int j) {
        return prices.less(j, shift[j]);
    }

    /** That reduced cost if moving the variable would improve the objective, and otherwise 0. */
    double wrongPrice(int j) {
        return canMove(j, -price(j)) ? price(j) : 0;
    }

    /** Whether a variable is nonbasic, and may leave its place in the direction of this sign. */
    boolean canMove(int j, double way) {
        return basis.move[j] * way > 0 || (way != 0 && basis.position[j] < 0 && basis.isFree(j));
    }

    /** Shifts a nonbasic variable's cost, to give its reduced cost the other sign or, if it is free, none. */
    void shiftCost(int j) {
        double last = Math.copySign(Math.ulp(prices.value(j)), price(j));
        shift[j] = basis.isFree(j) ? prices.value(j) : prices.value(j) + price(j) + last;
    }

    /** Returns whether there were any. */
    boolean clearShifts() {
        boolean any = Vectors.maxNorm(shift) > 0;
        Arrays.fill(shift, 0);
        return any;
    }

    /** The change of all values as a nonbasic variable moves; null if it cannot be found. The next call overwrites it. */
    @Nullable
    PreciseVector edge(int j, double way) {
        edge = edge == null ? direction(point.side) : edge;
        return edge.solveFor(j, way) ? edge : null;
    }

    /** The same for all reduced costs as that of a basic variable moves. */
    @Nullable
    PreciseVector row(int j, double way) {
        row = row == null ? direction(prices.side) : row;
        return row.solveFor(j, way) ? row : null;
    }

    /** The same for the sum of the infeasibilities, whose costs the basis holds. */
    @Nullable
    PreciseVector firstPhaseRow() {
        row = row == null ? direction(prices.side) : row;
        for (int j = 0; j < basis.variables; j++) {
            row.given[j] = -basis.cost[j];
        }
        return row.solve() ? row : null;
    }

    /** Whether a pivot would make a basis that is singular but for the rounding of the data. */
    static boolean isRounding(double pivot, PreciseVector edge, PreciseVector row) {
        return Math.abs(pivot) <= ROUNDING * edge.sensitivity(row);
    }

    /** The user's Farkas multipliers from a row of the tableau, or null if they prove nothing. */
    double @Nullable [] farkas(@Nullable PreciseVector multipliers) {
        if (multipliers == null) {
            return null;
        }
        PreciseSums margin = new PreciseSums(1);
        double innerTerms = 0;
        for (int j = 0; j < basis.variables; j++) {
            double w = multipliers.value(j);
            double bound = w > 0 ? problem.lower[j] : w < 0 ? problem.upper[j] : 0;
            if (Double.isInfinite(bound)) {
                return null;
            }
            margin.add(0, w, bound);
            innerTerms += j < problem.columns ? multipliers.terms[j] * Math.abs(bound) : 0;
        }
        double terms = margin.terms(0) + innerTerms;
        boolean proves = margin.value(0) > CLEAR_MARGIN * terms
                || (margin.value(0) > 0 && solvePoint() && exceedsRounding(margin, point, multipliers));
        double[] y = new double[problem.rows];
        Arrays.setAll(y, i -> problem.userPrice(problem.columns + i, multipliers.value(problem.columns + i)));
        return proves ? Vectors.normalised(y) : null;
    }

    /** The user's ray along an edge, or null if it proves nothing. */
    double @Nullable [] ray(@Nullable PreciseVector direction) {
        if (direction == null) {
            return null;
        }
        PreciseSums margin = new PreciseSums(1);
        for (int j = 0; j < basis.variables; j++) {
            double rate = direction.value(j);
            if (rate != 0 && Double.isFinite(rate > 0 ? problem.upper[j] : problem.lower[j])) {
                return null;
            }
            margin.add(0, -rate, problem.cost[j]);
        }
        boolean proves = margin.value(0) > CLEAR_MARGIN * margin.terms(0)
                || (margin.value(0) > 0 && solvePrices() && exceedsRounding(margin, prices, direction));
        double[] ray = new double[problem.columns];
        Arrays.setAll(ray, j -> problem.userValue(j, direction.value(j)));
        return proves ? Vectors.normalised(ray) : null;
    }

    /** Whether an entry's violation is small enough for {@link PreciseVector#absorb} to change only last bits. */
    static boolean isAbsorbable(double violation, PreciseVector vector, PreciseVector influence) {
        return Math.abs(violation) <= 4 * ROUNDING * vector.sensitivity(influence);
    }

    private static boolean exceedsRounding(PreciseSums margin, PreciseVector vector, PreciseVector influence) {
        return margin.value(0) > ROUNDING * Math.max(margin.terms(0), vector.sensitivity(influence));
    }

    private PreciseVector direction(Side side) {
        return new PreciseVector(basis, side, null, Dust.ofDirection(side, new double[basis.variables]));
    }
}
