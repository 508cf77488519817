package dev.fairway.interop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Sense;
import dev.fairway.interop.OjAlgoModels.Solved;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.optimisation.Variable;

/** What holds on any release of ojAlgo from 53. The Maven profile ojalgo runs it on the older ones. */
class FairwayIntegrationTest {
    /** -Dfairway.all=true takes the whole of Netlib. */
    private static final int MOST_NONZEROS = Boolean.getBoolean("fairway.all") ? Integer.MAX_VALUE : 1500;

    private final FairwayIntegration integration = new FairwayIntegration();

    @BeforeEach
    void register() {
        OjAlgoModels.register(integration);
    }

    @AfterEach
    void unregister() {
        ExpressionsBasedModel.clearIntegrations();
    }

    private static ExpressionsBasedModel mixed() {
        return OjAlgoModels.mixed(new ExpressionsBasedModel(), Sense.MINIMISE);
    }

    /** The objective sign (x^2 + xy + y^2 + z^2), with x + y + z >= 7. */
    private static ExpressionsBasedModel bowl(int sign) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Variable x = model.addVariable();
        Variable y = model.addVariable();
        Variable z = model.addVariable();
        model.addExpression()
                .weight(sign)
                .set(x, x, 1)
                .set(x, y, 1)
                .set(y, y, 1)
                .set(z, z, 1);
        model.addExpression("sum").lower(7).set(x, 1).set(y, 1).set(z, 1);
        return model;
    }

    @Test
    void theReleaseUnderTestIsTheOneThatTheBuildNames() {
        String jar = Variable.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .getPath();
        assertTrue(jar.contains("ojalgo-" + System.getProperty("ojalgo.major", "57")), jar);
    }

    @TestFactory
    Stream<DynamicTest> netlibMatchesItsReference() {
        return TestData.set("netlib").stream()
                .filter(problem -> problem.nonzeros() <= MOST_NONZEROS)
                .map(problem -> dynamicTest(problem.name(), () -> assertMatches(problem)));
    }

    private static void assertMatches(TestData.Reference problem) throws IOException {
        Model source = Fairway.read(problem.file());
        ExpressionsBasedModel model = OjAlgoModels.copy(source, new ExpressionsBasedModel());
        Solved solved = OjAlgoModels.solve(model, source.sense());
        assertTrue(solved.log().contains("Fairway: optimal"), solved.result().getState() + ", after: " + solved.log());
        double optimum = problem.objective();
        assertEquals(optimum, solved.result().getValue() + source.constant(), 1e-8 * (1 + Math.abs(optimum)));
        Model written = source.toBuilder()
                .addToObjective(dev.fairway.Expression.zero().plus(-source.constant()))
                .build();
        OjAlgoDualsTest.assertDualsAreRight(written, model, solved, optimum - source.constant());
    }

    /** The gradient at (2, 2, 3) is (6, 6, 6). */
    @ParameterizedTest
    @EnumSource(Sense.class)
    void aConvexQuadraticHasItsOptimumAndMultiplier(Sense sense) {
        int sign = sense == Sense.MINIMISE ? 1 : -1;
        ExpressionsBasedModel model = bowl(sign);
        Solved solved = OjAlgoModels.solve(model, sense);
        assertTrue(solved.byFairway());
        assertEquals(State.OPTIMAL, solved.result().getState());
        assertEquals(21 * sign, solved.result().getValue(), 1e-6);
        assertEquals(3, model.getVariable(2).getValue().doubleValue(), 1e-6);
        if (OjAlgoModels.RETURNS_DUALS) {
            assertEquals(6, solved.duals().get("sum LOWER"), 1e-6);
        }
    }

    @Test
    void aNonConvexQuadraticEndsAsItDoesWithoutFairway() {
        Solved with = OjAlgoModels.solve(saddle(), Sense.MINIMISE);
        assertFalse(with.byFairway());
        ExpressionsBasedModel.clearIntegrations();
        assertEquals(saddle().minimise(), with.result());
    }

    /** Its squares are positive, and it is convex where its equation holds. */
    private static ExpressionsBasedModel saddle() {
        ExpressionsBasedModel model = bowl(1);
        model.addExpression().weight(1).set(0, 1, 3);
        model.addExpression().level(0).set(0, 1).set(1, -1);
        return model;
    }

    @Test
    void aConvexQuadraticIsDeclinedWhenMaximised() {
        assertFalse(OjAlgoModels.solve(bowl(1), Sense.MAXIMISE).byFairway());
    }

    @Test
    void extendedPrecisionStaysWithOjAlgoWhereItApplies() {
        ExpressionsBasedModel quadratic = bowl(1);
        quadratic.options.convex().extendedPrecision(true);
        Solved solved = OjAlgoModels.solve(quadratic, Sense.MINIMISE);
        assertFalse(solved.byFairway());
        assertEquals(21, solved.result().getValue(), 1e-9);
        ExpressionsBasedModel linear = mixed();
        linear.options.convex().extendedPrecision(true);
        assertTrue(integration.isCapable(linear));
    }

    @Test
    void otherEndsHaveTheirStates() {
        ExpressionsBasedModel.clearIntegrations();
        OjAlgoModels.register(new FairwayIntegration(Options.defaults().withPresolve(false)));
        assertEquals(State.UNBOUNDED, mixed().maximise().getState());
        ExpressionsBasedModel model = mixed();
        model.options.time_abort = 0;
        assertEquals(State.UNEXPLORED, model.minimise().getState());
        model.options.time_abort = Long.MAX_VALUE;
        model.options.iterations_abort = 1;
        assertEquals(State.APPROXIMATE, model.minimise().getState());
        model.options.iterations_abort = Integer.MAX_VALUE;
        assertEquals(State.OPTIMAL, model.minimise().getState());
        model.addExpression().lower(7).set(1, 1).set(2, 1).set(3, 1);
        Solved solved = OjAlgoModels.solve(model, Sense.MINIMISE);
        assertTrue(solved.byFairway());
        assertEquals(State.INFEASIBLE, solved.result().getState());
    }

    @Test
    void integerModelsStayWithOjAlgo() {
        ExpressionsBasedModel model = mixed();
        model.getVariable(0).integer(true);
        assertFalse(integration.isCapable(model));
        assertThrows(IllegalArgumentException.class, () -> integration.build(model));
        assertEquals(8, model.minimise().getValue(), 1e-9);
        model.relax();
        Solved relaxed = OjAlgoModels.solve(model, Sense.MINIMISE);
        assertTrue(relaxed.byFairway());
        assertEquals(7.6, relaxed.result().getValue(), 1e-6);
    }

    @Test
    void branchAndBoundFillsKnapsacksAsEnumerationDoes() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            int[] worth = random.ints(5, 1, 30).toArray();
            int[] weight = random.ints(5, 3, 12).toArray();
            ExpressionsBasedModel model = new ExpressionsBasedModel();
            Expression load = model.addExpression().upper(20);
            for (int j = 0; j < worth.length; j++) {
                load.set(model.addVariable().binary().weight(worth[j]), weight[j]);
            }
            load.set(model.addVariable().lower(0).weight(0.5), 1);
            double best = 0;
            for (int chosen = 0; chosen < 1 << worth.length; chosen++) {
                int room = 20;
                double value = 0;
                for (int j = 0; j < worth.length; j++) {
                    room -= (chosen >> j & 1) * weight[j];
                    value += (chosen >> j & 1) * worth[j];
                }
                best = room < 0 ? best : Math.max(best, value + 0.5 * room);
            }
            assertEquals(best, model.maximise().getValue(), 1e-6);
        }
    }

    @Test
    void quadraticConstraintsAreDeclined() {
        ExpressionsBasedModel model = mixed();
        model.addExpression().upper(100).set(0, 0, 1);
        assertFalse(integration.isCapable(model));
        assertThrows(IllegalArgumentException.class, () -> integration.build(model));
    }
}
