package dev.fairway.check;

import dev.fairway.model.Numerals;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Measures a point against the bounds of the columns, and then of the rows. */
final class Feasibility {
    private final Checker checker;
    private final int n;
    private final double[] x;
    private final Product activity;
    private final double[] outside;
    private final Worst largest = new Worst();
    private @Nullable Product fixed;

    Feasibility(Checker checker, double[] x) {
        this.checker = checker;
        this.x = x;
        n = x.length;
        activity = Product.of(checker.problem().matrix(), x);
        outside = new double[n + checker.problem().rows()];
        for (int k = 0; k < outside.length; k++) {
            double excess = Math.max(-above(k, checker.lower(k)), above(k, checker.upper(k)));
            outside[k] = Double.isNaN(excess) ? Double.POSITIVE_INFINITY : Math.max(0, excess);
            largest.offer(outside[k], k);
        }
    }

    Finding finding() {
        Level level = Level.ROUNDING;
        Worst error = error(level);
        if (error.size > Checker.ROUNDING) {
            level = Level.TOLERANCE;
            error = error(level);
        }
        Finding finding =
                new Finding(true, "the point is feasible", error.size, Double.NaN, Double.NaN, level, largest());
        String fault = level == Level.ROUNDING || error.size <= checker.limit() ? grossMiss() : describe(error);
        return fault == null ? finding : finding.failing(fault);
    }

    /** The worst relative violation. One that rounded data excuse counts as the tolerance at most. */
    Worst error(Level level) {
        Worst worst = new Worst();
        for (int k = 0; k < outside.length; k++) {
            if (outside[k] > 0) {
                double error = outside[k] / scale(k, level);
                worst.offer(level == Level.TOLERANCE && excused(k) > 0 ? Math.min(error, checker.limit()) : error, k);
            }
        }
        return worst;
    }

    /** Describes a row that misses by much of its unit, and by more than the last bits of its terms; or returns null. */
    @Nullable
    String grossMiss() {
        for (int k = n; k < outside.length; k++) {
            if (outside[k] > Product.LAST_BITS * terms(k) && isGross(k, outside[k]) && !isRoundedDatum(k)) {
                return violation(k) + ", which is small only beside terms that cancel";
            }
        }
        return null;
    }

    /** A unit leaves out the fixed columns, but they are data, whose rounding may be all that a row misses by. */
    private boolean isRoundedDatum(int k) {
        if (excused(k) == 0) {
            return false;
        }
        if (fixed == null) {
            double[] constants = new double[n];
            Arrays.setAll(constants, j -> checker.lower(j) == checker.upper(j) ? x[j] : 0);
            fixed = Product.of(checker.problem().matrix(), constants);
        }
        return outside[k] <= RoundedData.allowance(fixed.terms(k - n));
    }

    boolean isGross(int k, double rowMiss) {
        return rowMiss > checker.gross() * checker.primalUnits().ofSum(k - n, 0);
    }

    /** Whether some row has a term or a bound that is less than this fraction of its terms. */
    boolean hasDatumBelow(double fraction) {
        for (int k = n; k < outside.length; k++) {
            double least = DataUnits.smaller(Math.abs(checker.lower(k)), Math.abs(checker.upper(k)));
            if (least > 0 && least < fraction * terms(k)) {
                return true;
            }
        }
        return activity.hasTermBelow(fraction);
    }

    /** The row that rounded data excuse and that misses by most, if it misses by more than rounding. */
    @Nullable
    Excess forgiven() {
        Worst worst = new Worst();
        for (int k = n; k < outside.length; k++) {
            worst.offer(outside[k] > Checker.ROUNDING * terms(k) ? excused(k) : 0, k);
        }
        return worst.excess(n);
    }

    @Nullable
    Excess largest() {
        return largest.excess(n);
    }

    double outside(int k) {
        return outside[k];
    }

    /** The violation if rounded data excuse it, and otherwise 0. */
    double excused(int k) {
        return checker.isForgiving() && outside[k] <= RoundedData.allowance(terms(k)) ? outside[k] : 0;
    }

    /** The value of a column or row less a number. */
    double above(int k, double number) {
        return k < n ? x[k] - number : activity.less(k - n, number);
    }

    /** A row's absolute terms; a column has none, so its bounds must hold exactly. */
    double terms(int k) {
        return k < n ? 0 : activity.terms(k - n);
    }

    /** What a violation is relative to. */
    double scale(int k, @Nullable Level level) {
        if (level == Level.ROUNDING) {
            return terms(k);
        }
        DataUnits units = checker.primalUnits();
        return k < n ? units.ofUnknown(k) : units.ofSum(k - n, terms(k));
    }

    String describe(Worst error) {
        return violation(error.position) + ", a relative " + Numerals.brief(error.size);
    }

    private String violation(int k) {
        return checker.label(k) + " is violated by " + Numerals.brief(outside[k]);
    }
}
