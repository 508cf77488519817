package dev.fairway;

import static dev.fairway.testing.Verdicts.assertOptimum;
import static dev.fairway.testing.Verdicts.assertProved;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a solver keeps, and what its options do. {@code EditedModelsTest} holds its answers against an oracle. */
class SolverTest {
    private static final String WARM = "from the last basis";
    private static final Options DEFAULTS = Options.defaults();

    /** No factorisation of a basis with columns in it fits this. */
    private static final Options NO_NEW_FACTORS = DEFAULTS.withMemoryLimit(1);

    private final ModelBuilder plan = Model.builder();
    private final Variable chairs = plan.variable("chairs");
    private final Variable tables = plan.variable("tables");
    private final Constraint wood = plan.atMost("wood", chairs.plus(3, tables), 90);
    private final Constraint hours = plan.atMost("hours", chairs.times(2).plus(tables), 80);
    private final Model model = plan.maximise(chairs.times(30).plus(50, tables)).build();
    private final Solver solver = new Solver();

    @BeforeEach
    void solveTwice() {
        assertOptimum(1900, solver.solve(model));
        assertWarm(1900, 0, solver.solve(model));
    }

    @Test
    void keepsItsFactorsThroughEditsOfBoundsCostsAndNonbasicColumns() {
        assertWarm(1550, 1, solver.solve(model.withBounds(tables, 0, 10), NO_NEW_FACTORS));
        assertWarm(1900, 1, solver.solve(model, NO_NEW_FACTORS));
        assertWarm(2100, 0, solver.solve(model.withCost(tables, 60), NO_NEW_FACTORS));
        Variable stools = plan.variable("stools");
        plan.setCost(stools, 1).addTerm(wood, 1, stools).addTerm(hours, 1, stools);
        assertWarm(1900, 0, solver.solve(plan.build(), NO_NEW_FACTORS));
        assertWarm(1900, 0, solver.solve(plan.setCoefficient(wood, stools, 2).build(), NO_NEW_FACTORS));
        assertWarm(1900, 0, solver.solve(plan.remove(stools).build(), NO_NEW_FACTORS));
    }

    @Test
    void factorisesAgainWhenABasicColumnChanges() {
        Model changed = model.withCoefficient(wood, tables, 2);
        assertEquals(Status.MEMORY_LIMIT, solver.solve(changed, NO_NEW_FACTORS).status());
        assertWarm(7100.0 / 3, 0, solver.solve(changed));
    }

    @Test
    void followsRowsAndColumnsThatComeAndGo() {
        Constraint cut = plan.atMost("cut", tables, 10);
        assertWarm(1550, 1, solver.solve(plan.build()));
        assertOptimum(1900, solver.solve(plan.remove(cut).build()));
        Result fewer = solver.solve(plan.remove(chairs).build());
        assertOptimum(1500, fewer);
        assertEquals(WARM, fewer.attempts().get(0).message());
    }

    @Test
    void goesOnFromAVerdict() {
        assertProved(Status.INFEASIBLE, solver.solve(model.withBounds(tables, 31, 40)));
        assertProved(Status.INFEASIBLE, solver.solve(model.withBounds(tables, 2, 1)));
        assertOptimum(0, solver.solve(model.withSense(Sense.MINIMISE)));
        assertProved(
                Status.UNBOUNDED, solver.solve(plan.remove(wood).remove(hours).build()));
        assertOptimum(0, solver.solve(Model.builder().build()));
        assertOptimum(1900, solver.solve(model));
    }

    @Test
    void forgivesRoundedData() {
        Result result = solver.solve(model.withBounds(tables, 30.000000001, 40));
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(Accuracy.TOLERANCE, result.accuracy().orElseThrow());
        assertTrue(result.warnings().get(0).startsWith("row 'wood' is missed"), result.warnings()::toString);
        assertOptimum(1900, solver.solve(model));
    }

    @Test
    void stopsAtEachLimitAndKeepsItsBasis() {
        Model cut = model.withBounds(tables, 0, 10);
        Options cancelled = DEFAULTS.withStopSignal(CompletableFuture.completedFuture(null));
        assertEquals(Status.CANCELLED, solver.solve(cut, cancelled).status());
        assertEquals(
                Status.TIME_LIMIT,
                solver.solve(cut, DEFAULTS.withTimeLimit(Duration.ofNanos(1))).status());
        assertEquals(
                Status.ITERATION_LIMIT,
                solver.solve(cut, DEFAULTS.withIterationLimit(0)).status());
        assertWarm(1550, 1, solver.solve(cut));
    }

    @Test
    void goesOnFromWhereALimitStoppedIt() {
        Model large = packing(60, 1);
        Result result = solver.solve(large, DEFAULTS.withIterationLimit(10));
        assertEquals(Status.ITERATION_LIMIT, result.status());
        for (int k = 0; k < 100 && result.status() == Status.ITERATION_LIMIT; k++) {
            assertEquals(10, result.iterations());
            result = solver.solve(large, DEFAULTS.withIterationLimit(10));
        }
        assertOptimum(Fairway.solve(large).objective(), result);
    }

    @Test
    void isCancelledBetweenPivots() {
        CompletableFuture<Void> stop = new CompletableFuture<>();
        Options options = DEFAULTS.withStopSignal(stop).withListener(step -> stop.complete(null));
        Result result = solver.solve(packing(200, 1), options);
        assertEquals(Status.CANCELLED, result.status());
        assertEquals(1, result.attempts().size());
        assertOptimum(1900, solver.solve(model));
    }

    @Test
    void reportsToAListenerAndSurvivesOneThatThrows() {
        List<Double> heard = new ArrayList<>();
        Options throwing = DEFAULTS.withListener(step -> {
            heard.add(step.primalObjective());
            if (step.iteration() == 1) {
                throw new ArithmeticException();
            }
        });
        assertThrows(ArithmeticException.class, () -> solver.solve(model.withBounds(tables, 0, 10), throwing));
        assertEquals(List.of(1900.0, 1550.0), heard);
        assertWarm(1900, 0, solver.solve(model));
    }

    @Test
    void leavesItsBasisAsideWhenTheOptionsOrTheModelCallForAnotherMethod() {
        Result interior = solver.solve(model, DEFAULTS.withCrossover(false));
        assertEquals(Method.MEHROTRA, interior.method());
        assertTrue(interior.basis().isEmpty());
        assertEquals(
                Method.SELF_DUAL,
                solver.solve(model, DEFAULTS.withMethod(Method.SELF_DUAL)).method());
        assertEquals(
                Method.MEHROTRA,
                solver.solve(plan.addToObjective(-1, tables, tables).build()).method());
        assertWarm(1900, 0, solver.solve(model));

        Basis other = Fairway.solve(model.withCost(tables, 1)).basis().orElseThrow();
        assertEquals(1, solver.solve(model, DEFAULTS.withStartBasis(other)).iterations());
    }

    @Test
    void onlyATinyModelUnderTheDefaultsGoesStraightToSimplex() {
        Model tiny = packing(40, 1);
        assertEquals("the model is tiny", Fairway.solve(tiny).attempts().get(0).message());
        assertEquals(Method.MEHROTRA, Fairway.solve(packing(41, 1)).method());
        for (Options options : List.of(
                DEFAULTS.withCrossover(false),
                DEFAULTS.withCrossover(true),
                DEFAULTS.withPresolve(false),
                DEFAULTS.withBackend(Backend.JAVA),
                DEFAULTS.withFactoriser(Factoriser.OWN),
                DEFAULTS.withIterationLimit(1000))) {
            assertEquals(Method.MEHROTRA, Fairway.solve(tiny, options).method());
        }
    }

    @Test
    void ranges() {
        Result ranged = solver.solve(model, DEFAULTS.withRanging(true));
        assertEquals(15, ranged.costRange(tables).lower(), 1e-12);
        assertEquals(90, ranged.costRange(tables).upper(), 1e-12);
    }

    @Test
    void givesUpOnABasisThatIsNoHelp() {
        Result result = solver.solve(packing(900, 1));
        assertProved(Status.OPTIMAL, result);
        assertTrue(result.attempts().get(0).message().startsWith(WARM));
        assertEquals(Status.ITERATION_LIMIT, result.attempts().get(0).status(), result.attempts()::toString);
        assertWarm(result.objective(), 0, solver.solve(result.model()));
    }

    /** The factors are updated and renewed many times over. */
    @Test
    void staysRightAndRepeatsItselfThroughManySolves() {
        Model large = packing(50, 2);
        Solver twin = new Solver();
        Solver other = new Solver();
        Random random = new Random(1);
        for (int k = 0; k < 300; k++) {
            Variable x = large.variables().get(random.nextInt(100));
            large = k % 2 == 0 ? large.withBounds(x, 0, random.nextDouble()) : large.withCost(x, -random.nextInt(20));
            Result result = twin.solve(large);
            assertProved(Status.OPTIMAL, result);
            assertFalse(k > 0 && result.attempts().size() > 1, result.attempts()::toString);
            assertArrayEquals(result.values(), other.solve(large).values());
        }
        assertOptimum(Fairway.solve(large).objective(), twin.solve(large));
    }

    private static Model packing(int rows, long seed) {
        Random random = new Random(seed);
        ModelBuilder builder = Model.builder();
        Variable[] x = builder.variableArray("x", 2 * rows, 0, 10);
        for (Variable each : x) {
            builder.setCost(each, -1 - random.nextInt(20));
        }
        for (int i = 0; i < rows; i++) {
            Constraint row = builder.atMost(Expression.zero(), 20 + random.nextInt(80));
            for (int k = 0; k < 20; k++) {
                builder.addTerm(row, 1 + random.nextInt(9), x[random.nextInt(x.length)]);
            }
        }
        return builder.build();
    }

    private static void assertWarm(double objective, int pivots, Result result) {
        assertOptimum(objective, result);
        assertEquals(
                List.of(WARM), result.attempts().stream().map(Attempt::message).toList());
        assertEquals(pivots, result.iterations());
        assertEquals(Accuracy.ROUNDING, result.accuracy().orElseThrow());
    }
}
