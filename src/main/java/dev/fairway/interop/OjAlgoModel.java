package dev.fairway.interop;

import dev.fairway.Fairway;
import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Sense;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ojalgo.array.ArrayR064;
import org.ojalgo.array.ArrayR256;
import org.ojalgo.optimisation.ConstraintsMetaData;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.structure.Structure1D.IntIndex;
import org.ojalgo.structure.Structure2D.IntRowColumn;

/** One ojAlgo model in Fairway's terms, and the way back. All variables keep their index, the fixed ones included. */
final class OjAlgoModel {
    private final List<Expression> rows;
    private final Model model;
    private final Options options;
    private final Optimisation.Options limits;

    /** A multiplier in ojAlgo's convention. */
    private record Multiplier(Expression row, Optimisation.ConstraintType side, double value) {}

    OjAlgoModel(ExpressionsBasedModel source, Options options) {
        Expression objective = source.objective();
        this.rows = source.constraints().toList();
        this.model = convert(source, objective, rows);
        this.options = objective.isAnyQuadraticFactorNonZero() ? options.withAutomaticCrossover() : options;
        this.limits = source.options;
    }

    Optimisation.Result solve() {
        Result result = Fairway.solve(model, limited());
        if (limits.logger_appender != null) {
            limits.logger_appender.println("Fairway: " + result);
        }
        boolean hasPoint = result.hasValues() && Arrays.stream(result.values()).allMatch(Double::isFinite);
        double[] point =
                hasPoint ? result.values() : new double[model.variables().size()];
        Optimisation.Result answer = Optimisation.Result.of(result.objective(), state(result, hasPoint), point);
        return answer.getState().isOptimal() ? withDuals(answer, result) : answer;
    }

    private Options limited() {
        Duration time = Duration.ofMillis(Math.max(0, limits.time_abort));
        Options timed = options.withTimeLimit(
                options.timeLimit().filter(own -> own.compareTo(time) < 0).orElse(time));
        return limits.iterations_abort == Integer.MAX_VALUE
                ? timed
                : timed.withIterationLimit(Math.max(0, limits.iterations_abort));
    }

    private static Optimisation.State state(Result result, boolean hasPoint) {
        return switch (result.status()) {
            case OPTIMAL -> Optimisation.State.OPTIMAL;
            case INFEASIBLE -> Optimisation.State.INFEASIBLE;
            case UNBOUNDED -> Optimisation.State.UNBOUNDED;
            case ERROR -> Optimisation.State.INVALID;
            case MEMORY_LIMIT, NUMERICAL_FAILURE -> Optimisation.State.FAILED;
            case TIME_LIMIT, ITERATION_LIMIT, CANCELLED -> {
                if (!hasPoint) {
                    yield Optimisation.State.UNEXPLORED;
                }
                boolean feasible = result.check().primalResidual() <= result.tolerance();
                yield feasible ? Optimisation.State.FEASIBLE : Optimisation.State.APPROXIMATE;
            }
        };
    }

    private Optimisation.Result withDuals(Optimisation.Result answer, Result result) {
        List<Multiplier> multipliers = multipliers(result.duals());
        ConstraintsMetaData keys = ConstraintsMetaData.newEntityMap(multipliers.size());
        ArrayR064 plain = ArrayR064.make(multipliers.size());
        ArrayR064 scaled = ArrayR064.make(multipliers.size());
        for (int k = 0; k < multipliers.size(); k++) {
            Multiplier multiplier = multipliers.get(k);
            keys.setEntry(k, multiplier.row(), multiplier.side());
            plain.set(k, multiplier.value());
            // ojAlgo takes the row to have been scaled by this factor, and multiplies it back when it matches the keys.
            scaled.set(k, multiplier.value() / multiplier.row().getAdjustmentFactor());
        }
        // The matched list is made once and kept, after which the bare vector can be the unscaled one.
        answer.withDualValues(keys, () -> scaled).getDualValues();
        ArrayR064 reducedCosts = ArrayR064.wrap(result.reducedCosts());
        return answer.withDualSolution(() -> plain).withReducedGradient(() -> reducedCosts);
    }

    /** ojAlgo's belong to the minimisation: one for each side of an inequality, never negative, and -y for an equation. */
    private List<Multiplier> multipliers(double[] duals) {
        List<Multiplier> multipliers = new ArrayList<>();
        for (int i = 0; i < duals.length; i++) {
            Expression row = rows.get(i);
            double y = model.sense() == Sense.MAXIMISE ? -duals[i] : duals[i];
            if (row.isEqualityConstraint()) {
                multipliers.add(new Multiplier(row, Optimisation.ConstraintType.EQUALITY, -y));
                continue;
            }
            if (row.isLowerLimitSet()) {
                multipliers.add(new Multiplier(row, Optimisation.ConstraintType.LOWER, Math.max(0, y)));
            }
            if (row.isUpperLimitSet()) {
                multipliers.add(new Multiplier(row, Optimisation.ConstraintType.UPPER, Math.max(0, -y)));
            }
        }
        return multipliers;
    }

    private static Model convert(ExpressionsBasedModel source, Expression objective, List<Expression> rows) {
        int n = source.countVariables();
        double[] costs = new double[n];
        for (Map.Entry<IntIndex, BigDecimal> term : objective.getLinearEntrySet()) {
            costs[term.getKey().index] = term.getValue().doubleValue();
        }
        Entries a = new Entries();
        for (int i = 0; i < rows.size(); i++) {
            for (Map.Entry<IntIndex, BigDecimal> term : rows.get(i).getLinearEntrySet()) {
                a.add(i, term.getKey().index, term.getValue().doubleValue());
            }
        }
        // ojAlgo shows its objective's constant only as the value at the origin.
        double constant = objective.evaluate(ArrayR256.make(n)).doubleValue();
        return Model.builder()
                .variables(costs, lower(source.getVariables()), upper(source.getVariables()))
                .constraints(lower(rows), a.toMatrix(rows.size(), n), upper(rows))
                .addToObjective(quadratic(objective, n))
                .addToObjective(dev.fairway.Expression.zero().plus(constant))
                .sense(source.getOptimisationSense() == Optimisation.Sense.MAX ? Sense.MAXIMISE : Sense.MINIMISE)
                .build();
    }

    /** ojAlgo's x'Px, with P in any triangles, is x'Qx/2 with Q = P + P'. */
    private static Matrix quadratic(Expression objective, int n) {
        Entries q = new Entries();
        for (Map.Entry<IntRowColumn, BigDecimal> term : objective.getQuadraticEntrySet()) {
            double value = term.getValue().doubleValue();
            q.add(term.getKey().row, term.getKey().column, value);
            q.add(term.getKey().column, term.getKey().row, value);
        }
        return q.toMatrix(n, n);
    }

    private static double[] lower(List<? extends ModelEntity<?>> entities) {
        return entities.stream()
                .mapToDouble(entity -> entity.getLowerLimit(false, Double.NEGATIVE_INFINITY))
                .toArray();
    }

    private static double[] upper(List<? extends ModelEntity<?>> entities) {
        return entities.stream()
                .mapToDouble(entity -> entity.getUpperLimit(false, Double.POSITIVE_INFINITY))
                .toArray();
    }
}
