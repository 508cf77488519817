package dev.fairway.interop;

import static dev.fairway.interop.OrToolsProtos.array;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dev.fairway.Backend;
import dev.fairway.Fairway;
import dev.fairway.Matrix;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Sense;
import dev.fairway.factor.nativelib.NativeBackEnd.Choice;
import dev.fairway.factor.nativelib.Natives;
import dev.fairway.testing.Planted;
import dev.fairway.testing.TestData;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The bridge beside OR-Tools' own solver, in one JVM. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class AgainstGlopTest {
    /** -Dfairway.all=true takes the whole of Netlib. */
    private static final int MOST_NONZEROS = Boolean.getBoolean("fairway.all") ? Integer.MAX_VALUE : 3000;

    private final MPSolver solver = MPSolver.createSolver("GLOP");

    @BeforeAll
    static void loadOrTools() {
        Loader.loadNativeLibraries();
    }

    @AfterEach
    void free() {
        solver.delete();
    }

    private static MPSolutionResponse glop(MPModelProto model, String parameters) {
        return MPSolver.solveWithProto(MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(MPModelRequest.SolverType.GLOP_LINEAR_PROGRAMMING)
                .setSolverSpecificParameters(parameters)
                .setSolverTimeLimitSeconds(120)
                .build());
    }

    /** What the solver's own getters show after Fairway has solved its model. */
    private MPSolutionResponse throughSolver(MPModelProto model) {
        assertEquals("", solver.loadModelFromProto(model));
        assertEquals(ResultStatus.OPTIMAL, FairwayOrTools.solve(solver));
        MPSolutionResponse.Builder shown = MPSolutionResponse.newBuilder()
                .setObjectiveValue(solver.objective().value());
        Arrays.stream(solver.variables())
                .forEach(x -> shown.addVariableValue(x.solutionValue()).addReducedCost(x.reducedCost()));
        Arrays.stream(solver.constraints()).forEach(row -> shown.addDualValue(row.dualValue()));
        return shown.build();
    }

    private static Model mirrored(Model model) {
        return model.withCosts(Arrays.stream(model.costs()).map(cost -> -cost).toArray())
                .withSense(model.sense() == Sense.MINIMISE ? Sense.MAXIMISE : Sense.MINIMISE);
    }

    @TestFactory
    Stream<DynamicTest> netlibHasGlopsOptimumInBothSenses() {
        return TestData.set("netlib").stream()
                .filter(problem -> problem.nonzeros() <= MOST_NONZEROS)
                .map(problem -> dynamicTest(problem.name(), () -> {
                    Model model = Fairway.read(problem.file());
                    assertGlopsOptimum(model);
                    assertGlopsOptimum(mirrored(model));
                }));
    }

    private void assertGlopsOptimum(Model model) {
        MPModelProto proto = OrToolsProtos.of(model);
        MPSolutionResponse expected = glop(proto, "");
        assertEquals(MPSolverResponseStatus.MPSOLVER_OPTIMAL, expected.getStatus());
        MPSolutionResponse actual = throughSolver(proto);
        double optimum = expected.getObjectiveValue();
        assertEquals(optimum, actual.getObjectiveValue(), 1e-8 * (1 + Math.abs(optimum)));
        assertTrue(solver.verifySolution(1e-6, true));
        OrToolsProtos.assertDualsProve(model, optimum, actual);
    }

    /** With real data, an optimum and its duals are unique. */
    @ParameterizedTest
    @EnumSource(Sense.class)
    void randomModelsHaveGlopsValuesDualsAndReducedCosts(Sense sense) {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            int n = 2 + random.nextInt(12);
            int m = 1 + random.nextInt(10);
            double[][] a = new double[m][];
            Arrays.setAll(a, i -> random.doubles(n, -3, 3).toArray());
            Model model = Model.builder()
                    .variables(
                            random.doubles(n, -5, 5).toArray(),
                            random.doubles(n, -4, 0).toArray(),
                            random.doubles(n, 0, 4).toArray())
                    .constraints(
                            random.doubles(m, -6, 0).toArray(),
                            Matrix.ofRows(a),
                            random.doubles(m, 0, 6).toArray())
                    .sense(sense)
                    .build();
            MPModelProto proto = OrToolsProtos.of(model).toBuilder()
                    .setObjectiveOffset(trial)
                    .build();
            MPSolutionResponse expected = glop(proto, "");
            assertSame(expected, FairwayOrTools.solve(proto));
            assertSame(expected, throughSolver(proto));
        }
    }

    private static void assertSame(MPSolutionResponse expected, MPSolutionResponse actual) {
        assertEquals(expected.getObjectiveValue(), actual.getObjectiveValue(), 1e-8);
        assertArrayEquals(array(expected.getVariableValueList()), array(actual.getVariableValueList()), 1e-7);
        assertArrayEquals(array(expected.getDualValueList()), array(actual.getDualValueList()), 1e-7);
        assertArrayEquals(array(expected.getReducedCostList()), array(actual.getReducedCostList()), 1e-7);
    }

    /** Glop's presolve does not tell unbounded from infeasible. */
    @ParameterizedTest
    @EnumSource(Planted.Kind.class)
    void randomModelsHaveGlopsStatus(Planted.Kind kind) {
        for (long seed = 0; seed < 40; seed++) {
            MPModelProto proto = OrToolsProtos.of(Planted.of(kind, false, seed).model());
            MPSolverResponseStatus expected =
                    glop(proto, "use_preprocessing: false").getStatus();
            assertEquals(expected, FairwayOrTools.solve(proto).getStatus());
            assertEquals("", solver.loadModelFromProto(proto));
            assertEquals(expected.name(), "MPSOLVER_" + FairwayOrTools.solve(solver));
        }
    }

    @Test
    void aQuadraticObjectiveMeansWhatItDoesToPdlp() {
        MPModelProto.Builder model = MPModelProto.newBuilder();
        model.addVariableBuilder().setObjectiveCoefficient(-6);
        model.getQuadraticObjectiveBuilder().addQvar1Index(0).addQvar2Index(0).addCoefficient(1);
        MPSolutionResponse expected = MPSolver.solveWithProto(MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(MPModelRequest.SolverType.PDLP_LINEAR_PROGRAMMING)
                .build());
        assertEquals(
                expected.getVariableValue(0),
                FairwayOrTools.solve(model.build()).getVariableValue(0),
                1e-5);
    }

    @Test
    void bothNativeLibrariesTakeTurnsOnOneSolver() {
        Natives.open(Choice.AUTO);
        solver.loadModelFromProto(FairwayOrToolsTest.production().build());
        Options natively = Options.defaults()
                .withBackend(Backend.NATIVE)
                .withMethod(Method.MEHROTRA)
                .withPresolve(false);
        for (int wood = 4; wood < 8; wood++) {
            solver.constraint(0).setUb(wood);
            assertEquals(ResultStatus.OPTIMAL, wood % 2 == 0 ? FairwayOrTools.solve(solver, natively) : solver.solve());
            assertEquals(11.2 + 1.4 * wood, solver.objective().value(), 1e-6);
            assertEquals(1.4, solver.constraint(0).dualValue(), 1e-6);
        }
    }

    @Test
    void aLimitLeavesAFeasiblePointWithoutTheDualsOfAnEarlierSolve() {
        solver.loadModelFromProto(FairwayOrToolsTest.production().build());
        assertEquals(
                ResultStatus.NOT_SOLVED,
                FairwayOrTools.solve(solver, Options.defaults().withTimeLimit(Duration.ZERO)));
        assertEquals(ResultStatus.OPTIMAL, solver.solve());
        Options onePivot = Options.defaults()
                .withMethod(Method.PRIMAL_SIMPLEX)
                .withPresolve(false)
                .withIterationLimit(1);
        assertEquals(ResultStatus.FEASIBLE, FairwayOrTools.solve(solver, onePivot));
        assertTrue(solver.verifySolution(1e-9, true) && solver.objective().value() < 16.7);
        assertEquals(0, solver.constraint(0).dualValue());
    }

    @Test
    void aSolverWithAnIntegerVariableIsRefusedByName() {
        solver.makeIntVar(0, 5, "crates");
        String message = assertThrows(IllegalArgumentException.class, () -> FairwayOrTools.solve(solver))
                .getMessage();
        assertTrue(message.contains("variable 0 ('crates') is integer"), message);
    }
}
