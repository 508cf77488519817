package dev.fairway.presolve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.check.Checker;
import dev.fairway.check.Finding;
import dev.fairway.ipm.InteriorPoint;
import dev.fairway.ipm.Referee;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.newton.BackEnds;
import dev.fairway.newton.Engine;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.simplex.Simplex;
import dev.fairway.simplex.SimplexSettings;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Solves what presolve leaves, and judges the restored answer on the original. */
final class RoundTrip {
    static final Control CONTROL = Control.unlimited(1);

    private static final double TOLERANCE = 1e-6;

    private RoundTrip() {}

    static Answer simplex(Problem problem) {
        return Simplex.dual(problem, null, SimplexSettings.DEFAULT, CONTROL, Journal.unlimited());
    }

    /** An optimum without a basis or exact zeros. The method goes on until its answer is accepted. */
    static Answer interior(Problem problem, Predicate<Answer> accepted) {
        if (problem.columns() == 0 && problem.rows() == 0) {
            return Answer.optimal(new double[0], new double[0]);
        }
        Referee referee = claim -> accepted.test(claim) ? Referee.Grade.CLEAR : Referee.Grade.FAILS;
        Engine engine = new Engine(BackEnds.javaOnly(), CONTROL);
        return InteriorPoint.prepare(problem, false, engine).solve(1e-9, referee, Journal.unlimited());
    }

    static Answer verify(Problem problem, Presolve.Goal goal) {
        return verify(problem, Presolve.reduce(problem, goal, CONTROL));
    }

    /** The checked answer. An optimum is restored both with and without its basis. */
    static Answer verify(Problem problem, Reduction reduction) {
        Answer verdict = reduction.verdict();
        Answer ofReduced = verdict != null ? verdict : simplex(reduction.reduced());
        Answer answer = verdict != null ? verdict : reduction.restore(ofReduced);
        answer = withFeasiblePoint(problem, answer);
        // A postsolved basis is only solved precisely afterwards, so it is judged apart from its point.
        assertHolds(problem, answer.withVertex(null));
        if (answer.ending() == Ending.OPTIMAL) {
            assertHolds(problem, reduction.restore(ofReduced.withVertex(null)));
            double objective = problem.objective(answer.x());
            assertEquals(objective, reduction.reduced().objective(ofReduced.x()), 1e-8 * (1 + Math.abs(objective)));
            assertOptimalBasis(problem, answer);
        }
        return answer;
    }

    /** A ray gets a point of the whole problem, or gives way to the proof that there is none. */
    static Answer withFeasiblePoint(Problem problem, Answer answer) {
        if (answer.ending() != Ending.UNBOUNDED) {
            return answer;
        }
        Answer point = simplex(problem.withoutObjective());
        return point.ending() == Ending.OPTIMAL ? answer.withPoint(point.x(), null) : point;
    }

    /** What one rule makes of a problem. */
    static Reduction reduce(Problem problem, Consumer<Draft> rule) {
        Draft draft = new Draft(problem, Presolve.Goal.VERTEX, CONTROL);
        rule.accept(draft);
        return new Reduction(problem, draft);
    }

    static boolean holds(Problem problem, Answer answer) {
        return new Checker(problem).check(answer).holds();
    }

    static void assertHolds(Problem problem, Answer answer) {
        Finding finding = new Checker(problem).check(answer);
        assertTrue(finding.holds(), answer.ending() + ": " + finding.reason());
    }

    private static void assertOptimalBasis(Problem problem, Answer answer) {
        Vertex vertex = answer.vertex();
        assertNotNull(vertex);
        double[] x = answer.x();
        double[] z = problem.reducedCosts(x, answer.y());
        double[] activity = problem.matrix().times(x);
        int basic = countBasic(vertex.columns(), x, z, problem.columnLower(), problem.columnUpper())
                + countBasic(vertex.rows(), activity, answer.y(), problem.rowLower(), problem.rowUpper());
        assertEquals(problem.rows(), basic);
        // A singular basis would be repaired, and the message would say so.
        Answer again = Simplex.primal(problem, vertex, SimplexSettings.DEFAULT, CONTROL, Journal.unlimited());
        assertEquals("", again.message());
    }

    private static int countBasic(
            byte[] states, double[] values, double[] multipliers, double[] lower, double[] upper) {
        int basic = 0;
        for (int k = 0; k < states.length; k++) {
            if (states[k] == Vertex.BASIC) {
                basic++;
            } else {
                double rest = new Interval(lower[k], upper[k]).at(states[k]);
                assertTrue(Double.isFinite(rest));
                assertEquals(rest, values[k], TOLERANCE * (1 + Math.abs(rest)));
            }
            assertTrue(states[k] != Vertex.FREE || (lower[k] == Double.NEGATIVE_INFINITY && upper[k] == -lower[k]));
            assertTrue(multipliers[k] <= TOLERANCE || states[k] == Vertex.AT_LOWER, "positive multiplier " + k);
            assertTrue(multipliers[k] >= -TOLERANCE || states[k] == Vertex.AT_UPPER, "negative multiplier " + k);
        }
        return basic;
    }
}
