package dev.fairway;

import static dev.fairway.testing.Problems.INF;
import static dev.fairway.testing.Problems.of;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.testing.TestData;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CentralPointTest {
    private static final Options OPTIONS = Options.defaults();

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 10, 1, 0.1, 1e-3, 1e-6})
    void thePathOfTheWorkedExample(double mu) {
        double x2 = (1 + 3 * mu - Math.sqrt(1 + 2 * mu + 9 * mu * mu)) / 2;
        CentralPoint point = Fairway.centralPoint(simplex(), mu, OPTIONS);
        assertArrayEquals(of((1 - x2) / 2, x2, (1 - x2) / 2), point.values(), 1e-10);
        assertEquals(x2, point.objective(), 1e-10);
    }

    @Test
    void thePathRunsFromTheAnalyticCentreToTheCentreOfTheOptimalFace() {
        double[] thirds = of(1.0 / 3, 1.0 / 3, 1.0 / 3);
        assertArrayEquals(thirds, Fairway.analyticCentre(simplex(), OPTIONS).values(), 1e-12);
        assertArrayEquals(thirds, Fairway.centralPoint(simplex(), 1e30, OPTIONS).values(), 1e-12);
        assertArrayEquals(
                of(0.5, 0, 0.5), Fairway.centralPoint(simplex(), 1e-12, OPTIONS).values(), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {100, 1, 1e-4})
    void theBarrierIsStationaryWithEveryKindOfBound(double mu) {
        ModelBuilder builder = Model.builder();
        Variable free = builder.variable("free", -INF, INF);
        Variable boxed = builder.variable("boxed", -2, 30);
        Variable below = builder.variable("below", -INF, 4);
        Variable fixed = builder.variable("fixed", 1, 1);
        Constraint range = builder.between("range", -5, free.times(10).plus(boxed), 7);
        Constraint floor = builder.atLeast("floor", below.plus(free).plus(fixed), -3);
        builder.maximise(free.plus(2, boxed).minus(below));
        CentralPoint point = Fairway.centralPoint(builder.build(), mu, OPTIONS);
        double[] x = point.values();
        double rangeDual = mu / (7 - 10 * x[0] - x[1]) - mu / (10 * x[0] + x[1] + 5);
        double floorDual = -mu / (x[2] + x[0] + 4);
        assertEquals(rangeDual, point.duals()[range.index()], 1e-7);
        assertEquals(floorDual, point.duals()[floor.index()], 1e-7);
        assertEquals(1, 10 * rangeDual + floorDual, 1e-7);
        assertEquals(2, rangeDual + mu / (30 - x[1]) - mu / (x[1] + 2), 1e-7);
        assertEquals(-1, floorDual + mu / (4 - x[2]), 1e-7);
        assertEquals(1, point.value(fixed));
    }

    @Test
    void theGapOnTheRealPathIsMuForEachBound() throws IOException {
        Model afiro = Fairway.read(TestData.problem("netlib", "afiro").file());
        CentralPoint point = Fairway.centralPoint(afiro, 0.01, OPTIONS);
        double dualObjective = 0;
        for (Constraint row : afiro.constraints()) {
            dualObjective += point.duals()[row.index()] * afiro.bounds(row).upper();
        }
        assertEquals(0.01 * (32 + 19), point.objective() - dualObjective, 1e-8);
    }

    @Test
    void aPointThatDoesNotExistIsNotMadeUp() throws IOException {
        for (String name : new String[] {"no_interior", "unbounded", "barely_infeasible", "unbounded_optimal_face"}) {
            Model model = Fairway.read(TestData.smallCase("solve/" + name + ".mps"));
            CentralPoint point = Fairway.centralPoint(model, 1, OPTIONS);
            assertEquals(Status.NUMERICAL_FAILURE, point.status(), name);
            assertTrue(point.message().contains("exists only with"));
            assertThrows(IllegalStateException.class, point::values);
            assertEquals(
                    Status.NUMERICAL_FAILURE,
                    Fairway.analyticCentre(model, OPTIONS).status(),
                    name);
        }
    }

    @Test
    void limitsAndBadArguments() {
        Model model = simplex();
        assertEquals(
                Status.ITERATION_LIMIT,
                Fairway.centralPoint(model, 1e-3, OPTIONS.withIterationLimit(1)).status());
        assertThrows(IllegalArgumentException.class, () -> Fairway.centralPoint(model, 0, OPTIONS));
        Variable x1 = model.variable("x1");
        assertEquals(
                Status.INFEASIBLE,
                Fairway.analyticCentre(model.withBounds(x1, 2, 1), OPTIONS).status());
        Model quadratic = model.toBuilder().addToObjective(1, x1, x1).build();
        assertEquals(Status.ERROR, Fairway.centralPoint(quadratic, 1, OPTIONS).status());
    }

    private static Model simplex() {
        ModelBuilder builder = Model.builder();
        Variable x1 = builder.variable("x1");
        Variable x2 = builder.variable("x2");
        builder.exactly("sum", x1.plus(x2).plus(builder.variable("x3")), 1);
        return builder.minimise(x2).build();
    }
}
