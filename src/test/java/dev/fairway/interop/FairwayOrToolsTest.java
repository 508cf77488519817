package dev.fairway.interop;

import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_ABNORMAL;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_CANCELLED_BY_USER;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_INFEASIBLE;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_MODEL_INVALID;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_NOT_SOLVED;
import static com.google.ortools.linearsolver.MPSolverResponseStatus.MPSOLVER_OPTIMAL;
import static dev.fairway.interop.OrToolsProtos.array;
import static dev.fairway.testing.Problems.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dev.fairway.Options;
import dev.fairway.Status;
import dev.fairway.testing.Planted;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The call that takes a message. It needs no native code of OR-Tools. */
class FairwayOrToolsTest {
    /** Maximise 3x + 2y + 10 with 2x + y <= 4 and x + 3y <= 6, which is 16.8 at (1.2, 1.6). */
    static MPModelProto.Builder production() {
        MPModelProto.Builder model = MPModelProto.newBuilder().setMaximize(true).setObjectiveOffset(10);
        model.addVariableBuilder().setName("x").setLowerBound(0).setObjectiveCoefficient(3);
        model.addVariableBuilder().setName("y").setLowerBound(0).setObjectiveCoefficient(2);
        model.addConstraintBuilder()
                .setName("wood")
                .setUpperBound(4)
                .addVarIndex(0)
                .addCoefficient(2);
        model.addConstraintBuilder()
                .setName("time")
                .setUpperBound(6)
                .addVarIndex(0)
                .addCoefficient(1);
        model.getConstraintBuilder(0).addVarIndex(1).addCoefficient(1);
        model.getConstraintBuilder(1).addVarIndex(1).addCoefficient(3);
        return model;
    }

    private static MPSolutionResponse solve(Consumer<MPModelProto.Builder> edit) {
        MPModelProto.Builder model = production();
        edit.accept(model);
        return FairwayOrTools.solve(model.build());
    }

    private static void assertEnds(MPSolverResponseStatus status, String reason, MPSolutionResponse response) {
        assertEquals(status, response.getStatus(), response.getStatusStr());
        assertTrue(response.getStatusStr().contains(reason), response.getStatusStr());
        assertFalse(response.hasObjectiveValue());
        assertEquals(0, response.getVariableValueCount() + response.getDualValueCount());
    }

    private static void assertInvalid(String reason, Consumer<MPModelProto.Builder> edit) {
        assertEnds(MPSOLVER_MODEL_INVALID, reason, solve(edit));
    }

    @Property(tries = 300, seed = "1")
    void plantedAnswersComeBack(@ForAll Planted.Kind kind, @ForAll boolean quadratic, @ForAll long seed) {
        Planted planted = Planted.of(kind, quadratic, seed);
        MPSolutionResponse response = FairwayOrTools.solve(OrToolsProtos.of(planted.model()));
        assertEquals("MPSOLVER_" + planted.status().name(), response.getStatus().name());
        if (planted.status() == Status.OPTIMAL) {
            assertEquals(planted.objective(), response.getObjectiveValue(), 1e-7 * (1 + Math.abs(planted.objective())));
            OrToolsProtos.assertDualsProve(planted.model(), planted.objective(), response);
        }
    }

    @Test
    void namesMayBeMissingRepeatedOrMalformed() {
        for (String name : new String[] {"", "same", "#1", "\ud800"}) {
            MPSolutionResponse response = solve(model -> {
                model.getVariableBuilderList().forEach(variable -> variable.setName(name));
                model.getConstraintBuilderList().forEach(row -> row.setName(name));
            });
            assertEquals(MPSOLVER_OPTIMAL, response.getStatus());
            assertEquals(16.8, response.getObjectiveValue(), 1e-12);
            assertArrayEquals(new double[] {1.2, 1.6}, array(response.getVariableValueList()), 1e-12);
            assertArrayEquals(new double[] {1.4, 0.2}, array(response.getDualValueList()), 1e-12);
        }
    }

    @Test
    void anEmptyModelHasItsOffset() {
        MPSolutionResponse response = solve(model -> model.clearVariable().clearConstraint());
        assertEquals(MPSOLVER_OPTIMAL, response.getStatus());
        assertEquals(10, response.getObjectiveValue());
    }

    @Test
    void boundsThatNoNumberMeetsAreInfeasible() {
        for (double[] range : new double[][] {{3, 2}, {INF, INF}, {-INF, -INF}, {INF, -INF}}) {
            assertEnds(
                    MPSOLVER_INFEASIBLE,
                    "'y'",
                    solve(model ->
                            model.getVariableBuilder(1).setLowerBound(range[0]).setUpperBound(range[1])));
            assertEnds(
                    MPSOLVER_INFEASIBLE,
                    "'time'",
                    solve(model -> model.getConstraintBuilder(1)
                            .setLowerBound(range[0])
                            .setUpperBound(range[1])));
        }
    }

    /** 3x + 2y - x^2 - y^2 - xy is greatest at (4/3, 1/3). One square comes in two parts. */
    @Test
    void aQuadraticTermHasNoHalf() {
        MPSolutionResponse response = solve(model -> {
            addProduct(model, 0, 0, -0.25);
            addProduct(model, 0, 0, -0.75);
            addProduct(model, 1, 1, -1);
            addProduct(model, 1, 0, -1);
        });
        assertArrayEquals(new double[] {4.0 / 3, 1.0 / 3}, array(response.getVariableValueList()), 1e-7);
        assertEquals(10 + 7.0 / 3, response.getObjectiveValue(), 1e-8);
    }

    private static void addProduct(MPModelProto.Builder model, int first, int second, double coefficient) {
        model.getQuadraticObjectiveBuilder()
                .addQvar1Index(first)
                .addQvar2Index(second)
                .addCoefficient(coefficient);
    }

    @Test
    void whatFairwayDoesNotSolveIsRefusedByName() {
        assertInvalid(
                "variable 1 ('y') is integer",
                model -> model.getVariableBuilder(1).setIsInteger(true));
        assertInvalid(
                "general constraint 0 ('either') is of the kind sos_constraint",
                model -> model.addGeneralConstraintBuilder().setName("either").getSosConstraintBuilder());
        assertInvalid("the square of 'y' has the wrong sign", model -> addProduct(model, 1, 1, 1));
    }

    @Test
    void aMalformedModelIsRefusedWithTheCause() {
        double nan = Double.NaN;
        assertInvalid(
                "variable 0 ('x') has a bound of NaN",
                model -> model.getVariableBuilder(0).setUpperBound(nan));
        assertInvalid(
                "constraint 2 has a bound of NaN",
                model -> model.addConstraintBuilder().setLowerBound(nan));
        assertInvalid(
                "coefficient of Infinity", model -> model.getVariableBuilder(0).setObjectiveCoefficient(INF));
        assertInvalid("the objective has an offset of NaN", model -> model.setObjectiveOffset(nan));
        assertInvalid(
                "('wood') has a coefficient of NaN",
                model -> model.getConstraintBuilder(0).setCoefficient(1, nan));
        assertInvalid(
                "index 2, in a model of 2",
                model -> model.getConstraintBuilder(0).setVarIndex(1, 2));
        assertInvalid(
                "index -1, in a model of 2",
                model -> model.getConstraintBuilder(0).setVarIndex(1, -1));
        assertInvalid(
                "('time') has the variable index 0 twice",
                model -> model.getConstraintBuilder(1).setVarIndex(1, 0));
        assertInvalid(
                "2 variable indices and 3 coefficients",
                model -> model.getConstraintBuilder(1).addCoefficient(1));
        assertInvalid("the quadratic objective has the variable index 5", model -> addProduct(model, 0, 5, -1));
        assertInvalid("the quadratic objective has a coefficient of NaN", model -> addProduct(model, 0, 0, nan));
        assertInvalid(
                "1 first indices, 0 second",
                model -> model.getQuadraticObjectiveBuilder().addQvar1Index(0));
    }

    @Test
    void limitsAndFailuresHaveTheirStatuses() {
        MPModelProto model = production().build();
        Options options = Options.defaults();
        assertEnds(MPSOLVER_NOT_SOLVED, "time", FairwayOrTools.solve(model, options.withTimeLimit(Duration.ZERO)));
        assertEnds(
                MPSOLVER_CANCELLED_BY_USER,
                "cancelled",
                FairwayOrTools.solve(model, options.withStopSignal(CompletableFuture.completedFuture(true))));
        MPModelProto.Builder quadratic = production();
        addProduct(quadratic, 0, 0, -1);
        assertEnds(MPSOLVER_ABNORMAL, "ranging", FairwayOrTools.solve(quadratic.build(), options.withRanging(true)));
    }
}
