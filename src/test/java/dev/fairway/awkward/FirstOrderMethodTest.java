package dev.fairway.awkward;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.model.Problem;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** The first-order method may stop on an awkward model. Any verdict and objective must be the exact oracle's. */
class FirstOrderMethodTest {
    private static final double TOLERANCE = 1e-6;
    private static final Options PDLP = Options.defaults()
            .withMethod(Method.PDLP)
            .withTolerance(TOLERANCE)
            .withIterationLimit(30_000)
            .withThreads(1);

    @StatisticsReport(onFailureOnly = true)
    @Property(tries = 200, seed = "1")
    void itIsRightOrStops(@ForAll Family family, @ForAll @IntRange(max = 1000) int seed, @ForAll boolean presolve) {
        Sketch sketch = family.sketch(seed);
        Problem problem = sketch.problem();
        Result result = Fairway.solve(Sketch.model(problem), PDLP.withPresolve(presolve));
        boolean stopped = result.status() == Status.ITERATION_LIMIT || result.status() == Status.NUMERICAL_FAILURE;
        Statistics.label("stopped").collect(stopped);
        Statistics.label("stopped").coverage(coverage -> coverage.check(false).percentage(share -> share > 60));
        if (stopped) {
            return;
        }
        ExactSimplex.Truth truth = ExactSimplex.solve(sketch);
        assertEquals(truth.answer().ending().name(), result.status().name());
        if (result.status() == Status.OPTIMAL) {
            double size = truth.objective() == 0 ? TOLERANCE : Math.abs(truth.objective());
            double allowed = TOLERANCE * size + 4 * Math.ulp(problem.constant());
            assertEquals(truth.objective() + problem.constant(), result.objective(), allowed);
        }
    }
}
