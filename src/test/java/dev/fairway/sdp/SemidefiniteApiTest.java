package dev.fairway.sdp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.BlockMatrix;
import dev.fairway.Factoriser;
import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.ModelFileException;
import dev.fairway.Options;
import dev.fairway.SemidefiniteCheck;
import dev.fairway.SemidefiniteModel;
import dev.fairway.SemidefiniteResult;
import dev.fairway.Status;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class SemidefiniteApiTest {
    /** The largest eigenvalue of [2 1; 1 2], which is 3, with Y the projection on (1, 1). */
    private static final String EIGENVALUE = "1|1|2|1|0 1 1 1 2|0 1 2 2 2|0 1 1 2 1|1 1 1 1 1|1 1 2 2 1";

    private static final Options DEFAULTS = Options.defaults();

    @Test
    void solvesAndReports() throws IOException {
        List<Long> heard = new ArrayList<>();
        SemidefiniteResult result =
                Fairway.solve(read(EIGENVALUE), DEFAULTS.withListener(step -> heard.add(step.iteration())));
        assertEquals(3, result.objective(), 1e-7);
        assertEquals(3, result.dualObjective(), 1e-7);
        assertArrayEquals(new double[] {0.5, 0.5, 0.5, 0.5}, result.dual().block(0), 1e-7);
        assertArrayEquals(new double[6], result.check().dimacs(), 1e-8);
        assertEquals(result.iterations() + 1, heard.size());
        assertTrue(result.toJson().matches(".*\"dimacs\": \\[.*\"x\": \\[3\\..*\"Y\": \\[\\[\\[0\\..*"));
    }

    @Test
    void readsRemarksBracketsAndListsOverSeveralLines() throws IOException {
        SemidefiniteModel model = read("\"a title|* more|2=mDIM|2 = nBLOCK|(2,|-1) = bLOCKsTRUCT|{+1.0,|2e0}||"
                + "2 2 1 1 1|0 1 2 1 1 * lower triangle|1 1 1 1 1|1,1,2,2,1|0 2 1 1 4");
        assertArrayEquals(new double[] {1, 2}, model.costs());
        assertTrue(model.isDiagonal(1) && model.order(0) == 2);
        assertArrayEquals(new double[] {1, 4}, Fairway.solve(model).values(), 1e-6);
    }

    @Test
    void namesTheLineAndCauseOfABadFile() {
        assertRefused("1|1|2|1|1 1 1 2 1|1 1 1 1 1|1 1 2 1 5", 7, "given twice");
        assertRefused("1|1|-2|1|1 1 1 2 1", 5, "is diagonal");
        assertRefused("1|1|2|1|2 1 1 1 1", 5, "the matrix number must be a whole number from 0 to 1");
        assertRefused("1|1|2|1|1 2 1 1 1", 5, "the block number");
        assertRefused("1|1|2|1|1 1 3 1 1", 5, "the row");
        assertRefused("1|1|2|1|1 1 1 1.5 1", 5, "the column");
        assertRefused("1|1|2|1|1 1 1 1", 5, "cut short");
        assertRefused("1|1|2|1|1 1 1 1 1,5", 5, "one too many");
        assertRefused("1|1|2|1|1 1 1 1 nan", 5, "not a number");
        assertRefused("1|1|0|1", 3, "must not be 0");
        assertRefused("2|1|2|1|1 1 1 1 1", 5, "the costs should number 2");
        assertRefused("2000000000|1|2|1", 4, "ends after 1 of 2000000000 costs");
        assertRefused("NAME x|ROWS", 0, "not a semidefinite one");
        assertRefused(EIGENVALUE + "|*INTEGER|*1", 10, "integer variables");
    }

    @Test
    void relaxesIntegersWhenAsked() throws IOException {
        assertTrue(
                read(EIGENVALUE + "|*INTEGER|*1", DEFAULTS.withRelaxation(true)).isRelaxation());
    }

    @Test
    void stopsAtEachLimit() throws IOException {
        SemidefiniteModel model = read(EIGENVALUE);
        SemidefiniteResult cut = Fairway.solve(model, DEFAULTS.withIterationLimit(2));
        assertEquals(Status.ITERATION_LIMIT, cut.status());
        assertTrue(cut.iterations() == 2 && cut.hasDual() && !cut.check().holds());
        assertStatus(Status.TIME_LIMIT, model, DEFAULTS.withTimeLimit(Duration.ZERO));
        assertStatus(Status.MEMORY_LIMIT, model, DEFAULTS.withMemoryLimit(200));
        assertStatus(Status.MEMORY_LIMIT, read("1|1|2000000000|1|1 1 1 1 1"), DEFAULTS);
        CompletableFuture<Void> stop = new CompletableFuture<>();
        assertStatus(Status.CANCELLED, model, DEFAULTS.withStopSignal(stop).withListener(step -> stop.complete(null)));
        RuntimeException mine = new IllegalStateException();
        Options throwing = DEFAULTS.withListener(step -> {
            throw mine;
        });
        assertSame(mine, assertThrows(RuntimeException.class, () -> Fairway.solve(model, throwing)));
    }

    @Test
    void otherMethodsSayThatTheyCannot() throws IOException {
        SemidefiniteResult refused = Fairway.solve(read(EIGENVALUE), DEFAULTS.withMethod(Method.SELF_DUAL));
        assertEquals(Status.ERROR, refused.status());
        assertTrue(refused.message().contains("self-dual cannot solve a semidefinite program"));
        assertThrows(IllegalStateException.class, refused::values);
        assertStatus(Status.ERROR, read(EIGENVALUE), DEFAULTS.withFactoriser(Factoriser.CHOLMOD));
    }

    @Test
    void decidesDegeneratePrograms() throws IOException {
        assertStatus(Status.OPTIMAL, SemidefiniteModel.builder().build(), DEFAULTS);
        SemidefiniteModel.Builder unconstrained = SemidefiniteModel.builder();
        unconstrained.addVariable(1);
        assertStatus(Status.UNBOUNDED, unconstrained.build(), DEFAULTS);
        assertStatus(Status.OPTIMAL, read("1|1|3|0"), DEFAULTS);
        assertStatus(Status.INFEASIBLE, read("1|1|2|1|0 1 1 2 1"), DEFAULTS);
        // A ray, but no point to start it from.
        assertStatus(Status.INFEASIBLE, read("1|1|-2|-1|1 1 1 1 1|0 1 2 2 1"), DEFAULTS);
        // Far optima must not be taken for certificates.
        assertEquals(1e9, Fairway.solve(read("1|1|1|1|1 1 1 1 1e-9|0 1 1 1 1")).objective(), 1e3);
        assertEquals(
                -1e9, Fairway.solve(read("1|1|1|-1|1 1 1 1 -1e-9|0 1 1 1 -1")).objective(), 1e3);
    }

    @Test
    void theCheckRejectsFalseClaims() throws IOException {
        SemidefiniteModel model = read(EIGENVALUE);
        assertTrue(optimum(model, 3, 0.5, 0.5).holds());
        assertEquals(0.1, optimum(model, 3, 0.6, 0.5).dimacs()[0], 1e-12);
        assertEquals(0.0575, optimum(model, 3, 0.5, 0.6).dimacs()[1], 0.0075);
        assertEquals(0.385, optimum(model, 2, 0.5, 0).dimacs()[3], 0.052);
        assertFalse(optimum(model, 2, 0.5, 0).holds());
        assertFalse(optimum(model, 3.0001, 0.5, 0.5).holds());
        // Orthogonal to F1 and positive on F0, but indefinite.
        BlockMatrix indefinite = BlockMatrix.of(model, new double[] {0, 1, 1, 0});
        assertFalse(SemidefiniteCheck.ofInfeasibility(model, indefinite).holds());
        assertFalse(SemidefiniteCheck.ofInfeasibility(model, BlockMatrix.of(model, new double[4]))
                .holds());
        for (double d : new double[] {1, 0, -1}) {
            assertFalse(SemidefiniteCheck.ofUnboundedness(model, new double[] {4}, new double[] {d}, 1e-8)
                    .holds());
        }
        SemidefiniteModel open = read("1|1|1|-1|1 1 1 1 1");
        double[] up = {1};
        assertTrue(SemidefiniteCheck.ofUnboundedness(open, up, up, 1e-8).holds());
        assertFalse(SemidefiniteCheck.ofUnboundedness(open, new double[] {-1}, up, 1e-8)
                .holds());
    }

    @Test
    void theCheckRejectsFalseClaimsInAnyUnits() throws IOException {
        // min 1e-9 x over x >= 1e-9, where all six DIMACS errors of the origin are below 1e-6.
        SemidefiniteModel small = read("1|1|1|1e-9|1 1 1 1 1|0 1 1 1 1e-9");
        BlockMatrix dual = BlockMatrix.of(small, new double[] {1e-9});
        assertTrue(SemidefiniteCheck.ofOptimum(small, new double[] {1e-9}, dual, 1e-8)
                .holds());
        for (double x : new double[] {0, 2e-9}) {
            assertFalse(SemidefiniteCheck.ofOptimum(small, new double[] {x}, dual, 1e-8)
                    .holds());
        }
        // 1e-9 x >= 1 is feasible, though Y = 1 nearly has F1.Y = 0.
        SemidefiniteModel far = read("1|1|1|1|1 1 1 1 1e-9|0 1 1 1 1");
        assertFalse(SemidefiniteCheck.ofInfeasibility(far, BlockMatrix.of(far, new double[] {1}))
                .holds());
    }

    @Test
    void badArgumentsAreRefusedWhereTheyArePassed() throws IOException {
        SemidefiniteModel.Builder builder = SemidefiniteModel.builder();
        int x = builder.addVariable(1);
        int block = builder.addDiagonalBlock(2);
        SemidefiniteModel model = read(EIGENVALUE);
        for (Runnable bad : List.<Runnable>of(
                () -> builder.addBlock(0),
                () -> builder.addVariable(Double.NaN),
                () -> builder.addConstant(block, 0, 1, 1),
                () -> builder.addConstant(block, 2, 2, 1),
                () -> builder.addCoefficient(x + 1, block, 0, 0, 1),
                () -> BlockMatrix.of(model, new double[] {1, 2, 3, 4}),
                () -> BlockMatrix.of(model, new double[2]))) {
            assertThrows(IllegalArgumentException.class, bad::run);
        }
        builder.addCoefficient(x, block, 0, 0, 1).addConstant(block, 0, 0, 2).addConstant(block, 0, 0, 3);
        assertEquals(5, Fairway.solve(builder.build()).objective(), 1e-6);
    }

    private static SemidefiniteCheck optimum(SemidefiniteModel model, double x, double diagonal, double off) {
        BlockMatrix y = BlockMatrix.of(model, new double[] {diagonal, off, off, diagonal});
        return SemidefiniteCheck.ofOptimum(model, new double[] {x}, y, 1e-8);
    }

    private static void assertStatus(Status expected, SemidefiniteModel model, Options options) {
        SemidefiniteResult result = Fairway.solve(model, options);
        assertEquals(expected, result.status(), result.message());
    }

    private static void assertRefused(String text, int line, String cause) {
        ModelFileException e = assertThrows(ModelFileException.class, () -> read(text));
        assertEquals(line, e.line(), e.getMessage());
        assertTrue(e.reason().contains(cause), e.getMessage());
    }

    private static SemidefiniteModel read(String text) throws IOException {
        return read(text, DEFAULTS);
    }

    /** A bar ends a line. */
    private static SemidefiniteModel read(String text, Options options) throws IOException {
        byte[] bytes = text.replace('|', '\n').getBytes(StandardCharsets.UTF_8);
        return SemidefiniteModel.read(new ByteArrayInputStream(bytes), "test.dat-s", options);
    }
}
