package dev.fairway.awkward;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.model.Problem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A named interior method has no basis to finish on. Its verdict and objective must still be the exact oracle's. */
class InteriorMethodsTest {
    private static final double ACCURACY = 1e-6;

    @ParameterizedTest
    @EnumSource(names = {"MEHROTRA", "SELF_DUAL"})
    void aProductionMethodIsRightAndSeldomStops(Method method) {
        assertTrue(stops(method, 8) <= Family.values().length * 8 / 50);
    }

    @ParameterizedTest
    @EnumSource(names = {"PRIMAL_DUAL", "LONG_STEP", "POTENTIAL", "AFFINE", "DUAL_AFFINE", "KARMARKAR"})
    void aTextbookMethodIsRightOrStops(Method method) {
        assertTrue(stops(method, 3) <= Family.values().length * 3 / 2);
    }

    private static int stops(Method method, int seeds) {
        Options options =
                Options.defaults().withMethod(method).withPresolve(false).withThreads(1);
        int stops = 0;
        for (Family family : Family.values()) {
            for (int seed = 0; seed < seeds; seed++) {
                Sketch sketch = family.sketch(seed);
                Problem problem = sketch.problem();
                Result result = Fairway.solve(Sketch.model(problem), options);
                if (result.status() == Status.NUMERICAL_FAILURE) {
                    stops++;
                    continue;
                }
                ExactSimplex.Truth truth = ExactSimplex.solve(sketch);
                String name = family + " " + seed;
                assertEquals(truth.answer().ending().name(), result.status().name(), name);
                if (result.status() == Status.OPTIMAL) {
                    double size = truth.objective() == 0 ? ACCURACY : Math.abs(truth.objective());
                    double allowed = ACCURACY * size + 4 * Math.ulp(problem.constant());
                    assertEquals(truth.objective() + problem.constant(), result.objective(), allowed, name);
                }
            }
        }
        return stops;
    }
}
