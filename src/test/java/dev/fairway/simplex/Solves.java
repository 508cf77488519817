package dev.fairway.simplex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.check.Checker;
import dev.fairway.check.Finding;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.testing.Models;
import dev.fairway.testing.TestData;
import org.jspecify.annotations.Nullable;

/** The two methods, and the judgement of their answers. */
enum Solves {
    DUAL,
    PRIMAL;

    Answer solve(Problem problem) {
        return solve(problem, null, SimplexSettings.DEFAULT, Journal.unlimited());
    }

    Answer solve(Problem problem, @Nullable Vertex start, SimplexSettings settings, Journal journal) {
        return this == DUAL
                ? Simplex.dual(problem, start, settings, Control.unlimited(1), journal)
                : Simplex.primal(problem, start, settings, Control.unlimited(1), journal);
    }

    static Problem netlib(String name) {
        return Models.read(TestData.problem("netlib", name).file());
    }

    /** The answer is definite and holds; if it is an optimum, its basis is the one of its point. */
    static void assertProved(Problem problem, Answer answer) {
        Finding finding = new Checker(problem).check(answer);
        assertTrue(finding.holds(), answer.ending() + ": " + answer.message() + "; " + finding.reason());
        if (answer.ending() == Ending.OPTIMAL) {
            double[] x = answer.x();
            double[] activity = problem.matrix().times(x);
            int basic = countBasic(answer.vertex().columns(), x, problem.columnLower(), problem.columnUpper())
                    + countBasic(answer.vertex().rows(), activity, problem.rowLower(), problem.rowUpper());
            assertEquals(problem.rows(), basic);
        }
    }

    static void assertOptimal(Problem problem, Answer answer, double objective) {
        assertEquals(Ending.OPTIMAL, answer.ending(), answer.message());
        assertProved(problem, answer);
        assertEquals(objective, problem.objective(answer.x()), 1e-9 * Math.max(1, Math.abs(objective)));
    }

    private static int countBasic(byte[] states, double[] values, double[] lower, double[] upper) {
        int basic = 0;
        for (int k = 0; k < states.length; k++) {
            double slack = 1e-6 * (1 + Math.abs(values[k]));
            switch (states[k]) {
                case Vertex.AT_LOWER -> assertEquals(lower[k], values[k], slack);
                case Vertex.AT_UPPER -> assertEquals(upper[k], values[k], slack);
                case Vertex.FREE -> assertTrue(Double.isInfinite(lower[k]) && Double.isInfinite(upper[k]));
                default -> basic++;
            }
        }
        return basic;
    }
}
