package dev.fairway.classic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.check.Certificate;
import dev.fairway.check.Checker;
import dev.fairway.check.Finding;
import dev.fairway.ipm.Referee.Grade;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.newton.BackEnds;
import dev.fairway.newton.Engine;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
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
        assertEquals(Ending.OPTIMAL, answer.ending(), answer.message());
        assertTrue(new Checker(problem, TOLERANCE).check(answer).holds());
        double optimum = problem.objective(planted.x());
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

    private static Grade grade(Problem problem, Answer claim) {
        if (claim.ending() == Ending.UNBOUNDED) {
            return Certificate.ray(new Checker(problem), claim.proof()).holds() ? Grade.CLEAR : Grade.FAILS;
        }
        Finding finding = new Checker(problem, TOLERANCE).check(claim);
        if (!finding.holds()) {
            return Grade.FAILS;
        }
        return Math.max(finding.primal(), finding.dual()) > TOLERANCE ? Grade.PASSES : Grade.CLEAR;
    }
}
