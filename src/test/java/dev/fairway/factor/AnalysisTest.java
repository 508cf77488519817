package dev.fairway.factor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.Ending;
import dev.fairway.order.Graph;
import dev.fairway.order.JavaOrderings;
import dev.fairway.order.Orderings;
import dev.fairway.order.PlainElimination;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AnalysisTest {
    private final Orderings orderings = new JavaOrderings();
    private final Control control = Control.unlimited(1);

    @Property(tries = 60, seed = "1")
    void columnCountsAreThoseOfPlainElimination(@ForAll long seed, @ForAll @IntRange(max = 150) int n) {
        Graph graph = AssemblyGraph.of(TestSystem.random(seed, n, n / 4, n, 3).assembly(), control);
        EliminationTree tree =
                EliminationTree.of(graph, IntStream.range(0, graph.vertices()).toArray(), control);
        assertArrayEquals(PlainElimination.columnCounts(graph, tree.vertex()), tree.count());
    }

    @Test
    void fitsOtherNumbersButNotOtherPatternsOrSigns() {
        Assembly assembly = TestSystem.random(1, 30, 10, 50, 4).assembly();
        SparseMatrix product = assembly.product();
        Analysis analysis = analyse(assembly);
        assertTrue(analysis.fits(
                new Assembly(product.withValues(new double[product.nonzeros()]), assembly.constant(), 30)));
        assertFalse(analysis.fits(new Assembly(product, assembly.constant(), 31)));
        Assembly other = TestSystem.random(2, 30, 10, 50, 4).assembly();
        assertFalse(analysis.fits(other));
        assertThrows(IllegalArgumentException.class, () -> new JavaLinearAlgebra().open(other, analysis, control));
    }

    @Test
    void dissectsOnlyWhereTheFlopsPayForIt() {
        Analysis thin = analyse(TestSystem.grid(500, 4, 1).assembly());
        assertSame(thin, thin.improved(orderings, control));
        Analysis cube = analyse(TestSystem.grid(26, 26, 26).assembly());
        Analysis better = cube.improved(orderings, control);
        assertTrue(better.flops() < cube.flops());
    }

    @Test
    void laysOutAFactorOfMoreThanTwoBillionEntriesAndPricesItsMemory() {
        int n = 70_000;
        Assembly arrow = TestSystem.arrow(n);
        Analysis hubFirst = TestSystem.denseFactor(arrow);
        assertEquals((long) n * (n + 1) / 2, hubFirst.factorNonzeros());
        long stored = Arrays.stream(hubFirst.panels(control).pageLength)
                .asLongStream()
                .sum();
        assertTrue(stored >= hubFirst.factorNonzeros());
        assertEquals(1, (double) hubFirst.bytes() / (Double.BYTES * stored), 0.01);
        Control tight = new Control(1, Long.MAX_VALUE, 1L << 32, () -> false);
        Stopped stop = assertThrows(Stopped.class, () -> new JavaLinearAlgebra().open(arrow, hubFirst, tight));
        assertEquals(Ending.MEMORY_LIMIT, stop.ending());
    }

    private Analysis analyse(Assembly assembly) {
        return Analysis.byMinimumDegree(assembly, orderings, control);
    }
}
