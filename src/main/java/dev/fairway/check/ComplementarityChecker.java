package dev.fairway.check;

import dev.fairway.model.Complementarity;
import dev.fairway.model.Numerals;

/** Judges a point by the conditions that define a linear complementarity problem. */
public final class ComplementarityChecker {
    private ComplementarityChecker() {}

    /**
     * The finding's primal error is the most negative x, its dual error the most negative w relative to that entry's
     * terms, and its gap the sum of {@code |xi wi|} relative to the sum of {@code |xi qi|}. Each denominator
     * has its {@link Complementarity.Floors floor} added.
     */
    public static Finding check(Complementarity problem, double[] x, double tolerance) {
        double[] q = problem.offset();
        Product product = Product.of(problem.matrix(), x);
        Complementarity.Floors floors = problem.floors();
        double belowX = 0;
        double belowW = 0;
        double gap = 0;
        for (int i = 0; i < q.length; i++) {
            double w = product.less(i, -q[i]);
            belowX = Math.max(belowX, -x[i] / floors.value());
            belowW = Math.max(belowW, -w / (floors.slack() + Math.abs(q[i]) + product.terms(i)));
            gap += Math.abs(x[i] * w);
        }
        gap /= problem.size(x);
        double limit = Checker.limitAt(tolerance);
        boolean holds = belowX <= limit && belowW <= limit && gap <= limit;
        String reason =
                "the errors in x >= 0, w >= 0 and x'w = 0 are " + Numerals.brief(belowX) + ", " + Numerals.brief(belowW)
                        + " and " + Numerals.brief(gap) + ", where " + Numerals.brief(limit) + " is allowed";
        return new Finding(holds, reason, belowX, belowW, gap);
    }
}
