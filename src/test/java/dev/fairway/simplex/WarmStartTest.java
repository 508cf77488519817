package dev.fairway.simplex;

import static dev.fairway.simplex.Solves.assertOptimal;
import static dev.fairway.simplex.Solves.assertProved;
import static dev.fairway.testing.Problems.INF;
import static dev.fairway.testing.Problems.minimise;
import static dev.fairway.testing.Problems.of;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.Answer;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.run.Journal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WarmStartTest {
    private static final double[] FIRST_ROW = of(-INF, 1, 1, 5);
    private static final double[] SECOND_ROW = of(-INF, 2, 0.5, 8);
    private static final Vertex OPTIMUM = Solves.DUAL
            .solve(minimise(of(-3, -2), of(0, 0), of(INF, INF), FIRST_ROW, SECOND_ROW))
            .vertex();

    @Test
    void anAddedRowTakesOneDualPivot() {
        Problem cut = minimise(of(-3, -2), of(0, 0), of(INF, INF), FIRST_ROW, SECOND_ROW, of(-INF, 1, 0, 3));
        assertOnePivot(Solves.DUAL, cut, -13);
    }

    @Test
    void anAddedColumnTakesOnePrimalPivot() {
        Problem wider =
                minimise(of(-3, -2, -2), of(0, 0, 0), of(INF, INF, INF), of(-INF, 1, 1, 1, 5), of(-INF, 2, 0.5, 0, 8));
        assertOnePivot(Solves.PRIMAL, wider, -14);
    }

    @ParameterizedTest
    @EnumSource
    void aSingularStartIsRepairedAndReported(Solves method) {
        Problem parallel = minimise(of(-1, -3), of(0, 0), of(INF, INF), of(-INF, 1, 2, 4), of(-INF, 2, 4, 6));
        Answer answer = method.solve(parallel, OPTIMUM, SimplexSettings.DEFAULT, Journal.unlimited());
        assertOptimal(parallel, answer, -4.5);
        assertTrue(answer.message().contains("repaired with slacks"), answer.message());
    }

    @ParameterizedTest
    @EnumSource
    void aStateAtAMissingBoundIsMended(Solves method) {
        Problem problem = minimise(of(1, -1), of(2, -INF), of(INF, 7), of(-INF, 1, 1, 20));
        Vertex start = new Vertex(new byte[] {Vertex.AT_UPPER, Vertex.FREE}, new byte[] {Vertex.BASIC});
        Journal journal = Journal.unlimited();
        assertProved(problem, method.solve(problem, start, SimplexSettings.DEFAULT, journal));
        assertEquals(0, journal.iterations());
    }

    private static void assertOnePivot(Solves method, Problem problem, double objective) {
        Journal journal = Journal.unlimited();
        Answer answer = method.solve(problem, OPTIMUM, SimplexSettings.DEFAULT, journal);
        assertOptimal(problem, answer, objective);
        assertEquals("", answer.message());
        assertEquals(1, journal.iterations());
    }
}
