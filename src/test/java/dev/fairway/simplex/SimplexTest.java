package dev.fairway.simplex;

import static dev.fairway.simplex.Solves.assertOptimal;
import static dev.fairway.simplex.Solves.assertProved;
import static dev.fairway.testing.Problems.INF;
import static dev.fairway.testing.Problems.minimise;
import static dev.fairway.testing.Problems.of;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.check.Checker;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.run.Step;
import dev.fairway.sparse.Vectors;
import dev.fairway.testing.Models;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimplexTest {
    private static final Problem LECTURE =
            minimise(of(-3, -2), of(0, 0), of(INF, INF), of(-INF, 1, 1, 5), of(-INF, 2, 0.5, 8));

    @ParameterizedTest
    @EnumSource
    void solvesTheWorkedExample(Solves method) {
        Answer answer = method.solve(LECTURE);
        assertArrayEquals(of(11.0 / 3, 4.0 / 3), answer.x(), 1e-14);
        assertArrayEquals(of(-5.0 / 3, -2.0 / 3), answer.y(), 1e-14);
        assertArrayEquals(
                new byte[] {Vertex.AT_UPPER, Vertex.AT_UPPER}, answer.vertex().rows());
    }

    @ParameterizedTest
    @EnumSource
    void solvesTheAwkwardCases(Solves method) throws IOException {
        int solved = 0;
        for (String line : Files.readAllLines(TestData.smallCase("expected.tsv"))) {
            String[] field = line.split("\t");
            if (field[0].startsWith("solve/") && !field[0].contains("lower_above_upper")) {
                Problem problem = Models.read(TestData.smallCase(field[0]));
                Answer answer = method.solve(problem);
                assertEquals(field[1], answer.ending().name().toLowerCase(Locale.ROOT), field[0]);
                assertProved(problem, answer);
                if (answer.ending() == Ending.OPTIMAL) {
                    assertOptimal(problem, answer, Double.parseDouble(field[2]));
                }
                solved++;
            }
        }
        assertTrue(solved >= 18);
    }

    @ParameterizedTest
    @EnumSource
    void bealesExampleEndsUnderEveryRule(PricingRule pricing) {
        Problem beale = Models.read(TestData.smallCase("solve/beale_cycling.mps"));
        for (Solves method : Solves.values()) {
            assertOptimal(beale, method.solve(beale, null, textbook(pricing), new Journal(100, null)), -0.05);
        }
    }

    @Test
    void dantzigsRuleVisitsEveryVertexOfTheKleeMintyCube() {
        for (int n = 1; n <= 14; n++) {
            double[] cost = new double[n];
            double[][] rows = new double[n][n + 2];
            for (int i = 0; i < n; i++) {
                cost[i] = -Math.pow(2, n - 1 - i);
                rows[i][0] = -INF;
                for (int j = 0; j <= i; j++) {
                    rows[i][j + 1] = j == i ? 1 : Math.pow(2, i - j + 1);
                }
                rows[i][n + 1] = Math.pow(5, i + 1);
            }
            Problem cube = minimise(cost, new double[n], Vectors.filled(n, INF), rows);
            Journal journal = Journal.unlimited();
            assertOptimal(
                    cube, Solves.PRIMAL.solve(cube, null, textbook(PricingRule.DANTZIG), journal), -Math.pow(5, n));
            assertEquals((1L << n) - 1, journal.iterations());
        }
    }

    @ParameterizedTest
    @EnumSource
    void aStoppedSolveCanBeResumedFromItsBasis(Solves method) {
        Problem problem = large();
        Journal journal = new Journal(20, null);
        Answer stopped = method.solve(problem, null, SimplexSettings.DEFAULT, journal);
        assertEquals(Ending.ITERATION_LIMIT, stopped.ending());
        assertEquals(20, journal.iterations());
        assertEquals(problem.columns(), stopped.x().length);
        Answer resumed = method.solve(problem, stopped.vertex(), SimplexSettings.DEFAULT, Journal.unlimited());
        assertEquals("", resumed.message());
        assertProved(problem, resumed);
    }

    @Test
    void cancellationAtAnyCheckpointLeavesAPointAndABasis() {
        Problem problem = large();
        int cancellations = 0;
        for (int allowed = 0; ; allowed += 1 + allowed / 4) {
            int[] left = {allowed};
            Control control = new Control(1, Long.MAX_VALUE, Long.MAX_VALUE, () -> left[0]-- <= 0);
            Answer answer = Simplex.dual(problem, null, SimplexSettings.DEFAULT, control, Journal.unlimited());
            if (answer.ending() == Ending.OPTIMAL) {
                break;
            }
            cancellations++;
            assertEquals(Ending.CANCELLED, answer.ending());
            assertTrue(Double.isFinite(problem.objective(answer.x())));
            assertProved(
                    problem, Solves.DUAL.solve(problem, answer.vertex(), SimplexSettings.DEFAULT, Journal.unlimited()));
        }
        assertTrue(cancellations > 3);
    }

    @Test
    void honoursTheMemoryLimit() {
        Control control = new Control(1, Long.MAX_VALUE, 100, () -> false);
        Answer answer = Simplex.dual(large(), null, SimplexSettings.DEFAULT, control, Journal.unlimited());
        assertEquals(Ending.MEMORY_LIMIT, answer.ending());
    }

    @Test
    void pausesAndWatchersChangeNeitherTheAnswerNorTheWork() {
        Problem problem = large();
        Control control = Control.unlimited(1);
        SimplexRun whole = new SimplexRun(problem, SimplexSettings.DEFAULT, control).start(true, Journal.unlimited());
        Answer expected = whole.advance(Long.MAX_VALUE);
        Journal watched = new Journal(Long.MAX_VALUE, (step, k) -> {});
        SimplexRun paused = new SimplexRun(problem, SimplexSettings.DEFAULT, control).start(true, watched);
        int pauses = 0;
        while (paused.advance(10_000) == null) {
            pauses++;
        }
        assertTrue(pauses > 10);
        assertArrayEquals(expected.x(), paused.advance(0).x());
        assertEquals(whole.work(), paused.work());
    }

    @ParameterizedTest
    @EnumSource
    void reportsTheStartAndEveryPivot(Solves method) {
        Problem problem = large();
        List<Step> steps = new ArrayList<>();
        Journal journal = new Journal(Long.MAX_VALUE, (step, k) -> steps.add(step));
        Answer answer = method.solve(problem, null, SimplexSettings.DEFAULT, journal);
        assertEquals(journal.iterations() + 1, steps.size());
        double objective = problem.objective(answer.x());
        assertEquals(objective, steps.get(steps.size() - 1).primalObjective(), 1e-3 * (1 + Math.abs(objective)));
    }

    @ParameterizedTest
    @EnumSource
    void keepsToATighterOrLooserTolerance(Solves method) {
        Problem problem = large();
        for (double tolerance : of(1e-12, 1e-3)) {
            SimplexSettings settings = SimplexSettings.DEFAULT.withTolerance(tolerance);
            Answer answer = method.solve(problem, null, settings, Journal.unlimited());
            assertEquals(Ending.OPTIMAL, answer.ending());
            assertTrue(new Checker(problem).check(answer).primal() <= 100 * tolerance);
        }
    }

    private static SimplexSettings textbook(PricingRule pricing) {
        return new SimplexSettings(pricing, false, false, 1e-8);
    }

    private static Problem large() {
        Random random = new Random(5);
        Problem problem;
        do {
            problem = RandomProblems.planted(random, 400, 0).problem();
        } while (problem.rows() < 250 || problem.columns() < 500);
        return problem;
    }
}
