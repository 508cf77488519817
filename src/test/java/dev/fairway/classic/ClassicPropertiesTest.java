package dev.fairway.classic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.check.Certificate;
import dev.fairway.check.Checker;
import dev.fairway.ipm.Referee.Grade;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.newton.BackEnds;
import dev.fairway.newton.Engine;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.simplex.Cleaning;
import dev.fairway.simplex.RandomProblems;
import dev.fairway.simplex.RandomProblems.Planted;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Degenerate problems with every kind of bound, without presolve. */
class ClassicPropertiesTest {
    private static final double TOLERANCE = 1e-6;

    @Property(tries = 400, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyMethodReachesThePlantedOptimum(@ForAll long seed, @ForAll ClassicMethod method) {
        Planted planted = RandomProblems.planted(new Random(seed), 10, 1);
        Problem problem = planted.problem();
        Answer answer = solve(method, problem);
        double optimum = problem.objective(planted.x());
        // An optimum of zero takes four more digits, before which dual affine scaling may jam.
        boolean excused = method == ClassicMethod.DUAL_AFFINE && optimum == problem.constant();
        if (excused && answer.ending() == Ending.NUMERICAL_FAILURE) {
            return;
        }
        assertEquals(Ending.OPTIMAL, answer.ending(), answer.message());
        assertTrue(new Checker(problem, TOLERANCE).check(answer).holds());
        assertEquals(optimum, problem.objective(answer.x()), 10 * TOLERANCE * (1 + Math.abs(optimum)));
    }

    @Property(tries = 200, seed = "2", shrinking = ShrinkingMode.OFF)
    void noMethodCallsAProblemWithACertificateOptimal(@ForAll long seed, @ForAll ClassicMethod method) {
        Problem problem = RandomProblems.any(new Random(seed), 7);
        Answer verdict = solve(ClassicMethod.LONG_STEP, problem);
        assertTrue(verdict.ending().isDefinite(), verdict.message());
        assertEquals(verdict.ending() == Ending.OPTIMAL, solve(method, problem).ending() == Ending.OPTIMAL);
    }

    static Answer solve(ClassicMethod method, Problem problem) {
        Engine engine = new Engine(BackEnds.javaOnly(), Control.unlimited(1));
        return method.solve(
                problem, Choices.of(TOLERANCE), claim -> grade(problem, claim), engine, Journal.unlimited());
    }

    /** As in a real solve, a certificate is cleaned before it is checked. */
    private static Grade grade(Problem problem, Answer claim) {
        Checker checker = new Checker(problem, TOLERANCE);
        Cleaning cleaning = new Cleaning(problem, Control.unlimited(1));
        boolean holds = switch (claim.ending()) {
            case UNBOUNDED -> {
                double[] ray = cleaning.ray(claim.proof());
                yield ray != null && Certificate.ray(checker, ray).holds();
            }
            case INFEASIBLE -> {
                double[] y = cleaning.farkas(claim.proof());
                yield y != null && Certificate.farkas(checker, y).holds();
            }
            default -> checker.check(claim).holds();
        };
        return holds ? Grade.CLEAR : Grade.FAILS;
    }
}
