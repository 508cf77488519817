package dev.fairway.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Progress;
import dev.fairway.report.Canvas.Window;
import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FiguresTest {
    private static Model workshop() throws IOException {
        return Fairway.read(TestData.root().resolve("examples/workshop.lp"));
    }

    @Property(tries = 25, seed = "7")
    void theFactorsPictureIsThatOfPlainElimination(@ForAll long seed) {
        Random random = new Random(seed);
        int m = 1 + random.nextInt(2 * Raster.MAX_SIDE);
        List<Integer> place = new ArrayList<>(IntStream.range(0, m).boxed().toList());
        Collections.shuffle(place, random);
        BitSet[] below = IntStream.range(0, m).mapToObj(k -> new BitSet()).toArray(BitSet[]::new);
        Triplets entries = new Triplets();
        for (int j = 0; j < m; j++) {
            int[] rows = random.ints(random.nextInt(4), 0, m).toArray();
            for (int i : rows) {
                entries.add(i, j, 1);
                IntStream.of(rows).forEach(k -> below[place.get(i)].set(place.get(k)));
            }
        }
        Raster expected = new Raster(m, m);
        long count = 0;
        for (int j = 0; j < m; j++) {
            below[j].clear(0, j);
            below[j].set(j);
            count += below[j].cardinality();
            for (int i : below[j].stream().toArray()) {
                expected.add(expected.rowCell(i), expected.columnCell(j), 1);
                below[i].or(below[j]);
            }
        }
        try (Control control = Control.unlimited(1)) {
            int[] order = IntStream.range(0, m).map(place::indexOf).toArray();
            Sparsity.Fill fill = new Sparsity(entries.toMatrix(m, m), control).factor(order);
            assertEquals(count, fill.entries());
            for (int k = 0; k < expected.height * expected.width; k++) {
                int row = k / expected.width;
                assertEquals(
                        expected.get(row, k % expected.width) > 0,
                        fill.picture().get(row, k % expected.width) > 0);
            }
        }
    }

    @Test
    void aDenseColumnIsDrawnButNeverMultipliedOut() {
        int m = 100_000;
        SparseMatrix column =
                new SparseMatrix(m, 1, new int[] {0, m}, IntStream.range(0, m).toArray(), new double[m]);
        try (Control control = Control.unlimited(1)) {
            Sparsity sparsity = new Sparsity(column, control);
            assertEquals(0, sparsity.ordered().graph().adjacent().length);
            assertEquals(1, sparsity.product().get(0, Raster.MAX_SIDE - 1));
            assertEquals(m * (m + 1L) / 2, sparsity.factor(column.index()).entries());
        }
    }

    @Test
    void theRegionHasTheModelsVertices() throws IOException {
        List<double[]> found = new Region(workshop()).polygon(new Window(-10, 100, -10, 100));
        double[][] vertices = {{0, 12}, {24, 0}, {62, 0}, {74, 12}, {66, 24}, {34, 40}, {0, 274 / 6.0}};
        assertEquals(vertices.length, found.size());
        for (double[] vertex : vertices) {
            assertTrue(found.stream().anyMatch(p -> Math.hypot(p[0] - vertex[0], p[1] - vertex[1]) < 1e-6));
        }
    }

    @Test
    void aLongHistoryIsThinnedAndKeepsBothEnds() throws IOException {
        List<Progress> steps = new ArrayList<>();
        Model model = workshop();
        Fairway.solve(
                model,
                Options.defaults()
                        .withPresolve(false)
                        .withMethod(Method.PRIMAL_SIMPLEX)
                        .withListener(steps::add));
        History history = new History(model);
        for (int attempt = 0; attempt < 50_000; attempt++) {
            steps.forEach(history);
        }
        List<History.Sample> samples = history.samples();
        assertTrue(samples.size() >= 128 && samples.size() <= 256, samples.size() + " samples");
        assertEquals(0, samples.get(0).iteration());
        assertEquals(
                50_000L * (steps.size() - 1), samples.get(samples.size() - 1).iteration());
    }
}
