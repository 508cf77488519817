package dev.fairway.awkward;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fairway.Accuracy;
import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.awkward.ExactSimplex.Truth;
import dev.fairway.model.Ending;
import dev.fairway.testing.Disguise;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/** However an awkward model is written, its verdict and its objective are those of the exact oracle. */
class AwkwardModelsTest {
    /** The oracle takes the data as decimals, and these families magnify the last bit of a double by up to 1e9. */
    private static final Set<Family> SENSITIVE = EnumSet.of(Family.NEAR_PARALLEL, Family.LOSSY_LOOP);

    /** Further, a bound could become infinite, or a shortage so small in its row's units that it is forgiven. */
    private static final int REACH = 12;

    @Property(tries = 500, seed = "1", shrinking = ShrinkingMode.OFF)
    void asWritten(@ForAll Family family, @ForAll long seed) {
        assertRightBothWays(family, seed, family.sketch(seed).model(), 0);
    }

    @Property(tries = 200, seed = "2", shrinking = ShrinkingMode.OFF)
    void byDualSimplex(@ForAll Family family, @ForAll long seed) {
        Options simplex = Options.defaults().withMethod(Method.DUAL_SIMPLEX);
        assertRight(family, seed, Fairway.solve(family.sketch(seed).model(), simplex), 0);
    }

    @Property(tries = 200, seed = "3", shrinking = ShrinkingMode.OFF)
    void withoutPresolve(@ForAll Family family, @ForAll long seed) {
        Options whole = Options.defaults().withPresolve(false);
        assertRight(family, seed, Fairway.solve(family.sketch(seed).model(), whole), 0);
    }

    @Property(tries = 400, seed = "4", shrinking = ShrinkingMode.OFF)
    void permutedAndInOtherUnits(
            @ForAll Family family, @ForAll long seed, @ForAll @IntRange(min = -40, max = 20) int costs) {
        Model model = Disguise.of(Disguise.inUnits(family.sketch(seed).model(), costs, 0), seed, REACH);
        assertRightBothWays(family, seed, model, costs);
    }

    @Property(tries = 200, seed = "5", shrinking = ShrinkingMode.OFF)
    void withAConstant(@ForAll Family family, @ForAll long seed, @ForAll boolean negative) {
        Sketch sketch = family.sketch(seed);
        sketch.constant = negative ? -1e15 : 1e12;
        assertRightBothWays(family, seed, sketch.model(), 0);
    }

    @Property(tries = 200, seed = "6", shrinking = ShrinkingMode.OFF)
    void withARepeatedRow(@ForAll Family family, @ForAll long seed) {
        assertRightBothWays(family, seed, family.sketch(seed).repeatingRow(seed).model(), 0);
    }

    /** By default most of these models go straight to simplex. Asking for crossover sends them the way of larger ones. */
    private static void assertRightBothWays(Family family, long seed, Model model, int costs) {
        Truth truth = ExactSimplex.solve(family.sketch(seed));
        for (Options options : List.of(Options.defaults(), Options.defaults().withCrossover(true))) {
            Result result = Fairway.solve(model, options);
            assertRight(truth, family, result, costs, result.attempts().toString());
        }
    }

    private static void assertRight(Family family, long seed, Result result, int costs) {
        assertRight(
                ExactSimplex.solve(family.sketch(seed)),
                family,
                result,
                costs,
                result.attempts().toString());
    }

    /** The objective is compared without its constant, which would hide any error. */
    static void assertRight(Truth truth, Family family, Result result, int costs, String course) {
        assertEquals(truth.answer().ending().name(), result.status().name(), course);
        assertEquals(Accuracy.ROUNDING, result.accuracy().orElseThrow(), course);
        if (truth.answer().ending() == Ending.OPTIMAL) {
            double[] cost = result.model().costs();
            double[] x = result.values();
            double sum = 0;
            double terms = 0;
            for (int j = 0; j < x.length; j++) {
                sum += cost[j] * x[j];
                terms += Math.abs(cost[j] * x[j]);
            }
            double expected = Math.scalb(truth.objective(), costs);
            double allowed = SENSITIVE.contains(family) ? 1e-6 * terms : 1e-9 * Math.abs(expected) + 1e-14 * terms;
            assertEquals(expected, sum, allowed, course);
            double whole = expected + result.model().constant();
            assertEquals(whole, result.objective(), allowed + 4 * Math.ulp(whole), course);
        }
    }
}
