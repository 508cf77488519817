package dev.fairway;

import static dev.fairway.testing.Problems.INF;
import static dev.fairway.testing.Problems.of;
import static dev.fairway.testing.Verdicts.assertOptimum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.testing.TestData;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Building, changing and querying: max 3x + 2y with x + y <= 5 and 2x + y/2 <= 8, at (11/3, 4/3). */
class ModelTest {
    private final ModelBuilder builder = Model.builder();
    private final Variable x = builder.variable("x");
    private final Variable y = builder.variable("y");
    private final Constraint wood = builder.atMost("wood", x.plus(y), 5);
    private final Constraint labour =
            builder.atMost("labour", x.times(2).plus(0.5, y).plus(1), 9);
    private final Model model = builder.maximise(x.times(3).plus(2, y)).build();

    private static void assertRefused(String cause, Executable call) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void handlesReadTheAnswer() {
        Result result = Fairway.solve(model);
        assertOptimum(41.0 / 3, result);
        assertEquals(11.0 / 3, result.value(x), 1e-7);
        assertEquals(7.0 / 3, result.value(x.minus(y)), 1e-7);
        assertEquals(8, result.activity(labour), 1e-7);
        assertEquals(5.0 / 3, result.dual(wood), 1e-7);
        assertEquals(0, result.reducedCost(y), 1e-7);
        assertOptimum(41.0 / 3 + 5.0 / 30, Fairway.solve(model.withBounds(wood, -INF, 5.1)));
    }

    @Test
    void arraysGiveTheSameModelAndAreCopied() {
        double[] costs = of(3, 2);
        Matrix a = Matrix.ofColumns(2, new int[] {0, 2, 5}, new int[] {1, 0, 0, 1, 1}, of(2, 1, 1, 0.25, 0.25));
        Model fromArrays = Model.builder()
                .variables(costs, of(0, 0), of(INF, 1e30))
                .constraints(of(-INF, -INF), a, of(5, 8))
                .sense(Sense.MAXIMISE)
                .build();
        costs[0] = 100;
        fromArrays.costs()[0] = 100;
        assertArrayEquals(model.costs(), fromArrays.costs());
        assertArrayEquals(model.matrix().values(), fromArrays.matrix().values());
        assertArrayEquals(model.variableUpperBounds(), fromArrays.variableUpperBounds());
        assertEquals(1, fromArrays.variable("x2").index());
    }

    @Test
    void changesLeaveTheOriginalAlone() {
        assertOptimum(10, Fairway.solve(model.withBounds(x, 0, 0)));
        assertOptimum(10, Fairway.solve(model.withCost(x, 1)));
        assertOptimum(0, Fairway.solve(model.withSense(Sense.MINIMISE)));
        assertOptimum(15, Fairway.solve(model.withMatrix(Matrix.ofRows(of(1, 1), of(1, 1)))));
        assertOptimum(41.0 / 3, Fairway.solve(model));
    }

    @Test
    void handlesHoldInDerivedModelsOnly() {
        ModelBuilder first = model.toBuilder();
        Variable z = first.variable("z");
        Model grown = first.addTerm(wood, 1, z).addToObjective(z.times(4)).build();
        ModelBuilder second = model.toBuilder();
        Variable twin = second.variable("z");
        assertEquals(5, Fairway.solve(grown).value(x.plus(z)), 1e-7);
        assertEquals(x, grown.variable("x"));
        assertNotEquals(z, twin);
        assertRefused("another model", () -> model.withCost(z, 1));
        assertRefused("another model", () -> grown.withCost(twin, 1));
        assertRefused("another model", () -> second.atMost("r", z, 1));
        assertRefused("another model", () -> Model.builder().minimise(x));
        assertRefused("another model", () -> model.bounds(builder.atMost("later", x, 1)));
    }

    @Test
    void badArgumentsAreRefusedWhereTheyArePassed() {
        assertRefused("NaN", () -> builder.variable("z", Double.NaN, 1));
        assertRefused("finite", () -> x.times(INF));
        assertRefused("already", () -> builder.variable("x"));
        assertRefused("empty", () -> builder.variable(""));
        assertRefused("upper has 1 entries", () -> builder.variables(of(1, 2), of(0, 0), of(1)));
        assertRefused("costs[1]", () -> model.withCosts(of(1, Double.NaN)));
        assertRefused("row[0]", () -> Matrix.ofTriplets(1, 1, new int[] {1}, new int[] {0}, of(1)));
        assertRefused("start", () -> Matrix.ofColumns(1, new int[] {0, 2, 1}, new int[] {0}, of(1)));
        assertRefused("3 columns for 2", () -> builder.constraints(of(0), Matrix.ofRows(of(1, 2, 3)), of(1)));
        assertRefused("symmetric", () -> builder.addToObjective(Matrix.ofRows(of(1, 2), of(0, 1))));
        assertRefused("threads", () -> Options.defaults().withThreads(0));
        assertRefused("tolerance", () -> Options.defaults().withTolerance(Double.NaN));
        assertThrows(NoSuchElementException.class, () -> model.variable("X"));
        assertEquals(List.of(x, y), builder.build().variables());
        assertEquals(List.of(wood, labour), builder.build().constraints());
    }

    @Test
    void aVeryLongSumNeedsNoDeepStack() {
        Expression sum = Expression.zero();
        for (int k = 0; k < 200_000; k++) {
            sum = sum.plus(1, x);
        }
        assertArrayEquals(of(200_000, 0), builder.minimise(sum).build().costs());
    }

    @Test
    void quadraticTermsAreTakenAsWritten() {
        // (x - 1)^2 + (x - y)^2 with y >= 3: x = 2.
        builder.minimise(x.times(-2).plus(1));
        builder.addToObjective(2, x, x).addToObjective(-2, x, y).addToObjective(1, y, y);
        Result result = Fairway.solve(builder.build().withBounds(y, 3, INF).withBounds(wood, -INF, 9));
        assertOptimum(2, result);
        assertEquals(2, result.value(x), 1e-6);
    }

    @Test
    void whatAResultLacksIsSaidClearly() {
        Result result = Fairway.solve(model.withBounds(x, 2, 1));
        assertEquals(Status.INFEASIBLE, result.status());
        assertTrue(result.message().contains("'x'"), result.message());
        assertTrue(assertThrows(IllegalStateException.class, () -> result.value(x))
                .getMessage()
                .contains("infeasible"));
    }

    @Test
    void filesGoOutAndComeBack(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("model.lp.gz");
        assertEquals(List.of(), Fairway.write(model, file));
        assertOptimum(41.0 / 3, Fairway.solve(Fairway.read(file)));
        Path integer = TestData.smallCase("mps/integer_markers.mps");
        ModelFileException refusal = assertThrows(ModelFileException.class, () -> Fairway.read(integer));
        assertTrue(refusal.reason().contains("--relax") && refusal.line() > 0, refusal.getMessage());
        assertTrue(
                Fairway.read(integer, Options.defaults().withRelaxation(true)).isRelaxation());
    }

    @Test
    void aStreamGetsTheBytesOfAFileAndStaysOpen(@TempDir Path folder) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream() {
            @Override
            public void close() {
                throw new AssertionError("the stream is the caller's");
            }
        };
        for (String format : List.of("lp", "MPS", "qps.gz", "model.lp.bz2")) {
            Path file = folder.resolve("a." + format);
            out.reset();
            assertEquals(Fairway.write(model, file), Fairway.write(model, new BufferedOutputStream(out), format));
            assertArrayEquals(Files.readAllBytes(file), out.toByteArray());
        }
        out.reset();
        assertRefused("not 'csv'", () -> Fairway.write(model, out, "csv"));
        assertEquals(0, out.size());
    }

    @Test
    void aStreamsOwnFailureReachesTheCaller() {
        IOException full = new IOException("the disk is full");
        OutputStream failing = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw full;
            }
        };
        builder.minimise(Expression.sum(builder.variableArray("z", 20_000)));
        for (String format : List.of("lp", "mps", "lp.gz", "mps.bz2")) {
            assertSame(full, assertThrows(IOException.class, () -> Fairway.write(model, failing, format)));
            assertSame(full, assertThrows(IOException.class, () -> Fairway.write(builder.build(), failing, format)));
        }
    }

    @Test
    void rangesAreInTheUsersSense() {
        Result result = Fairway.solve(model, Options.defaults().withRanging(true));
        assertEquals(BasisStatus.BASIC, result.basis().orElseThrow().status(x));
        assertEquals(BasisStatus.UPPER, result.basis().orElseThrow().status(wood));
        assertArrayEquals(
                of(2, 8), of(result.costRange(x).lower(), result.costRange(x).upper()), 1e-9);
        assertArrayEquals(
                of(4, 16),
                of(result.boundRange(wood).lower(), result.boundRange(wood).upper()),
                1e-9);
    }

    @Test
    void aWarmStartPicksTheSimplexThatSuitsTheChange(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("start.bas");
        Fairway.solve(model, Options.defaults().withCrossover(true))
                .basis()
                .orElseThrow()
                .write(file);
        Options warm = Options.defaults().withStartBasis(Basis.read(file, model));
        ModelBuilder cut = model.toBuilder();
        cut.atMost("cut", x, 3);
        Result afterCut = Fairway.solve(cut.build(), warm);
        assertOptimum(13, afterCut);
        assertEquals(List.of(Method.DUAL_SIMPLEX, 1L), List.of(afterCut.method(), afterCut.iterations()));
        Result afterCost = Fairway.solve(model.withCost(x, 1), warm);
        assertOptimum(10, afterCost);
        assertEquals(List.of(Method.PRIMAL_SIMPLEX, 1L), List.of(afterCost.method(), afterCost.iterations()));
    }
}
