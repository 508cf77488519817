package dev.fairway.interop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fairway.Fairway;
import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Sense;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.netio.CharacterRing;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.structure.Access1D;

class FairwayIntegrationTest {
    /** -Dfairway.all=true takes the whole of Netlib. */
    private static final int MOST_NONZEROS = Boolean.getBoolean("fairway.all") ? Integer.MAX_VALUE : 1500;

    private final Optimisation.Environment environment = Optimisation.newEnvironment();

    FairwayIntegrationTest() {
        environment.addIntegration(new FairwayIntegration());
    }

    /** One row of each kind, all active, on scales that ojAlgo adjusts. */
    private static ExpressionsBasedModel mixed(Optimisation.Environment environment, Optimisation.Sense sense) {
        ExpressionsBasedModel model = environment.newModel();
        double sign = sense == Optimisation.Sense.MIN ? 1 : -1;
        Variable[] x = Arrays.stream(new double[] {1, 2, -1, 10, 5, -3})
                .mapToObj(cost -> model.addVariable().lower(0).weight(sign * cost))
                .toArray(Variable[]::new);
        model.addExpression("low")
                .lower(4000)
                .set(x[0], 1000)
                .set(x[1], 1000)
                .set(x[3], 1000)
                .set(x[2], -100);
        model.addExpression("high").upper(0.06).set(x[2], 0.01).set(x[1], 0.01).set(x[3], 0.01);
        model.addExpression("level").level(3).set(x[4], 1).set(x[1], 0.1).set(x[3], 0.1);
        model.addExpression("range")
                .lower(-5)
                .upper(2)
                .set(x[5], 1)
                .set(x[1], 1)
                .set(x[3], 1);
        return model;
    }

    private static Map<String, Double> duals(Optimisation.Result result) {
        Map<String, Double> duals = new TreeMap<>();
        result.getDualValues()
                .forEach(dual -> duals.put(
                        dual.getKey().getKey().getName() + " " + dual.getKey().getValue(), dual.doubleValue()));
        return duals;
    }

    private ExpressionsBasedModel copyOf(Model source) {
        ExpressionsBasedModel model = environment.newModel();
        double[] costs = source.costs();
        Variable[] x = source.variables().stream()
                .map(v -> bounded(model.addVariable(v.name()), source.bounds(v)).weight(costs[v.index()]))
                .toArray(Variable[]::new);
        Expression[] rows = source.constraints().stream()
                .map(row -> bounded(model.addExpression(row.name()), source.bounds(row)))
                .toArray(Expression[]::new);
        Matrix a = source.matrix();
        int[] start = a.columnStarts();
        int[] row = a.rowIndices();
        double[] value = a.values();
        for (int j = 0; j < x.length; j++) {
            for (int p = start[j]; p < start[j + 1]; p++) {
                rows[row[p]].set(x[j], value[p]);
            }
        }
        return model;
    }

    private static <T extends ModelEntity<T>> T bounded(T entity, dev.fairway.Range range) {
        return entity.lower(Double.isFinite(range.lower()) ? (Double) range.lower() : null)
                .upper(Double.isFinite(range.upper()) ? (Double) range.upper() : null);
    }

    @TestFactory
    Stream<DynamicTest> netlibMatchesItsReference() {
        return TestData.set("netlib").stream()
                .filter(problem -> problem.nonzeros() <= MOST_NONZEROS)
                .map(problem -> dynamicTest(problem.name(), () -> assertMatches(problem)));
    }

    private void assertMatches(TestData.Reference problem) throws IOException {
        Model source = Fairway.read(problem.file());
        ExpressionsBasedModel model = copyOf(source);
        CharacterRing.RingLogger log = CharacterRing.newRingLogger();
        model.options.logger_appender = log;
        Optimisation.Result result = source.sense() == Sense.MAXIMISE ? model.maximise() : model.minimise();
        StringBuilder heard = new StringBuilder();
        log.flush(heard);
        assertTrue(heard.toString().contains("Fairway: optimal"), result.getState() + ", after: " + heard);
        assertEquals(State.OPTIMAL, result.getState());
        double optimum = problem.objective();
        assertEquals(optimum, result.getValue() + source.constant(), 1e-8 * (1 + Math.abs(optimum)));
    }

    @ParameterizedTest
    @EnumSource(Optimisation.Sense.class)
    void dualsAndReducedCostsAreThoseOfOjAlgosOwnSimplex(Optimisation.Sense sense) {
        Optimisation.Result expected = sense.solve(mixed(Optimisation.newEnvironment(), sense));
        ExpressionsBasedModel model = mixed(environment, sense);
        Optimisation.Result actual = sense.solve(model);
        assertTrue(model.validate(actual));
        assertEquals(expected.getValue(), actual.getValue(), 1e-10);
        assertEquals(duals(expected).keySet(), duals(actual).keySet());
        duals(expected)
                .forEach((key, value) -> assertEquals(value, duals(actual).get(key), 1e-9, key));
        assertEquals(90, duals(actual).get("high UPPER"), 1e-9);
        Access1D<?> bare = actual.getDualSolution().orElseThrow().get();
        for (int k = 0; k < bare.size(); k++) {
            assertEquals(actual.getDualValues().get(k).doubleValue(), bare.doubleValue(k), 1e-12);
        }
        Access1D<?> reduced = expected.getReducedGradient().orElseThrow().get();
        for (int j = 0; j < reduced.size(); j++) {
            assertEquals(
                    reduced.doubleValue(j),
                    actual.getReducedGradient().orElseThrow().get().doubleValue(j),
                    1e-9);
        }
    }

    /** The gradient of x^2 + xy + y^2 + z^2 at (2, 2, 3) is (6, 6, 6). */
    @ParameterizedTest
    @EnumSource(Optimisation.Sense.class)
    void aConvexQuadraticHasItsOptimumAndMultiplier(Optimisation.Sense sense) {
        ExpressionsBasedModel model = environment.newModel();
        Variable x = model.addVariable();
        Variable y = model.addVariable();
        Variable z = model.addVariable();
        int sign = sense == Optimisation.Sense.MIN ? 1 : -1;
        model.addExpression()
                .weight(sign)
                .set(x, x, 1)
                .set(x, y, 1)
                .set(y, y, 1)
                .set(z, z, 1);
        model.addExpression("sum").lower(7).set(x, 1).set(y, 1).set(z, 1);
        Optimisation.Result result = sense.solve(model);
        assertEquals(State.OPTIMAL, result.getState());
        assertEquals(21 * sign, result.getValue(), 1e-6);
        assertEquals(3, z.getValue().doubleValue(), 1e-6);
        assertEquals(6, duals(result).get("sum LOWER"), 1e-6);
    }

    @Test
    void withoutOjAlgosPresolveARowOfOneVariableKeepsItsMultiplier() {
        environment.clearPresolvers();
        ExpressionsBasedModel model = mixed(environment, Optimisation.Sense.MIN);
        model.addExpression("single").lower(2).set(1, 2);
        assertEquals(2.2, duals(model.minimise()).get("single LOWER"), 1e-9);
    }

    @Test
    void otherEndsHaveTheirStates() {
        environment.clearPresolvers();
        ExpressionsBasedModel model = mixed(environment, Optimisation.Sense.MIN);
        assertEquals(State.UNBOUNDED, model.maximise().getState());
        model.options.iterations_abort = 1;
        assertEquals(
                State.APPROXIMATE,
                model.minimise(new FairwayIntegration(Options.defaults().withPresolve(false)))
                        .getState());
        model.options.iterations_abort = Integer.MAX_VALUE;
        model.options.time_abort = 0;
        assertEquals(State.UNEXPLORED, model.minimise().getState());
        model.options.time_abort = Long.MAX_VALUE;
        assertEquals(State.OPTIMAL, model.minimise().getState());
        model.getExpression("level").level(-1);
        assertEquals(State.INFEASIBLE, model.minimise().getState());
        model.addExpression().weight(-1).set(0, 0, 1);
        assertEquals(State.INVALID, model.minimise().getState());
    }

    @Test
    void integerModelsStayWithOjAlgo() {
        AtomicInteger steps = new AtomicInteger();
        FairwayIntegration watched = new FairwayIntegration(
                Options.defaults().withPresolve(false).withListener(progress -> steps.incrementAndGet()));
        environment.clearIntegrations();
        environment.addIntegration(watched);
        ExpressionsBasedModel model = mixed(environment, Optimisation.Sense.MIN);
        model.getVariable(0).integer(true);
        assertFalse(watched.isCapable(model));
        assertThrows(IllegalArgumentException.class, () -> watched.build(model));
        assertEquals(8, model.minimise().getValue(), 1e-9);
        assertEquals(0, steps.get());
        model.relax();
        assertEquals(7.6, model.minimise().getValue(), 1e-6);
        assertTrue(steps.get() > 0);
    }

    @Test
    void quadraticConstraintsAreDeclined() {
        ExpressionsBasedModel model = mixed(environment, Optimisation.Sense.MIN);
        model.addExpression().upper(100).set(0, 0, 1);
        assertFalse(new FairwayIntegration().isCapable(model));
        assertThrows(IllegalArgumentException.class, () -> model.minimise(new FairwayIntegration()));
    }
}
