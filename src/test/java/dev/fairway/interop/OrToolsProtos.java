package dev.fairway.interop;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import dev.fairway.Constraint;
import dev.fairway.Model;
import dev.fairway.Sense;
import dev.fairway.Variable;
import java.util.List;

/** Writes models as OR-Tools' messages, and judges the responses. */
final class OrToolsProtos {
    private OrToolsProtos() {}

    /** The model without its names. */
    static MPModelProto of(Model model) {
        MPModelProto.Builder proto = MPModelProto.newBuilder()
                .setMaximize(model.sense() == Sense.MAXIMISE)
                .setObjectiveOffset(model.constant());
        double[] costs = model.costs();
        for (Variable x : model.variables()) {
            proto.addVariableBuilder()
                    .setLowerBound(model.bounds(x).lower())
                    .setUpperBound(model.bounds(x).upper())
                    .setObjectiveCoefficient(costs[x.index()]);
        }
        for (Constraint row : model.constraints()) {
            proto.addConstraintBuilder()
                    .setLowerBound(model.bounds(row).lower())
                    .setUpperBound(model.bounds(row).upper());
        }
        MatrixEntries.each(
                model.matrix(),
                (i, j, value) -> proto.getConstraintBuilder(i).addVarIndex(j).addCoefficient(value));
        MatrixEntries.each(
                model.quadratic(),
                (i, j, value) -> proto.getQuadraticObjectiveBuilder()
                        .addQvar1Index(i)
                        .addQvar2Index(j)
                        .addCoefficient(value / 2));
        return proto.build();
    }

    static void assertDualsProve(Model model, double optimum, MPSolutionResponse response) {
        Duality.assertProves(
                model,
                optimum,
                array(response.getVariableValueList()),
                array(response.getDualValueList()),
                array(response.getReducedCostList()));
    }

    static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
