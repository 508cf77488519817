package dev.fairway.newton;

import dev.fairway.factor.Analysis;
import dev.fairway.order.Orderings;
import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import java.util.Objects;

/**
 * Picks the layout with the cheapest predicted iteration. Layouts are analysed from the smallest up, and only while the
 * factorisations still cost enough to repay another analysis, so a hopeless ADA' is never formed.
 */
final class Planner {
    private static final double NANOS_PER_ENTRY_SWEPT = 2;
    private static final double NANOS_PER_COLUMN_SWEPT = 8;
    private static final double NANOS_PER_ENTRY_ANALYSED = 100;
    private static final double LEAST_NANOS_PER_FLOP = 0.05;

    /** An analysis must cost less than this many factorisations, of which it may then save a part. */
    private static final double FACTORISATIONS_AT_STAKE = 8;

    /** The normal equations are the more accurate, so they win unless they cost this many times more. */
    private static final double NORMAL_EQUATIONS_BONUS = 1.5;

    /** Below this many flops the normal equations cost too little to look further. */
    private static final double TRIFLING_FLOPS = 2e5;

    private Planner() {}

    /** A plan, and the elimination that its layout gives for these numbers. */
    record Choice(Plan plan, ReducedSystem elimination) {}

    static Choice choose(Operator a, SparseMatrix q, Orderings orderings, Control control) {
        SparseMatrix matrix = a.byColumns();
        double sweep = NANOS_PER_ENTRY_SWEPT * matrix.nonzeros() + NANOS_PER_COLUMN_SWEPT * matrix.columns() + 1;
        Plan best = null;
        ReducedSystem chosen = null;
        double bestCost = Double.POSITIVE_INFINITY;
        for (Layout layout : Layout.candidates(a, q)) {
            boolean normal = layout.isNormalEquations();
            if (best != null && !(normal && layout.leastFlops() < TRIFLING_FLOPS) && !isWorthAnalysing(layout, best)) {
                continue;
            }
            control.checkpoint();
            ReducedSystem elimination = layout.eliminate(a, q);
            Analysis analysis = Analysis.byMinimumDegree(elimination.assembly(), orderings, control);
            Plan plan = new Plan(layout, analysis, sweep);
            double cost = plan.iterationCost() / (normal ? NORMAL_EQUATIONS_BONUS : 1);
            if (cost < bestCost) {
                best = plan;
                chosen = elimination;
                bestCost = cost;
            }
        }
        Analysis improved = Objects.requireNonNull(best).analysis().improved(orderings, control);
        return new Choice(new Plan(best.layout(), improved, sweep), Objects.requireNonNull(chosen));
    }

    private static boolean isWorthAnalysing(Layout layout, Plan best) {
        double factorCost = best.analysis().factorCost();
        return LEAST_NANOS_PER_FLOP * layout.leastFlops() < factorCost
                && NANOS_PER_ENTRY_ANALYSED * layout.entries() < FACTORISATIONS_AT_STAKE * factorCost;
    }
}
