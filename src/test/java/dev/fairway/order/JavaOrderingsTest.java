package dev.fairway.order;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class JavaOrderingsTest {
    private final Orderings orderings = new JavaOrderings();
    private final Control control = Control.unlimited(1);

    @Property(tries = 60, seed = "1")
    void bothOrderEveryVertexOnce(
            @ForAll long seed, @ForAll @IntRange(max = 700) int n, @ForAll @IntRange(max = 12) int density) {
        Graph graph = randomGraph(seed, n, n * density / 2);
        assertPermutation(n, orderings.minimumDegree(graph, control));
        assertPermutation(n, orderings.nestedDissection(graph, control));
    }

    @Property(tries = 30, seed = "2")
    void greedyEliminationCountsItsOwnFlops(@ForAll long seed, @ForAll @IntRange(max = 120) int n) {
        Graph graph = randomGraph(seed, n, 2 * n);
        int[] stage = new Random(seed).ints(n, 0, 3).toArray();
        GreedyElimination.Ordering ordering = GreedyElimination.order(graph, stage, control);
        assertEquals(flops(graph, ordering.vertices()), ordering.flops());
        for (int k = 1; k < n; k++) {
            assertTrue(stage[ordering.vertices()[k - 1]] <= stage[ordering.vertices()[k]]);
        }
    }

    @Test
    void aTreeHasNoFill() {
        Random random = new Random(3);
        Triplets edges = new Triplets();
        for (int v = 1; v < 500; v++) {
            join(edges, v, random.nextInt(v));
        }
        Graph tree = graph(edges, 500);
        assertEquals(499 * 4 + 1, flops(tree, orderings.minimumDegree(tree, control)));
    }

    @Test
    void theHubOfAHugeStarComesLast() {
        int n = 200_000;
        Triplets edges = new Triplets();
        for (int v = 1; v < n; v++) {
            join(edges, v, 0);
        }
        Graph star = graph(edges, n);
        assertEquals(0, orderings.minimumDegree(star, control)[n - 1]);
        assertEquals(0, orderings.nestedDissection(star, control)[n - 1]);
    }

    @Test
    void aCliqueIsOrderedThoughNothingSeparatesIt() {
        Triplets edges = new Triplets();
        for (int v = 0; v < 250; v++) {
            for (int u = 0; u < v; u++) {
                join(edges, v, u);
            }
        }
        assertPermutation(250, orderings.nestedDissection(graph(edges, 250), control));
    }

    @Test
    void aBisectionSeparatesACubeByNoMoreThanAPlane() {
        Graph cube = cube(14);
        int[] scratch = new int[cube.vertices()];
        Arrays.fill(scratch, -1);
        WeightedGraph whole =
                WeightedGraph.induced(cube, IntStream.range(0, scratch.length).toArray(), scratch);
        Bisection cut = Bisection.of(whole, new SplittableRandom(1), control);
        int[] sizes = new int[3];
        for (int v = 0; v < cube.vertices(); v++) {
            sizes[cut.side()[v]]++;
            for (int p = cube.start()[v]; p < cube.start()[v + 1]; p++) {
                assertTrue(cut.side()[v] + cut.side()[cube.adjacent()[p]] != 1, "an edge joins the two parts");
            }
        }
        assertTrue(cut.separatorSize() <= 14 * 14);
        assertTrue(Math.min(sizes[0], sizes[1]) > cube.vertices() / 4);
    }

    @Test
    void dissectionBeatsMinimumDegreeOnACubeWithAnyThreads() {
        Graph cube = cube(26);
        int[] dissected = orderings.nestedDissection(cube, control);
        assertTrue(flops(cube, dissected) < flops(cube, orderings.minimumDegree(cube, control)));
        try (Control three = Control.unlimited(3)) {
            assertArrayEquals(dissected, orderings.nestedDissection(cube, three));
        }
    }

    @Test
    void bothHonourCancellation() {
        Graph cube = cube(25);
        Control cancelled = new Control(1, Long.MAX_VALUE, Long.MAX_VALUE, () -> true);
        assertThrows(Stopped.class, () -> orderings.minimumDegree(cube, cancelled));
        assertThrows(Stopped.class, () -> orderings.nestedDissection(cube, cancelled));
    }

    private static double flops(Graph graph, int[] order) {
        return Arrays.stream(PlainElimination.columnCounts(graph, order))
                .mapToDouble(count -> (double) count * count)
                .sum();
    }

    private static void assertPermutation(int n, int[] order) {
        assertArrayEquals(
                IntStream.range(0, n).toArray(), Arrays.stream(order).sorted().toArray());
    }

    private static Graph randomGraph(long seed, int n, int edgeCount) {
        Random random = new Random(seed);
        Triplets edges = new Triplets();
        for (int k = 0; k < edgeCount; k++) {
            join(edges, random.nextInt(n), random.nextInt(n));
        }
        return graph(edges, n);
    }

    private static Graph cube(int side) {
        int n = side * side * side;
        Triplets edges = new Triplets();
        for (int v = 0; v < n; v++) {
            for (int step = 1; step < n; step *= side) {
                if (v / step % side > 0) {
                    join(edges, v, v - step);
                }
            }
        }
        return graph(edges, n);
    }

    private static void join(Triplets edges, int u, int v) {
        if (u != v) {
            edges.add(u, v, 1);
            edges.add(v, u, 1);
        }
    }

    private static Graph graph(Triplets edges, int n) {
        SparseMatrix matrix = edges.toMatrix(n, n);
        return new Graph(n, matrix.start(), matrix.index());
    }
}
