package dev.fairway.sdp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Fairway;
import dev.fairway.SemidefiniteResult;
import dev.fairway.Status;
import dev.fairway.sparse.Vectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/** Random programs, with dependent and empty matrices among them, judged by the conditions that define each answer. */
class SemidefinitePropertiesTest {

    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void anOptimumIsFeasibleAndComplementary(@ForAll long seed) {
        Planted p = Planted.optimal(seed);
        SemidefiniteResult result = solve(p, Status.OPTIMAL);
        double[][] s = p.combination(-1, result.values());
        double[][] y = p.whole(result.dual());
        assertTrue(Spectra.least(s) >= -1e-6 && Spectra.least(y) >= -1e-9);
        for (int i = 0; i < p.cost.length; i++) {
            assertEquals(p.cost[i], Planted.dot(p.f[i], y), 1e-6 * (1 + Vectors.maxNorm(p.cost)));
        }
        assertEquals(0, Planted.dot(s, y), 1e-6 * (1 + Math.abs(p.optimum)));
        assertEquals(p.optimum, result.objective(), 1e-6 * (1 + Math.abs(p.optimum)));
    }

    @Property(tries = 150, seed = "4", shrinking = ShrinkingMode.OFF)
    void unitsDoNotChangeTheOptimum(@ForAll long seed) {
        Planted p = Planted.optimal(seed).rescaled(1 + Math.floorMod(seed, 6));
        assertEquals(p.optimum, solve(p, Status.OPTIMAL).objective(), 1e-6 * (1 + Math.abs(p.optimum)));
    }

    @Property(tries = 200, seed = "6", shrinking = ShrinkingMode.OFF)
    void theUnitsOfTheCostsAndOfF0ChangeNoAnswer(
            @ForAll long seed,
            @ForAll @IntRange(min = -60, max = 60) int c,
            @ForAll @IntRange(min = -60, max = 60) int f) {
        solve(Planted.infeasible(seed).scaled(c, f), Status.INFEASIBLE);
        solve(Planted.unbounded(seed).scaled(c, f), Status.UNBOUNDED);
        Planted p = Planted.optimal(seed).scaled(c, f);
        double objective = Math.scalb(solve(p, Status.OPTIMAL).objective(), -c - f);
        assertEquals(p.optimum, objective, 1e-6 * (1 + Math.abs(p.optimum)));
    }

    @Property(tries = 150, seed = "5", shrinking = ShrinkingMode.OFF)
    void equationsMayBeWrittenAsPairsOfInequalities(@ForAll long seed) {
        Planted p = Planted.optimal(seed);
        SemidefiniteResult result = Fairway.solve(p.withEquations());
        assertEquals(Status.OPTIMAL, result.status(), result.attempts().toString());
        assertEquals(p.optimum, result.objective(), 1e-6 * (1 + Math.abs(p.optimum)));
    }

    @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
    void anInfeasibleProgramHasItsCertificate(@ForAll long seed) {
        Planted p = Planted.infeasible(seed);
        double[][] y = p.whole(solve(p, Status.INFEASIBLE).farkas().orElseThrow());
        double margin = Planted.dot(p.constant, y);
        assertTrue(margin > 0 && Spectra.least(y) >= -1e-12);
        for (double[][] f : p.f) {
            assertEquals(0, Planted.dot(f, y), 1e-6 * margin);
        }
    }

    @Property(tries = 150, seed = "3", shrinking = ShrinkingMode.OFF)
    void anUnboundedProgramHasAPointAndARay(@ForAll long seed) {
        Planted p = Planted.unbounded(seed);
        SemidefiniteResult result = solve(p, Status.UNBOUNDED);
        double[] ray = result.ray().orElseThrow();
        double descent = -Vectors.dot(p.cost, ray);
        assertTrue(descent > 0 && Spectra.least(p.combination(0, ray)) >= -1e-6 * descent);
        assertTrue(Spectra.least(p.combination(-1, result.values())) >= -1e-6);
    }

    private static SemidefiniteResult solve(Planted p, Status expected) {
        SemidefiniteResult result = Fairway.solve(p.model());
        assertEquals(expected, result.status(), result.attempts().toString());
        return result;
    }
}
