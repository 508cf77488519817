package dev.fairway.newton;

import dev.fairway.factor.Analysis;
import dev.fairway.factor.AssemblyGraph;
import dev.fairway.order.Graph;
import dev.fairway.order.Orderings;
import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import java.util.List;

/**
 * Picks a layout by the size of its graph, which costs far less to form than to order, and orders only that one. The
 * normal equations get a second look if theirs is nearly as small. A hopeless ADA' is never formed.
 */
final class Planner {
    private static final double NANOS_PER_ENTRY_SWEPT = 2;
    private static final double NANOS_PER_COLUMN_SWEPT = 8;

    /** A vertex adds about as much to an iteration as this many edges. */
    private static final double EDGES_PER_VERTEX = 30;

    /** Cliques overlap, so a graph is formed if the bound on its entries is within this factor of the least. */
    private static final double OVERLAP = 3;

    /** A graph is not worth forming for a smaller share of the vertices than this. */
    private static final double LEAST_SAVING = 0.02;

    /** The normal equations are the more accurate, so they win unless they cost this many times more. */
    private static final double NORMAL_EQUATIONS_BONUS = 1.5;

    /** Below this many flops the normal equations cost too little to be passed over unseen. */
    private static final double TRIFLING_FLOPS = 2e5;

    private Planner() {}

    /** A plan by minimum degree, and the elimination that its layout gives for these numbers. */
    record Choice(Plan plan, ReducedSystem elimination) {}

    private record Candidate(Layout layout, ReducedSystem elimination, Graph graph) {
        double size() {
            return graph.edges() + EDGES_PER_VERTEX * graph.vertices();
        }

        Plan analysed(double sweep, Orderings orderings, Control control) {
            return new Plan(layout, Analysis.byMinimumDegree(elimination.assembly(), graph, orderings, control), sweep);
        }
    }

    static Choice choose(Operator a, SparseMatrix q, Orderings orderings, Control control) {
        SparseMatrix matrix = a.byColumns();
        double sweep = NANOS_PER_ENTRY_SWEPT * matrix.nonzeros() + NANOS_PER_COLUMN_SWEPT * matrix.columns() + 1;
        List<Layout> layouts = Layout.candidates(a, q);
        Candidate best = formed(layouts.get(0), a, q, control);
        Candidate normal = null;
        for (Layout layout : layouts.subList(1, layouts.size())) {
            boolean isNormal = layout.isNormalEquations();
            boolean near = layout.entries() <= OVERLAP * layouts.get(0).entries();
            if (isNormal ? near || isTrifling(layout) : near && maySave(layout, best, matrix.rows())) {
                Candidate other = formed(layout, a, q, control);
                normal = isNormal ? other : best.layout.isNormalEquations() ? best : normal;
                best = other.size() < best.size() ? other : best;
            }
        }
        Plan plan = best.analysed(sweep, orderings, control);
        if (normal != null && !best.layout.isNormalEquations() && isClose(normal, best)) {
            Plan other = normal.analysed(sweep, orderings, control);
            if (other.iterationCost() <= NORMAL_EQUATIONS_BONUS * plan.iterationCost()) {
                plan = other;
                best = normal;
            }
        }
        return new Choice(plan, best.elimination);
    }

    private static Candidate formed(Layout layout, Operator a, SparseMatrix q, Control control) {
        control.checkpoint();
        ReducedSystem elimination = layout.eliminate(a, q);
        return new Candidate(layout, elimination, AssemblyGraph.of(elimination.assembly(), control));
    }

    /** Eliminating more lines of the same kind adds edges, so it can save only on vertices. */
    private static boolean maySave(Layout layout, Candidate best, int rows) {
        boolean[] keepRow = layout.keepRow();
        int vertices = Selection.where(layout.keepColumn(), true).length
                + (keepRow == null ? rows : Selection.where(keepRow, true).length);
        boolean sameKind = (keepRow == null) == (best.layout.keepRow() == null);
        return sameKind
                ? vertices < (1 - LEAST_SAVING) * best.graph.vertices()
                : layout.entries() / OVERLAP + EDGES_PER_VERTEX * vertices < best.size();
    }

    private static boolean isTrifling(Layout layout) {
        return layout.leastFlops() < TRIFLING_FLOPS;
    }

    private static boolean isClose(Candidate normal, Candidate best) {
        return isTrifling(normal.layout)
                || normal.size() - best.size() <= (NORMAL_EQUATIONS_BONUS - 1) * best.graph.edges();
    }
}
