package dev.fairway.interop;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Solves the linear and convex quadratic models of Google's OR-Tools. In place of {@code solver.solve()}, write:
 *
 * <pre>{@code MPSolver.ResultStatus status = FairwayOrTools.solve(solver);}</pre>
 *
 * <p>Duals and reduced costs have Glop's signs. Integer variables and general constraints are refused by name. Limits
 * and parameters come from {@link Options} alone, and hints are ignored.
 */
public final class FairwayOrTools {
    private FairwayOrTools() {}

    /**
     * Solves a model with the default options and crossover, so that a linear one ends on a vertex as it does in Glop.
     *
     * @param model the model
     * @return as for {@link #solve(MPModelProto, Options)}
     */
    public static MPSolutionResponse solve(MPModelProto model) {
        return solve(model, Adapted.DEFAULT_OPTIONS);
    }

    /**
     * Solves a model. This call needs none of OR-Tools' native libraries.
     *
     * @param model the model
     * @param options of which crossover applies to linear models only
     * @return the response, whose {@code status_str} says how the solve ended. A model that is malformed, or not one
     *     that Fairway solves, has the status {@code MPSOLVER_MODEL_INVALID}.
     */
    public static MPSolutionResponse solve(MPModelProto model, Options options) {
        Model converted;
        try {
            converted = OrToolsModel.convert(model);
        } catch (IllegalArgumentException refusal) {
            return MPSolutionResponse.newBuilder()
                    .setStatus(MPSolverResponseStatus.MPSOLVER_MODEL_INVALID)
                    .setStatusStr(String.valueOf(refusal.getMessage()))
                    .build();
        }
        return response(Fairway.solve(converted, Adapted.optionsFor(converted, options)));
    }

    /**
     * Solves a solver's model with the default options and crossover, so that it ends on a vertex as it does in Glop.
     *
     * @param solver holds the model, and takes the solution
     * @return as for {@link #solve(MPSolver, Options)}
     */
    public static MPSolver.ResultStatus solve(MPSolver solver) {
        return solve(solver, Adapted.DEFAULT_OPTIONS);
    }

    /**
     * Solves a solver's model, and loads the objective, values, duals and reduced costs back into it. Nothing is loaded
     * unless the status is {@code OPTIMAL} or {@code FEASIBLE}; with the latter, duals and reduced costs are zero.
     *
     * @param solver holds the model, and takes the solution
     * @param options taken as they are, so a vertex is certain only with crossover
     * @return how the solve ended
     * @throws IllegalArgumentException if the model is malformed, or has integer variables or general constraints
     * @throws IllegalStateException if the solve ends with {@link Status#ERROR}, or the solver rejects the solution
     */
    public static MPSolver.ResultStatus solve(MPSolver solver, Options options) {
        Model model = OrToolsModel.convert(solver.exportModelToProto());
        Result result = Fairway.solve(model, options);
        if (result.status() == Status.ERROR) {
            throw new IllegalStateException(result.message());
        }
        MPSolutionResponse response = response(result);
        return switch (response.getStatus()) {
            case MPSOLVER_OPTIMAL -> {
                load(solver, response);
                yield MPSolver.ResultStatus.OPTIMAL;
            }
            case MPSOLVER_FEASIBLE -> {
                // Without these, the solver would go on showing the duals of an earlier solve.
                MPSolutionResponse.Builder blank = response.toBuilder()
                        .addAllDualValue(Collections.nCopies(solver.numConstraints(), 0.0))
                        .addAllReducedCost(Collections.nCopies(solver.numVariables(), 0.0));
                load(solver, blank.build());
                yield MPSolver.ResultStatus.FEASIBLE;
            }
            case MPSOLVER_INFEASIBLE -> MPSolver.ResultStatus.INFEASIBLE;
            case MPSOLVER_UNBOUNDED -> MPSolver.ResultStatus.UNBOUNDED;
            case MPSOLVER_NOT_SOLVED, MPSOLVER_CANCELLED_BY_USER -> MPSolver.ResultStatus.NOT_SOLVED;
            default -> MPSolver.ResultStatus.ABNORMAL;
        };
    }

    private static void load(MPSolver solver, MPSolutionResponse response) {
        if (!solver.loadSolutionFromProto(response)) {
            throw new IllegalStateException("OR-Tools rejected the solution (" + response.getStatusStr() + ")");
        }
    }

    private static MPSolutionResponse response(Result result) {
        MPSolverResponseStatus status = status(result);
        MPSolutionResponse.Builder response =
                MPSolutionResponse.newBuilder().setStatus(status).setStatusStr(account(result));
        if (status == MPSolverResponseStatus.MPSOLVER_OPTIMAL || status == MPSolverResponseStatus.MPSOLVER_FEASIBLE) {
            response.setObjectiveValue(result.objective()).addAllVariableValue(boxed(result.values()));
        }
        if (status == MPSolverResponseStatus.MPSOLVER_OPTIMAL) {
            response.setBestObjectiveBound(result.objective())
                    .addAllDualValue(boxed(result.duals()))
                    .addAllReducedCost(boxed(result.reducedCosts()));
        }
        return response.build();
    }

    private static String account(Result result) {
        StringBuilder text = new StringBuilder(result.toString());
        result.warnings().forEach(warning -> text.append("\nwarning: ").append(warning));
        return text.toString();
    }

    private static MPSolverResponseStatus status(Result result) {
        return switch (result.status()) {
            case OPTIMAL -> MPSolverResponseStatus.MPSOLVER_OPTIMAL;
            case INFEASIBLE -> MPSolverResponseStatus.MPSOLVER_INFEASIBLE;
            case UNBOUNDED -> MPSolverResponseStatus.MPSOLVER_UNBOUNDED;
            case TIME_LIMIT, ITERATION_LIMIT -> unfinished(result, MPSolverResponseStatus.MPSOLVER_NOT_SOLVED);
            case CANCELLED -> unfinished(result, MPSolverResponseStatus.MPSOLVER_CANCELLED_BY_USER);
            case MEMORY_LIMIT, NUMERICAL_FAILURE -> MPSolverResponseStatus.MPSOLVER_ABNORMAL;
            case ERROR ->
                Adapted.isNonConvex(result.model())
                        ? MPSolverResponseStatus.MPSOLVER_MODEL_INVALID
                        : MPSolverResponseStatus.MPSOLVER_ABNORMAL;
        };
    }

    private static MPSolverResponseStatus unfinished(Result result, MPSolverResponseStatus withoutPoint) {
        return Adapted.hasFeasiblePoint(result) ? MPSolverResponseStatus.MPSOLVER_FEASIBLE : withoutPoint;
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
