package dev.fairway.interop;

import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Sense;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Problem;
import dev.fairway.solve.Curvature;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/** What the adapters ask about a converted model and its result. */
final class Adapted {
    /** A linear model ends on a vertex, as it does in the other libraries. */
    static final Options DEFAULT_OPTIONS = Options.defaults().withCrossover(true);

    private Adapted() {}

    /** The user's choice of crossover is for linear models only. */
    static Options optionsFor(Model model, Options options) {
        return model.quadratic().nonzeros() > 0 ? options.withAutomaticCrossover() : options;
    }

    /** Whether a solve would refuse the objective for its curvature. */
    static boolean isNonConvex(Model model) {
        return Curvature.refusal(NamedProblem.numbered(problem(model))) != null;
    }

    static boolean hasPoint(Result result) {
        return result.hasValues() && Arrays.stream(result.values()).allMatch(Double::isFinite);
    }

    static boolean hasFeasiblePoint(Result result) {
        return hasPoint(result) && result.check().primalResidual() <= result.tolerance();
    }

    static Problem problem(Model model) {
        return new Problem(
                entries(model.matrix()),
                model.costs(),
                entries(model.quadratic()),
                model.constant(),
                model.sense() == Sense.MAXIMISE,
                model.variableLowerBounds(),
                model.variableUpperBounds(),
                model.constraintLowerBounds(),
                model.constraintUpperBounds());
    }

    private static SparseMatrix entries(Matrix a) {
        return new SparseMatrix(a.rows(), a.columns(), a.columnStarts(), a.rowIndices(), a.values());
    }
}
