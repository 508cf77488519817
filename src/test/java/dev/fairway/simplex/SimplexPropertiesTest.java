package dev.fairway.simplex;

import static dev.fairway.simplex.Solves.assertOptimal;
import static dev.fairway.simplex.Solves.assertProved;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fairway.model.Answer;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.simplex.RandomProblems.Planted;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class SimplexPropertiesTest {

    @Property(tries = 1500, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyRuleProvesItsVerdict(@ForAll long seed, @ForAll PricingRule pricing, @ForAll boolean perturb) {
        Random random = new Random(seed);
        Problem problem = RandomProblems.any(random, 25);
        SimplexSettings settings = new SimplexSettings(pricing, random.nextBoolean(), perturb, 1e-8);
        Answer dual = Solves.DUAL.solve(problem, null, settings, Journal.unlimited());
        Answer primal = Solves.PRIMAL.solve(problem, null, settings, Journal.unlimited());
        assertProved(problem, dual);
        assertProved(problem, primal);
        assertEquals(dual.ending(), primal.ending());
    }

    @Property(tries = 600, seed = "2", shrinking = ShrinkingMode.OFF)
    void badlyScaledProblemsReachThePlantedOptimum(@ForAll long seed, @ForAll Solves method) {
        Planted planted = RandomProblems.planted(new Random(seed), 60, 4);
        Problem problem = planted.problem();
        assertOptimal(problem, method.solve(problem), problem.objective(planted.x()));
    }

    @Property(tries = 1000, seed = "3", shrinking = ShrinkingMode.OFF)
    void anyStatesAreAUsableStart(@ForAll long seed, @ForAll Solves method) {
        Random random = new Random(seed);
        Problem problem = RandomProblems.any(random, 25);
        Vertex start = new Vertex(states(random, problem.columns()), states(random, problem.rows()));
        assertProved(problem, method.solve(problem, start, SimplexSettings.DEFAULT, Journal.unlimited()));
    }

    @Property(tries = 1000, seed = "4", shrinking = ShrinkingMode.OFF)
    void crossoverReachesAVertexFromPointsOfAnyAccuracy(@ForAll long seed) {
        Random random = new Random(seed);
        Planted planted = RandomProblems.planted(random, 40, random.nextInt(3));
        double noise = new double[] {0, 1e-9, 1e-4, 1, Double.NaN}[random.nextInt(5)];
        Problem problem = planted.problem();
        Answer answer = new SimplexRun(problem, SimplexSettings.DEFAULT, Control.unlimited(1))
                .crossOver(
                        blurred(planted.x(), noise, random), blurred(planted.y(), noise, random), Journal.unlimited())
                .finish();
        assertOptimal(problem, answer, problem.objective(planted.x()));
    }

    private static double[] blurred(double[] values, double noise, Random random) {
        double[] result = values.clone();
        for (int k = 0; k < result.length; k++) {
            result[k] += noise * random.nextGaussian();
        }
        return result;
    }

    private static byte[] states(Random random, int count) {
        byte[] states = new byte[Math.max(0, count + random.nextInt(3) - 1)];
        for (int k = 0; k < states.length; k++) {
            states[k] = random.nextBoolean() ? Vertex.BASIC : (byte) random.nextInt(4);
        }
        return states;
    }
}
