package dev.fairway.simplex;

import static dev.fairway.simplex.Solves.assertOptimal;
import static dev.fairway.simplex.Solves.assertProved;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.presolve.Presolve;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.testing.Models;
import dev.fairway.testing.TestData;
import dev.fairway.testing.TestData.Reference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The public collections. Their large problems are left to the benchmarks. */
class SimplexCollectionsTest {
    private static final int MOST_NONZEROS = 25_000;

    @TestFactory
    Stream<DynamicTest> bothMethodsReachTheOptimumAndRecogniseIt() {
        return Stream.concat(quick("netlib"), quick("kennington"))
                .map(reference -> dynamicTest(reference.name(), () -> {
                    Problem problem = Models.read(reference.file());
                    for (Solves method : Solves.values()) {
                        Answer answer = method.solve(problem);
                        assertOptimal(problem, answer, reference.objective());
                        Answer again =
                                method.solve(problem, answer.vertex(), SimplexSettings.DEFAULT, new Journal(0, null));
                        assertOptimal(problem, again, reference.objective());
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> bothMethodsProveInfeasibility() {
        return quick("infeasible")
                .map(reference -> dynamicTest(reference.name(), () -> {
                    Problem problem = Models.read(reference.file());
                    for (Solves method : Solves.values()) {
                        Answer answer = method.solve(problem);
                        assertProved(problem, answer);
                        // cplex2 is infeasible by less than the tolerance, so either verdict can hold.
                        assertTrue(answer.ending() == Ending.INFEASIBLE
                                || reference.name().equals("cplex2"));
                    }
                }));
    }

    /** These refinery models have bases that are singular but for rounding, more so when presolved or reweighted. */
    @ParameterizedTest
    @ValueSource(strings = {"vol1", "qual", "refinery"})
    void nearlySingularBasesDoNotTrapEitherMethod(String name) {
        Problem original = Models.read(TestData.problem("infeasible", name).file());
        Problem reduced = Presolve.reduce(original, Presolve.Goal.VERTEX, Control.unlimited(1))
                .reduced();
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            Problem base = trial % 2 == 0 ? reduced : original;
            double[] cost = base.cost().clone();
            for (int j = 0; trial > 1 && j < cost.length; j++) {
                cost[j] *= 0.5 + random.nextDouble();
            }
            Problem problem = base.withObjective(cost, base.quadratic(), 0, false);
            for (Solves method : Solves.values()) {
                Answer answer = method.solve(problem, null, SimplexSettings.DEFAULT, new Journal(10_000, null));
                assertEquals(Ending.INFEASIBLE, answer.ending(), method + " in trial " + trial);
                assertProved(problem, answer);
            }
        }
    }

    @Test
    void aWarmStartAfterABoundCutTakesATenthOfThePivots() {
        List<Double> shares = new ArrayList<>();
        quick("netlib").filter(reference -> reference.nonzeros() < 10_000).forEach(reference -> {
            Problem problem = Models.read(reference.file());
            Answer first = Solves.DUAL.solve(problem);
            Problem cut = withLargestBasicValueCut(problem, first);
            Journal warm = Journal.unlimited();
            Journal cold = Journal.unlimited();
            Answer fromBasis = Solves.DUAL.solve(cut, first.vertex(), SimplexSettings.DEFAULT, warm);
            assertProved(cut, fromBasis);
            assertEquals(
                    Solves.DUAL.solve(cut, null, SimplexSettings.DEFAULT, cold).ending(), fromBasis.ending());
            shares.add(warm.iterations() / Math.max(1.0, cold.iterations()));
        });
        Collections.sort(shares);
        double median = shares.get(shares.size() / 2);
        assertTrue(median <= 0.1, "median share " + median);
    }

    static Problem withLargestBasicValueCut(Problem problem, Answer answer) {
        double[] x = answer.x();
        int chosen = -1;
        for (int j = 0; j < x.length; j++) {
            boolean hasRoom = 0.99 * x[j] > problem.columnLower()[j] && 0.99 * x[j] < problem.columnUpper()[j];
            if (answer.vertex().columns()[j] == Vertex.BASIC
                    && hasRoom
                    && (chosen < 0 || Math.abs(x[j]) > Math.abs(x[chosen]))) {
                chosen = j;
            }
        }
        double[] lower = problem.columnLower().clone();
        double[] upper = problem.columnUpper().clone();
        (x[chosen] > 0 ? upper : lower)[chosen] = 0.99 * x[chosen];
        return problem.withColumnBounds(lower, upper);
    }

    private static Stream<Reference> quick(String set) {
        return TestData.set(set).stream().filter(reference -> reference.nonzeros() <= MOST_NONZEROS);
    }
}
