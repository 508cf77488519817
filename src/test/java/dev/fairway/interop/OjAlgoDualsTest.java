package dev.fairway.interop;

import static dev.fairway.testing.Problems.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Fairway;
import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.Result;
import dev.fairway.Sense;
import dev.fairway.Status;
import dev.fairway.interop.OjAlgoModels.Solved;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** The duals after ojAlgo's presolve, on any release of it. */
class OjAlgoDualsTest {
    private static final String DOUBT = "the duals presume";

    @BeforeProperty
    void register() {
        OjAlgoModels.register(new FairwayIntegration());
    }

    @AfterProperty
    void unregister() {
        ExpressionsBasedModel.clearIntegrations();
    }

    /** A feasible model of short rows, many of them tight at one point, from which presolve derives chains of bounds. */
    static Model tightenable(long seed, boolean quadratic, Sense sense) {
        Random random = new Random(seed);
        int n = 3 + random.nextInt(8);
        int m = 1 + random.nextInt(n);
        double[] x = random.ints(n, -3, 9).asDoubleStream().toArray();
        double[][] a = new double[m][n];
        double[] activity = new double[m];
        for (int i = 0; i < m; i++) {
            for (int k = random.nextInt(3); k >= 0; k--) {
                a[i][random.nextInt(n)] = (1 + random.nextInt(7)) * (random.nextBoolean() ? 1 : -0.25);
            }
            for (int j = 0; j < n; j++) {
                activity[i] += a[i][j] * x[j];
            }
        }
        double sign = sense == Sense.MINIMISE ? 1 : -1;
        double[][] q = new double[n][n];
        for (int j = 0; quadratic && j < n; j++) {
            q[j][j] = sign * random.nextInt(3);
        }
        double[] costs = random.ints(n, -9, 10).asDoubleStream().toArray();
        return Model.builder()
                .variables(costs, apart(x, -1, 6, random), apart(x, 1, 6, random))
                .constraints(apart(activity, -1, 3, random), Matrix.ofRows(a), apart(activity, 1, 3, random))
                .addToObjective(Matrix.ofRows(q))
                .sense(sense)
                .build();
    }

    /** One in {@code odds} of these bounds is tight, and as many are missing. */
    private static double[] apart(double[] values, int direction, int odds, Random random) {
        return Arrays.stream(values)
                .map(value -> switch (random.nextInt(odds)) {
                    case 0 -> value;
                    case 1 -> direction * INF;
                    default -> value + direction * (1 + random.nextInt(12));
                })
                .toArray();
    }

    /** Where the adapter says that it had to presume, the duals must still suit the bounds that presolve left. */
    static void assertDualsAreRight(Model written, ExpressionsBasedModel model, Solved solved, double optimum) {
        assertEquals(Optimisation.State.OPTIMAL, solved.result().getState());
        assertEquals(optimum, solved.result().getValue(), 1e-6 * (1 + Math.abs(optimum)));
        if (!OjAlgoModels.RETURNS_DUALS) {
            return;
        }
        Model judge = written;
        if (solved.log().contains(DOUBT)) {
            judge = written.withVariableBounds(
                    model.getVariables().stream()
                            .mapToDouble(OjAlgoModel::lower)
                            .toArray(),
                    model.getVariables().stream()
                            .mapToDouble(OjAlgoModel::upper)
                            .toArray());
        }
        Map<String, Double> duals = solved.duals();
        double sign = written.sense() == Sense.MINIMISE ? 1 : -1;
        double[] y = written.constraints().stream()
                .mapToDouble(row -> sign
                        * (duals.getOrDefault(row.name() + " LOWER", 0.0)
                                - duals.getOrDefault(row.name() + " UPPER", 0.0)
                                - duals.getOrDefault(row.name() + " EQUALITY", 0.0)))
                .toArray();
        double[] x = solved.result().toRawCopy1D();
        if (OjAlgoRelease.IS_57_OR_LATER) {
            double[] d =
                    solved.result().getReducedGradient().orElseThrow().get().toRawCopy1D();
            Duality.assertProves(judge, optimum, x, y, d);
        } else {
            Duality.assertProves(judge, optimum, x, y);
        }
    }

    @Property(tries = 250, seed = "1")
    void dualsProveTheOptimumOfADirectSolve(@ForAll long seed, @ForAll boolean quadratic, @ForAll Sense sense) {
        Model written = tightenable(seed, quadratic, sense);
        Result direct = Fairway.solve(written);
        Assume.that(direct.status() == Status.OPTIMAL);
        ExpressionsBasedModel model = OjAlgoModels.copy(written, new ExpressionsBasedModel());
        // The second solve starts from the bounds and rows that the first one's presolve left.
        for (int solve = 0; solve < 2; solve++) {
            Solved solved = OjAlgoModels.solve(model, sense);
            Assume.that(solved.byFairway());
            assertFalse(OjAlgoRelease.IS_57_OR_LATER && solved.log().contains(DOUBT));
            assertDualsAreRight(written, model, solved, direct.objective());
        }
    }

    @Example
    void anEquationOfTwoVariablesHasItsShadowPrice() {
        Solved least = OjAlgoModels.solve(OjAlgoModels.split(0, 20), Sense.MINIMISE);
        Solved most = OjAlgoModels.solve(OjAlgoModels.split(0, 20), Sense.MAXIMISE);
        assertEquals(32, least.result().getValue(), 1e-12);
        assertEquals(56, most.result().getValue(), 1e-12);
        if (OjAlgoModels.RETURNS_DUALS) {
            assertEquals(-4, least.duals().get("sum EQUALITY"), 1e-12);
            assertEquals(7, most.duals().get("sum EQUALITY"), 1e-12);
        }
    }

    @Example
    void aRowThatBecameABoundKeepsItsMultiplier() {
        ExpressionsBasedModel model = OjAlgoModels.mixed(new ExpressionsBasedModel(), Sense.MINIMISE);
        model.addExpression("single").lower(2).set(1, 2);
        model.addExpression("idle").lower(-1).set(0, 1).set(1, 1).set(2, 1);
        Solved solved = OjAlgoModels.solve(model, Sense.MINIMISE);
        assertTrue(solved.byFairway());
        if (OjAlgoModels.RETURNS_DUALS) {
            assertEquals(2.2, solved.duals().get("single LOWER"), 1e-9);
            assertEquals(90, solved.duals().get("high UPPER"), 1e-9);
            assertEquals(0, solved.duals().get("idle LOWER"));
        }
    }
}
