package dev.fairway.activeset;

import static dev.fairway.testing.Verdicts.assertProved;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Accuracy;
import dev.fairway.Fairway;
import dev.fairway.Matrix;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.Variable;
import dev.fairway.sparse.Vectors;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Quadratic programs end on their exact optimum, or with the right verdict, whatever their units. */
class QuadraticFinishTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final double[] BOXES = {INF, 1e6, 1e9};

    @Property(tries = 600, seed = "1", shrinking = ShrinkingMode.OFF)
    void aPlantedOptimumIsFoundToRounding(@ForAll long seed, @ForAll boolean definite, @ForAll boolean presolve) {
        Random random = new Random(~seed);
        PlantedProgram planted = new PlantedProgram(seed, BOXES[random.nextInt(BOXES.length)], definite);
        double[] unit = random.ints(planted.x.length, -20, 21)
                .mapToDouble(e -> Math.scalb(1.0, e))
                .toArray();
        double weight = Math.scalb(random.nextBoolean() ? 1.0 : -1.0, random.nextInt(81) - 40);
        double constant = random.nextBoolean() ? 0 : 1e9;
        Result result = Fairway.solve(
                planted.model(unit, weight, weight * constant),
                Options.defaults().withPresolve(presolve));
        assertProved(Status.OPTIMAL, result);
        assertEquals(Accuracy.ROUNDING, result.accuracy().orElseThrow(), result.attempts()::toString);
        assertFalse(result.decidingAttempt().orElseThrow().message().matches(".*(feasibility|ray).*"));
        double allowed = 1e-8 * (1 + Math.abs(planted.optimum)) + Math.ulp(constant);
        assertEquals(planted.optimum + constant, result.objective() / weight, allowed);
        for (int j = 0; definite && j < unit.length; j++) {
            assertEquals(planted.x[j], result.values()[j] * unit[j], 1e-11 * Math.abs(planted.x[j]));
        }
    }

    @Test
    void theOptionsDecideWhetherItRuns() {
        Model model = squares(new double[] {0, -1}, new double[] {2, 0}, new double[] {0, 2});
        Options named = Options.defaults().withMethod(Method.MEHROTRA).withPresolve(false);
        Options auto = Options.defaults().withPresolve(false);
        for (Options options : new Options[] {auto, named.withCrossover(true)}) {
            Result result = Fairway.solve(model, options);
            assertArrayEquals(new double[] {0, 0.5}, result.values());
            assertTrue(wasFinished(result));
        }
        for (Options options : new Options[] {named, auto.withCrossover(false)}) {
            Result result = Fairway.solve(model, options);
            assertEquals(-0.25, result.objective(), 1e-7);
            assertFalse(wasFinished(result));
        }
    }

    @Test
    void aSlightSlopeAlongAFlatDirectionIsFollowed() {
        for (double slope : new double[] {1e-3, 1e-6, 1e-9}) {
            Model open = squares(
                    new double[] {-slope, 0, -40}, new double[] {1, -1, 0}, new double[] {-1, 1, 0}, new double[] {
                        0, 0, 1
                    });
            assertProved(Status.UNBOUNDED, Fairway.solve(open));
            Result closed = Fairway.solve(open.withBounds(open.variables().get(1), 0, 1e8));
            assertEquals(-800 - slope * 1e8 - slope * slope / 2, closed.objective(), 1e-7);
            assertEquals(1e8, closed.values()[1]);
        }
    }

    @Test
    void aShortageOfOneInBillionsIsInfeasible() {
        ModelBuilder builder = Model.builder();
        Variable a = builder.variable("a", 0, 1e9);
        Variable b = builder.variable("b", 0, 1e9);
        builder.atLeast("need", a.plus(b), 2e9 + 1);
        Model model = builder.minimise(a.plus(2, b)).addToObjective(1e-8, a, a).build();
        assertProved(Status.INFEASIBLE, Fairway.solve(model));
        assertProved(Status.INFEASIBLE, Fairway.solve(model, Options.defaults().withPresolve(false)));
    }

    @Test
    void convexityDoesNotDependOnUnits() {
        double[] none = {0, 0};
        assertEquals(
                Status.ERROR,
                Fairway.solve(squares(none, new double[] {1e9, 0}, new double[] {0, -1e-9}))
                        .status());
        assertEquals(
                Status.ERROR,
                Fairway.solve(squares(none, new double[] {1e9, 1e-9}, new double[] {1e-9, 0}))
                        .status());
        assertEquals(
                Status.ERROR,
                Fairway.solve(squares(none, new double[] {1e9, -1.01}, new double[] {-1.01, 1e-9}))
                        .status());
        Result singular = Fairway.solve(squares(new double[] {1, 1}, new double[] {1e9, -1}, new double[] {-1, 1e-9}));
        assertEquals(Status.OPTIMAL, singular.status());
        assertTrue(singular.warnings().isEmpty());
    }

    private static boolean wasFinished(Result result) {
        return result.attempts().stream().anyMatch(attempt -> attempt.message().contains("active set"));
    }

    /** Minimises c'x + x'Qx/2 over x >= 0. */
    private static Model squares(double[] cost, double[]... q) {
        return Model.builder()
                .variables(cost, new double[cost.length], Vectors.filled(cost.length, INF))
                .addToObjective(Matrix.ofRows(q))
                .build();
    }
}
