package dev.fairway.factor;

import dev.fairway.order.Graph;
import dev.fairway.order.Orderings;
import dev.fairway.run.Control;
import dev.fairway.run.Phase;
import dev.fairway.sparse.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a factor from the pattern of its matrix alone: an ordering, its supernodes and their predicted
 * cost. It is immutable, may be shared between solves and threads, and suits every back end. Its making is charged to
 * {@link Phase#ORDERING}. Costs are rough nanoseconds on one core, from counted work.
 */
public final class Analysis {
    /**
     * Dissection takes about as long as 10,000 flops for each vertex and stored edge, and where it helps it saves about a
     * third of some thirty factorisations. So it is tried from this many flops for each.
     */
    private static final double DISSECTION_FLOPS = 1200;

    private static final int BYTES_PER_PRODUCT_ENTRY = 20;
    private static final int BYTES_PER_LISTED_TERM = 16;
    private static final int BYTES_PER_ROW_INDEX = 8;
    private static final int BYTES_PER_COLUMN = 80;

    private final Assembly pattern;
    private final Graph graph;
    private final Supernodes supernodes;
    private final double flops;
    private final long factorNonzeros;
    private final double assemblyCost;
    private final double eliminationCost;
    private final double solveCost;
    private final boolean dissected;

    /** Laid out on first use, since most candidates are only priced. Two solves that race make equal ones. */
    private volatile @Nullable Panels panels;

    private Analysis(Assembly pattern, Graph graph, int[] order, boolean dissected, Control control) {
        this.pattern = pattern;
        this.graph = graph;
        this.dissected = dissected;
        EliminationTree tree = EliminationTree.of(graph, order, control);
        supernodes = Supernodes.of(tree, pattern.positivePivots());
        flops = tree.flops();
        factorNonzeros = tree.nonzeros();
        assemblyCost = Costs.assembly(pattern);
        double elimination = 0;
        double solve = 0;
        for (int s = 0; s < supernodes.count(); s++) {
            elimination += Costs.factor(supernodes.width(s), supernodes.below()[s], Costs.TYPICAL_SPEED);
            solve += Costs.solve(supernodes.width(s), supernodes.below()[s]);
        }
        eliminationCost = elimination;
        solveCost = solve;
    }

    /** Finds the pattern of the matrix and orders it by minimum degree. May be called from a worker thread. */
    public static Analysis byMinimumDegree(Assembly assembly, Orderings orderings, Control control) {
        return byMinimumDegree(assembly, AssemblyGraph.of(assembly, control), orderings, control);
    }

    /** The same for an assembly whose {@link AssemblyGraph} is known. */
    public static Analysis byMinimumDegree(Assembly assembly, Graph graph, Orderings orderings, Control control) {
        long began = System.nanoTime();
        try {
            Assembly pattern = new Assembly(
                    withoutValues(assembly.product()), withoutValues(assembly.constant()), assembly.positivePivots());
            return new Analysis(pattern, graph, orderings.minimumDegree(graph, control), false, control);
        } finally {
            control.charge(Phase.ORDERING, began);
        }
    }

    /**
     * Tries nested dissection if the factorisations are dear enough to pay for it, and returns the cheaper analysis. It
     * may start parallel loops.
     */
    public Analysis improved(Orderings orderings, Control control) {
        double size = (double) graph.vertices() + graph.start()[graph.vertices()];
        if (dissected || flops <= DISSECTION_FLOPS * size) {
            return this;
        }
        long began = System.nanoTime();
        try {
            Analysis other = reordered(orderings.nestedDissection(graph, control), control);
            return other.eliminationCost < eliminationCost ? other : this;
        } finally {
            control.charge(Phase.ORDERING, began);
        }
    }

    Analysis reordered(int[] order, Control control) {
        return new Analysis(pattern, graph, order, true, control);
    }

    /** The sum of the squared column counts of the factor. */
    public double flops() {
        return flops;
    }

    /** The entries of the factor with its diagonal, not counting the zeros that pad supernodes. */
    public long factorNonzeros() {
        return factorNonzeros;
    }

    /** The entries of the factor when each supernode is stored as one rectangle, as CHOLMOD stores it. */
    public long rectangularEntries() {
        long entries = 0;
        for (int s = 0; s < supernodes.count(); s++) {
            entries += (long) supernodes.width(s)
                    * (supernodes.width(s) + supernodes.below()[s]);
        }
        return entries;
    }

    /** The rows of the matrix in elimination order, as a fresh array. */
    public int[] permutation() {
        return supernodes.vertex().clone();
    }

    /** The pattern of the matrix, not permuted. Its arrays are shared and must not be written. */
    public Graph graph() {
        return graph;
    }

    /** Whether an assembly has the pattern and signs that were analysed. */
    public boolean fits(Assembly assembly) {
        return assembly.positivePivots() == pattern.positivePivots()
                && assembly.product().samePattern(pattern.product())
                && assembly.constant().samePattern(pattern.constant());
    }

    /** The predicted time of one assembly and factorisation in native code. Pure Java takes longer. */
    public double factorCost() {
        return assemblyCost + eliminationCost;
    }

    /** The same without the assembly. */
    public double eliminationCost() {
        return eliminationCost;
    }

    /** The predicted time of one solve. */
    public double solveCost() {
        return solveCost;
    }

    /** The predicted memory of an open factorisation. */
    public long bytes() {
        long bytes = (long) BYTES_PER_COLUMN * graph.vertices()
                + BYTES_PER_PRODUCT_ENTRY
                        * ((long) pattern.product().nonzeros()
                                + pattern.constant().nonzeros());
        bytes += BYTES_PER_LISTED_TERM * (long) Math.min(Pieces.MAX_LISTED_TERMS, Costs.terms(pattern.product()));
        for (int s = 0; s < supernodes.count(); s++) {
            long width = supernodes.width(s);
            int height = supernodes.width(s) + supernodes.below()[s];
            long unused = width * (width - Math.min(width, Panels.widthLimit(height))) / 2;
            bytes += Double.BYTES * (width * height - unused) + (long) BYTES_PER_ROW_INDEX * height;
        }
        return bytes;
    }

    Panels panels(Control control) {
        Panels known = panels;
        if (known == null) {
            known = new Panels(graph, supernodes, pattern.positivePivots(), eliminationCost, control);
            panels = known;
        }
        return known;
    }

    private static SparseMatrix withoutValues(SparseMatrix matrix) {
        return matrix.withValues(new double[0]);
    }
}
