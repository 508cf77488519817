package dev.fairway.check;

import dev.fairway.model.Numerals;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * Measures a point and its duals against the optimality conditions: first at one level, then at the other. The
 * multipliers are those of the columns and then the rows, as in a minimisation.
 */
final class Optimality {
    /** The gap leaves out this fraction of each sum's terms at {@link Level#ROUNDING}, where dust has been set to zero. */
    private static final double LAST_DIGITS = 0x1p-42;

    /** The gap is relative to the objective, or near zero to this fraction of the objective's least unit. */
    private static final double OBJECTIVE_FLOOR = 1e-4;

    private final Checker checker;
    private final Problem problem;
    private final int n;
    private final int positions;
    private final double[] x;
    private final double[] y;
    private final Feasibility point;
    private final Product reduced;

    /** The objective's size without its constant, and without the cost of fixed columns if it is then smaller. */
    private final double objective;

    Optimality(Checker checker, double[] x, double[] y) {
        this.checker = checker;
        this.x = x;
        this.y = y;
        problem = checker.problem();
        n = x.length;
        positions = n + y.length;
        point = new Feasibility(checker, x);
        reduced = Product.of(problem.quadratic(), x);
        Product whole = new Product(1);
        Product fixed = new Product(1);
        for (int j = 0; j < n; j++) {
            whole.add(0, problem.cost()[j], x[j]);
            whole.add(0, reduced.value(j) / 2, x[j]);
            fixed.add(0, problem.cost()[j], checker.lower(j) == checker.upper(j) ? x[j] : 0);
            reduced.add(j, problem.cost()[j], 1);
        }
        objective = Math.min(Math.abs(whole.value(0)), Math.abs(whole.less(0, fixed.value(0))));
        reduced.addTransposed(-1, problem.matrix(), y);
    }

    Finding finding(@Nullable Vertex vertex) {
        Finding finding = atRounding();
        finding = finding == null ? atTolerance() : finding;
        if (!finding.holds()) {
            return finding;
        }
        String fault = point.grossMiss();
        fault = fault == null ? hiddenLoss() : fault;
        fault = fault == null && vertex != null ? mismatch(vertex, finding.level()) : fault;
        return fault == null ? finding : finding.failing(fault);
    }

    /** Null unless the answer holds at this level. A multiplier may rest only on a bound that its variable is at. */
    private @Nullable Finding atRounding() {
        Worst primal = point.error(Level.ROUNDING);
        if (primal.size > Checker.ROUNDING) {
            return null;
        }
        Worst dual = new Worst();
        for (int k = 0; k < positions; k++) {
            if (multiplier(k) != 0 && !(distance(k) <= Checker.ROUNDING * point.terms(k))) {
                dual.offer(Math.abs(multiplier(k)) / dualScale(k, Level.ROUNDING), k);
            }
        }
        if (dual.size > Checker.ROUNDING) {
            return null;
        }
        double gap = gap(LAST_DIGITS);
        String reason = "the point is primal and dual feasible, with no gap";
        return gap <= checker.limit()
                ? new Finding(true, reason, primal.size, dual.size, gap, Level.ROUNDING, point.largest())
                : null;
    }

    private Finding atTolerance() {
        Worst primal = point.error(Level.TOLERANCE);
        Worst dual = new Worst();
        for (int k = 0; k < positions; k++) {
            if (multiplier(k) != 0 && !Double.isFinite(distance(k) + multiplier(k))) {
                dual.offer(Math.abs(multiplier(k)) / dualScale(k, Level.TOLERANCE), k);
            }
        }
        double gap = gap(Product.LAST_BITS);
        double limit = checker.limit();
        String reason = "the point is primal and dual feasible, and the gap is closed, within " + Numerals.brief(limit);
        Finding finding = new Finding(true, reason, primal.size, dual.size, gap, Level.TOLERANCE, point.largest());
        if (primal.size > limit) {
            return finding.failing(point.describe(primal));
        }
        if (dual.size > limit) {
            return finding.failing("the multiplier of " + checker.label(dual.position) + " has the wrong sign, by "
                    + Numerals.brief(Math.abs(multiplier(dual.position))) + ", a relative "
                    + Numerals.brief(dual.size));
        }
        return gap <= limit ? finding : finding.failing("the relative complementarity gap is " + Numerals.brief(gap));
    }

    /**
     * The sum of each multiplier times its variable's distance from the bound that its sign selects, on either side: so a
     * residual counts for what it is worth. Without that bound, the distance is the variable's own size.
     *
     * @param noise the fraction of a variable's size, or of a row's terms, that is left out of its distance
     */
    private double gap(double noise) {
        double sum = 0;
        for (int k = 0; k < positions; k++) {
            double size = Math.abs(multiplier(k));
            if (size <= Checker.ROUNDING * dualScale(k, Level.ROUNDING)) {
                continue;
            }
            double distance = distance(k) == Double.POSITIVE_INFINITY ? Math.abs(point.above(k, 0)) : distance(k);
            distance -= noise * (k < n ? Math.abs(x[k]) : point.terms(k)) + point.excused(k);
            sum += distance <= 0 && Double.isFinite(size) ? 0 : Math.max(Double.MIN_NORMAL, size * distance);
        }
        if (!Double.isFinite(sum + objective)) {
            return Double.POSITIVE_INFINITY;
        }
        if (sum <= Checker.ROUNDING * objective) {
            return sum == 0 ? 0 : sum / objective;
        }
        return sum / Math.max(objective, OBJECTIVE_FLOOR * checker.primalUnits().objective(problem));
    }

    /**
     * Describes the dearest of the gross misses if together they are worth much of the objective, or returns null. Here
     * nothing is put down to rounding. There is no need to look unless some datum is small enough to be lost in it.
     */
    private @Nullable String hiddenLoss() {
        double lost = Checker.ROUNDING / Checker.GROSS;
        if (!reduced.hasTermBelow(lost) && !point.hasDatumBelow(lost)) {
            return null;
        }
        Worst dearest = new Worst();
        double sum = 0;
        for (int k = 0; k < positions; k++) {
            double loss = k < n ? lossOfColumn(k) : lossOfRow(k);
            dearest.offer(loss, k);
            sum += loss;
        }
        return sum
                        <= checker.gross()
                                * Math.max(objective, checker.primalUnits().objective(problem))
                ? null
                : "terms that cancel hide a miss at " + checker.label(dearest.position) + ", which may be worth "
                        + Numerals.brief(dearest.size);
    }

    private double lossOfColumn(int j) {
        double size = Math.abs(multiplier(j));
        double reach = Math.max(Math.abs(x[j]), checker.primalUnits().ofUnknown(j));
        return size > checker.gross() * checker.dualUnits().ofSum(j, 0) ? size * Math.min(distance(j), reach) : 0;
    }

    private double lossOfRow(int k) {
        double slack = Double.isFinite(distance(k)) ? distance(k) : 0;
        double loss = point.isGross(k, slack) ? Math.abs(multiplier(k)) * slack : 0;
        double outside = point.outside(k);
        return point.isGross(k, outside) ? loss + checker.dualUnits().ofUnknown(k - n) * outside : loss;
    }

    /** How a basis differs from the point, or null: it has a member for each row, no price on one, the rest at bounds. */
    private @Nullable String mismatch(Vertex vertex, @Nullable Level level) {
        double limit = level == Level.ROUNDING ? Checker.ROUNDING : checker.limit();
        int basics = 0;
        for (int k = 0; k < positions; k++) {
            byte state = k < n ? vertex.columns()[k] : vertex.rows()[k - n];
            boolean matches;
            if (state == Vertex.BASIC) {
                basics++;
                matches = Math.abs(multiplier(k)) <= limit * dualScale(k, level);
            } else {
                double at = state == Vertex.FREE ? 0 : state == Vertex.AT_LOWER ? checker.lower(k) : checker.upper(k);
                matches = Math.abs(point.above(k, at)) <= limit * point.scale(k, level) + point.excused(k);
            }
            if (!matches) {
                return "the basis does not match the point at " + checker.label(k);
            }
        }
        return basics == y.length ? null : "the basis has " + basics + " members for " + y.length + " rows";
    }

    private double multiplier(int k) {
        return (problem.maximise() ? -1 : 1) * (k < n ? reduced.value(k) : y[k - n]);
    }

    private double distance(int k) {
        return Math.abs(point.above(k, multiplier(k) > 0 ? checker.lower(k) : checker.upper(k)));
    }

    private double dualScale(int k, @Nullable Level level) {
        double terms = k < n ? reduced.terms(k) : 0;
        if (level == Level.ROUNDING) {
            return terms;
        }
        return k < n ? checker.dualUnits().ofSum(k, terms) : checker.dualUnits().ofUnknown(k - n);
    }
}
