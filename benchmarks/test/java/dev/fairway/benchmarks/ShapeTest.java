package dev.fairway.benchmarks;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ShapeTest {
    private static final int SIZE = 3;

    @Test
    void everyShapeHasAnOptimumThatOjAlgoConfirms() {
        for (Shape shape : Shape.values()) {
            Model model = switch (shape) {
                case MULTICOMMODITY -> Shape.grid(4, SIZE);
                case REGRESSION, FITTING -> shape.generate(50, 1);
                default -> shape.generate(SIZE, 1);
            };
            Result result = Fairway.solve(model.withoutAnalysis(), Models.options("java"));
            assertEquals(Status.OPTIMAL, result.status(), shape.label());
            assertTrue(result.objective() > 0.1, shape.label());
            assertEquals(
                    new OjAlgo(model).solve(Duration.ofMinutes(1)).objective(),
                    result.objective(),
                    1e-6 * result.objective(),
                    shape.label());
        }
    }

    @Test
    void theSeedDecidesTheModel() {
        for (Shape shape : Shape.values()) {
            assertArrayEquals(numbers(shape.generate(SIZE, 1)), numbers(shape.generate(SIZE, 1)));
            assertFalse(Arrays.deepEquals(numbers(shape.generate(SIZE, 1)), numbers(shape.generate(SIZE, 2))));
        }
    }

    @Test
    void aFreshModelForgetsItsAnalysis() {
        Model model = Shape.grid(4, SIZE);
        Options options = Models.options("java");
        Fairway.solve(model, options);
        assertTrue(Models.reusedAnalysis(Fairway.solve(model, options)));
        assertFalse(Models.reusedAnalysis(Fairway.solve(model.withoutAnalysis(), options)));
    }

    private static double[][] numbers(Model model) {
        return new double[][] {model.costs(), model.matrix().values(), model.constraintUpperBounds()};
    }
}
