package dev.fairway.check;

import dev.fairway.model.Numerals;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import org.jspecify.annotations.Nullable;

/** Measures a point, and perhaps its duals, against the optimality conditions: first at one level, then at the other. */
final class Optimality {
    /** The gap leaves out a residual up to this fraction of its terms, which rounding the answer to doubles explains. */
    private static final double LAST_BITS = 0x1p-50;

    /** The same for an answer that meets every condition to rounding, in which dust has been set to zero. */
    private static final double LAST_DIGITS = 0x1p-42;

    /** The gap is relative to the objective, or near zero to this fraction of the objective's least unit. */
    private static final double OBJECTIVE_FLOOR = 1e-4;

    private final Checker checker;
    private final Problem problem;
    private final int n;
    private final double[] x;
    private final Product activity;

    /** How far each column, and then each row, is outside its bounds. */
    private final double[] outside;

    private final Worst largest = new Worst();

    Optimality(Checker checker, double[] x) {
        this.checker = checker;
        this.x = x;
        problem = checker.problem();
        n = x.length;
        activity = Product.of(problem.matrix(), x);
        outside = new double[n + problem.rows()];
        for (int k = 0; k < outside.length; k++) {
            double excess = Math.max(-above(k, checker.lower(k)), above(k, checker.upper(k)));
            outside[k] = Double.isNaN(excess) ? Double.POSITIVE_INFINITY : Math.max(0, excess);
            largest.offer(outside[k], k);
        }
    }

    Finding feasibility() {
        Level level = Level.ROUNDING;
        Worst primal = primalError(level);
        if (primal.size > Checker.ROUNDING) {
            level = Level.TOLERANCE;
            primal = primalError(level);
        }
        boolean holds = level == Level.ROUNDING || primal.size <= checker.limit();
        String reason = holds ? "the point is feasible" : infeasibility(primal);
        return new Finding(holds, reason, primal.size, Double.NaN, Double.NaN, holds ? level : null, largest.excess(n));
    }

    Finding optimality(double[] y, @Nullable Vertex vertex) {
        Duals duals = new Duals(y);
        Finding finding = duals.atRounding();
        finding = finding == null ? duals.atTolerance() : finding;
        String fault = vertex == null || !finding.holds() ? null : duals.mismatch(vertex, finding.level());
        return fault == null ? finding : finding.failing(fault);
    }

    /** The row that rounded data excuse and that misses by most, if it misses by more than rounding. */
    @Nullable
    Excess forgiven() {
        Worst worst = new Worst();
        for (int k = n; k < outside.length; k++) {
            worst.offer(isForgiven(k) && outside[k] > Checker.ROUNDING * terms(k) ? outside[k] : 0, k);
        }
        return worst.excess(n);
    }

    /** The value of a column or row less a number. */
    private double above(int k, double number) {
        return k < n ? x[k] - number : activity.less(k - n, number);
    }

    /** A row's absolute terms; a column has none, so its bounds must hold exactly. */
    private double terms(int k) {
        return k < n ? 0 : activity.terms(k - n);
    }

    private boolean isForgiven(int k) {
        return checker.isForgiving() && outside[k] <= RoundedData.allowance(terms(k));
    }

    private double primalScale(int k, @Nullable Level level) {
        if (level == Level.ROUNDING) {
            return terms(k);
        }
        DataUnits units = checker.primalUnits();
        return k < n ? units.ofUnknown(k) : units.ofSum(k - n, terms(k));
    }

    private Worst primalError(Level level) {
        Worst worst = new Worst();
        for (int k = 0; k < outside.length; k++) {
            if (outside[k] > 0) {
                double error = outside[k] / primalScale(k, level);
                worst.offer(level == Level.TOLERANCE && isForgiven(k) ? Math.min(error, checker.limit()) : error, k);
            }
        }
        return worst;
    }

    private String infeasibility(Worst primal) {
        return checker.label(primal.position) + " is violated by " + Numerals.brief(outside[primal.position])
                + ", a relative " + Numerals.brief(primal.size);
    }

    /** The multipliers of the columns and then the rows, as those of a minimisation. */
    private final class Duals {
        private final double[] y;
        private final double sense = problem.maximise() ? -1 : 1;
        private final Product reduced;

        /** Without the constant. */
        private final double objective;

        Duals(double[] y) {
            this.y = y;
            reduced = Product.of(problem.quadratic(), x);
            Product value = new Product(1);
            for (int j = 0; j < n; j++) {
                value.add(0, problem.cost()[j], x[j]);
                value.add(0, reduced.value(j) / 2, x[j]);
                reduced.add(j, problem.cost()[j], 1);
            }
            objective = value.value(0);
            reduced.addTransposed(-1, problem.matrix(), y);
        }

        /** Null unless the answer holds at this level. A multiplier may rest only on a bound that its variable is at. */
        @Nullable
        Finding atRounding() {
            Worst primal = primalError(Level.ROUNDING);
            Worst dual = new Worst();
            for (int k = 0; k < outside.length && primal.size <= Checker.ROUNDING; k++) {
                if (multiplier(k) != 0 && !(distance(k) <= Checker.ROUNDING * terms(k))) {
                    dual.offer(Math.abs(multiplier(k)) / dualScale(k, Level.ROUNDING), k);
                }
            }
            if (primal.size > Checker.ROUNDING || dual.size > Checker.ROUNDING) {
                return null;
            }
            double gap = gap(Level.ROUNDING);
            String reason = "the point is primal and dual feasible, with no gap";
            return gap <= checker.limit()
                    ? new Finding(true, reason, primal.size, dual.size, gap, Level.ROUNDING, largest.excess(n))
                    : null;
        }

        Finding atTolerance() {
            Worst primal = primalError(Level.TOLERANCE);
            Worst dual = new Worst();
            for (int k = 0; k < outside.length; k++) {
                if (multiplier(k) != 0 && !Double.isFinite(distance(k) + multiplier(k))) {
                    dual.offer(Math.abs(multiplier(k)) / dualScale(k, Level.TOLERANCE), k);
                }
            }
            double gap = gap(Level.TOLERANCE);
            double limit = checker.limit();
            String reason =
                    "the point is primal and dual feasible, and the gap is closed, within " + Numerals.brief(limit);
            Finding finding =
                    new Finding(true, reason, primal.size, dual.size, gap, Level.TOLERANCE, largest.excess(n));
            if (primal.size > limit) {
                return finding.failing(infeasibility(primal));
            }
            if (dual.size > limit) {
                return finding.failing("the multiplier of " + checker.label(dual.position) + " has the wrong sign, by "
                        + Numerals.brief(Math.abs(multiplier(dual.position))) + ", a relative "
                        + Numerals.brief(dual.size));
            }
            return gap <= limit
                    ? finding
                    : finding.failing("the relative complementarity gap is " + Numerals.brief(gap));
        }

        /**
         * The sum of each multiplier times its variable's distance from the bound that its sign selects, on either side:
         * so a residual counts for what it is worth. Without that bound, the distance is the variable's own size.
         */
        private double gap(Level level) {
            double noise = level == Level.ROUNDING ? LAST_DIGITS : LAST_BITS;
            double sum = 0;
            for (int k = 0; k < outside.length; k++) {
                double size = Math.abs(multiplier(k));
                if (size <= Checker.ROUNDING * dualScale(k, Level.ROUNDING)) {
                    continue;
                }
                double distance = distance(k) == Double.POSITIVE_INFINITY ? Math.abs(above(k, 0)) : distance(k);
                distance -= noise * (k < n ? Math.abs(x[k]) : terms(k));
                sum += size * Math.max(0, distance - (isForgiven(k) ? outside[k] : 0));
            }
            if (!Double.isFinite(sum + objective)) {
                return Double.POSITIVE_INFINITY;
            }
            if (sum <= Checker.ROUNDING * Math.abs(objective)) {
                return sum == 0 ? 0 : sum / Math.abs(objective);
            }
            return sum
                    / Math.max(
                            Math.abs(objective),
                            OBJECTIVE_FLOOR * checker.primalUnits().objective(problem));
        }

        /** How a basis differs from the point, or null: it has a member for each row, no price on one, the rest at bounds. */
        @Nullable
        String mismatch(Vertex vertex, @Nullable Level level) {
            double limit = level == Level.ROUNDING ? Checker.ROUNDING : checker.limit();
            int basics = 0;
            for (int k = 0; k < outside.length; k++) {
                byte state = k < n ? vertex.columns()[k] : vertex.rows()[k - n];
                boolean matches;
                if (state == Vertex.BASIC) {
                    basics++;
                    matches = Math.abs(multiplier(k)) <= limit * dualScale(k, level);
                } else {
                    double at =
                            state == Vertex.FREE ? 0 : state == Vertex.AT_LOWER ? checker.lower(k) : checker.upper(k);
                    double excused = isForgiven(k) ? outside[k] : 0;
                    matches = Math.abs(above(k, at)) <= limit * primalScale(k, level) + excused;
                }
                if (!matches) {
                    return "the basis does not match the point at " + checker.label(k);
                }
            }
            int m = problem.rows();
            return basics == m ? null : "the basis has " + basics + " members for " + m + " rows";
        }

        private double multiplier(int k) {
            return sense * (k < n ? reduced.value(k) : y[k - n]);
        }

        private double distance(int k) {
            return Math.abs(above(k, multiplier(k) > 0 ? checker.lower(k) : checker.upper(k)));
        }

        private double dualScale(int k, @Nullable Level level) {
            double terms = k < n ? reduced.terms(k) : 0;
            if (level == Level.ROUNDING) {
                return terms;
            }
            return k < n
                    ? checker.dualUnits().ofSum(k, terms)
                    : checker.dualUnits().ofUnknown(k - n);
        }
    }
}
