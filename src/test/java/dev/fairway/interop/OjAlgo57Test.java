package dev.fairway.interop;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Sense;
import dev.fairway.interop.OjAlgoModels.Solved;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** What needs ojAlgo 57: reduced costs, environments, and the bounds as they were written. */
class OjAlgo57Test {
    @AfterEach
    void restore() {
        ExpressionsBasedModel.clearIntegrations();
        ExpressionsBasedModel.resetPresolvers();
    }

    private static double[] reducedCosts(Optimisation.Result result) {
        return result.getReducedGradient().orElseThrow().get().toRawCopy1D();
    }

    private static void assertPrices(ExpressionsBasedModel model, double shadowPrice, double... reducedCosts) {
        Optimisation.Result result = model.minimise(new FairwayIntegration());
        assertEquals(-shadowPrice, result.getDualValues().get(0).doubleValue(), 1e-12);
        assertArrayEquals(reducedCosts, reducedCosts(result), 1e-12);
    }

    @ParameterizedTest
    @EnumSource(Sense.class)
    void dualsAndReducedCostsAreThoseOfOjAlgosOwnSimplex(Sense sense) {
        Optimisation.Environment environment = Optimisation.newEnvironment();
        Solved expected = OjAlgoModels.solve(OjAlgoModels.mixed(environment.newModel(), sense), sense);
        environment.addIntegration(new FairwayIntegration());
        ExpressionsBasedModel model = OjAlgoModels.mixed(environment.newModel(), sense);
        Solved actual = OjAlgoModels.solve(model, sense);
        assertTrue(actual.byFairway() && !expected.byFairway());
        assertTrue(model.validate(actual.result()));
        assertEquals(expected.result().getValue(), actual.result().getValue(), 1e-10);
        Map<String, Double> duals = actual.duals();
        assertEquals(expected.duals().keySet(), duals.keySet());
        expected.duals().forEach((key, value) -> assertEquals(value, duals.get(key), 1e-9, key));
        assertArrayEquals(
                actual.result().getDualValues().stream()
                        .mapToDouble(dual -> dual.doubleValue())
                        .toArray(),
                actual.result().getDualSolution().orElseThrow().get().toRawCopy1D(),
                1e-12);
        assertArrayEquals(reducedCosts(expected.result()), reducedCosts(actual.result()), 1e-9);
    }

    @Test
    void modelsThatPresolveMakesAlikeKeepTheirOwnDuals() {
        assertPrices(OjAlgoModels.split(0, 20), 4, 3, 0);
        assertPrices(OjAlgoModels.split(-5, 8), 7, 0, -3);
    }

    @Test
    void aBoundThatIsSetBetweenSolvesCountsAsWritten() {
        ExpressionsBasedModel model = OjAlgoModels.split(0, 20);
        assertPrices(model, 4, 3, 0);
        model.getVariable(1).upper(6);
        assertPrices(model, 7, 0, -3);
        model.getVariable(0).lower(3);
        assertPrices(model, 4, 3, 0);
    }

    @Test
    void inAnEnvironmentOfItsOwnAModelIsToldWhatIsPresumed() {
        Optimisation.Environment environment = Optimisation.newEnvironment();
        environment.addIntegration(new FairwayIntegration());
        ExpressionsBasedModel model = environment.newModel();
        model.addExpression("sum")
                .level(8)
                .set(model.addVariable("a").lower(0).weight(7), 1)
                .set(model.addVariable("b").lower(0).weight(4), 1);
        Solved solved = OjAlgoModels.solve(model, Sense.MINIMISE);
        assertArrayEquals(new double[] {3, 0}, reducedCosts(solved.result()), 1e-12);
        assertTrue(solved.log().contains("the active bounds of [a]"), solved.log());
    }

    @Test
    void clearedPresolversStayCleared() {
        ExpressionsBasedModel.clearPresolvers();
        ExpressionsBasedModel model = OjAlgoModels.split(-5, 8);
        assertPrices(model, 7, 0, -3);
        assertEquals(-5, model.getVariable(0).getLowerLimit().doubleValue());
    }

    @Test
    void aNonConvexModelThatIsForcedOnFairwayIsInvalid() {
        ExpressionsBasedModel model = OjAlgoModels.split(0, 20);
        model.addExpression().weight(-1).set(0, 0, 1);
        assertEquals(
                Optimisation.State.INVALID,
                model.minimise(new FairwayIntegration()).getState());
        assertFalse(new FairwayIntegration().isCapable(model));
    }
}
