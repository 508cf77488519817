package dev.fairway.simplex;

import static dev.fairway.testing.Problems.INF;
import static dev.fairway.testing.Problems.minimise;
import static dev.fairway.testing.Problems.of;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RangingTest {

    @Test
    void matchesRangesWorkedByHand() {
        Problem problem = minimise(
                of(-3, -2, 1),
                of(0, 0, 0),
                of(INF, INF, INF),
                of(-INF, 1, 1, 1, 5),
                of(-INF, 2, 0.5, 0, 8),
                of(1, 1, 1, 0, 100));
        Ranging ranging = Ranging.of(problem, Solves.DUAL.solve(problem).vertex(), Control.unlimited(1));
        assertArrayEquals(of(-8, -3, -5.0 / 3), ranging.costLower(), 1e-12);
        assertArrayEquals(of(-2, -0.75, INF), ranging.costUpper(), 1e-12);
        assertArrayEquals(of(4, 2.5, -INF), ranging.boundLower(), 1e-12);
        assertArrayEquals(of(16, 10, 5), ranging.boundUpper(), 1e-12);
    }

    @Property(tries = 150, seed = "5", shrinking = ShrinkingMode.OFF)
    void rangesOfRandomProblemsEndWhereTheBasisDoes(@ForAll long seed) {
        assertRangesEndWhereTheBasisDoes(
                RandomProblems.planted(new Random(seed), 10, 0).problem());
    }

    @ParameterizedTest
    @ValueSource(strings = {"afiro", "sc50a", "kb2", "adlittle", "boeing2"})
    void netlibRangesEndWhereTheBasisDoes(String name) {
        assertRangesEndWhereTheBasisDoes(Solves.netlib(name));
    }

    private static void assertRangesEndWhereTheBasisDoes(Problem problem) {
        Answer answer = Solves.DUAL.solve(problem);
        Vertex vertex = answer.vertex();
        Ranging ranging = Ranging.of(problem, vertex, Control.unlimited(1));
        for (int j = 0; j < problem.columns(); j++) {
            int column = j;
            assertEnds(vertex, problem.cost()[j], ranging.costLower()[j], ranging.costUpper()[j], cost -> {
                return problem.withObjective(with(problem.cost(), column, cost), problem.quadratic(), 0, false);
            });
        }
        double[] activity = problem.matrix().times(answer.x());
        for (int i = 0; i < problem.rows(); i++) {
            int row = i;
            double[] lower = problem.rowLower();
            double[] upper = problem.rowUpper();
            double lead = (upper[i] - activity[i]) - (activity[i] - lower[i]);
            boolean equation = lower[i] == upper[i];
            // Midway between two bounds, rounding decides which is nearer.
            boolean onLower = Math.abs(lead) > 1e-9 ? lead > 0 : ranging.boundLower()[i] == -INF;
            if (lower[i] == -INF && upper[i] == INF) {
                assertArrayEquals(of(-INF, INF), of(ranging.boundLower()[i], ranging.boundUpper()[i]));
                continue;
            }
            assertEnds(
                    vertex,
                    onLower ? lower[i] : upper[i],
                    ranging.boundLower()[i],
                    ranging.boundUpper()[i],
                    bound -> problem.withRowBounds(
                            equation || onLower ? with(lower, row, bound) : lower,
                            equation || !onLower ? with(upper, row, bound) : upper));
        }
    }

    private static void assertEnds(Vertex vertex, double now, double low, double high, DoubleFunction<Problem> at) {
        assertTrue(low <= now && now <= high);
        for (int side = -1; side <= 1; side += 2) {
            double end = side < 0 ? low : high;
            double inside = Double.isFinite(end) ? end + 1e-3 * (now - end) : now + side * 1e3 * (1 + Math.abs(now));
            assertEquals(true, staysOptimal(at.apply(inside), vertex), inside + " in " + low + " to " + high);
            if (Double.isFinite(end)) {
                double outside = end + side * 1e-3 * (1 + Math.abs(end));
                assertEquals(false, staysOptimal(at.apply(outside), vertex), outside + " past " + end);
            }
        }
    }

    /** The primal method changes nothing, not even the side of a column, without counting an iteration. */
    private static boolean staysOptimal(Problem problem, Vertex vertex) {
        for (int i = 0; i < problem.rows(); i++) {
            if (problem.rowLower()[i] > problem.rowUpper()[i]) {
                return false;
            }
        }
        SimplexSettings exact = new SimplexSettings(PricingRule.DANTZIG, true, false, 1e-9);
        return Solves.PRIMAL.solve(problem, vertex, exact, new Journal(0, null)).ending() == Ending.OPTIMAL;
    }

    private static double[] with(double[] values, int position, double value) {
        double[] changed = Arrays.copyOf(values, values.length);
        changed[position] = value;
        return changed;
    }
}
