package dev.fairway.interop;

import dev.fairway.Fairway;
import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Sense;
import dev.fairway.interop.OjAlgoRelease.Multiplier;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.structure.Structure1D.IntIndex;
import org.ojalgo.structure.Structure2D.IntRowColumn;

/** One ojAlgo model in Fairway's terms, and the way back. All variables keep their index, the fixed ones included. */
final class OjAlgoModel {
    private final List<Variable> variables;

    /** The rows that ojAlgo's presolve kept, then those that it dropped. */
    private final List<Expression> rows;

    private final Model presolved;

    /** With the dropped rows, which get multipliers but are not solved for: ojAlgo held them only to its tolerance. */
    private final Model whole;

    private final BitSet writtenBounds;
    private final Options options;
    private final Optimisation.Options limits;

    OjAlgoModel(ExpressionsBasedModel source, Options options) {
        List<Expression> kept = source.constraints().toList();
        List<Expression> dropped = dropped(source, kept);
        this.variables = source.getVariables();
        this.rows = Stream.concat(kept.stream(), dropped.stream()).toList();
        this.presolved = withRows(withoutRows(source), kept);
        this.whole = withRows(presolved, dropped);
        this.writtenBounds = WrittenBounds.survivors(source);
        this.options = Adapted.optionsFor(presolved, options);
        this.limits = source.options;
    }

    /** The variables and the objective. */
    static Model withoutRows(ExpressionsBasedModel source) {
        Expression objective = source.objective();
        int n = source.countVariables();
        double[] costs = new double[n];
        for (Map.Entry<IntIndex, BigDecimal> term : objective.getLinearEntrySet()) {
            costs[term.getKey().index] = term.getValue().doubleValue();
        }
        // ojAlgo shows its objective's constant only as the value at the origin.
        Optimisation.Result origin = Optimisation.Result.of(0, Optimisation.State.UNEXPLORED, new double[n]);
        double constant = objective.evaluate(origin).doubleValue();
        return Model.builder()
                .variables(costs, lowers(source.getVariables()), uppers(source.getVariables()))
                .addToObjective(quadratic(objective, n))
                .addToObjective(dev.fairway.Expression.zero().plus(constant))
                .sense(source.getOptimisationSense() == Optimisation.Sense.MAX ? Sense.MAXIMISE : Sense.MINIMISE)
                .build();
    }

    static double lower(ModelEntity<?> entity) {
        return entity.getLowerLimit(false, Double.NEGATIVE_INFINITY);
    }

    static double upper(ModelEntity<?> entity) {
        return entity.getUpperLimit(false, Double.POSITIVE_INFINITY);
    }

    Optimisation.Result solve() {
        Result result = Fairway.solve(presolved, limited());
        log(result.toString());
        double[] point = Adapted.hasPoint(result) ? result.values() : new double[variables.size()];
        Optimisation.Result answer = Optimisation.Result.of(result.objective(), state(result), point);
        return answer.getState().isOptimal() ? withDuals(answer, result) : answer;
    }

    private void log(String line) {
        if (limits.logger_appender != null) {
            limits.logger_appender.println("Fairway: " + line);
        }
    }

    private Options limited() {
        Duration time = Duration.ofMillis(Math.max(0, limits.time_abort));
        Options timed = options.withTimeLimit(
                options.timeLimit().filter(own -> own.compareTo(time) < 0).orElse(time));
        return limits.iterations_abort == Integer.MAX_VALUE
                ? timed
                : timed.withIterationLimit(Math.max(0, limits.iterations_abort));
    }

    private static Optimisation.State state(Result result) {
        return switch (result.status()) {
            case OPTIMAL -> Optimisation.State.OPTIMAL;
            case INFEASIBLE -> Optimisation.State.INFEASIBLE;
            case UNBOUNDED -> Optimisation.State.UNBOUNDED;
            case ERROR -> Optimisation.State.INVALID;
            case MEMORY_LIMIT, NUMERICAL_FAILURE -> Optimisation.State.FAILED;
            case TIME_LIMIT, ITERATION_LIMIT, CANCELLED -> {
                if (!Adapted.hasPoint(result)) {
                    yield Optimisation.State.UNEXPLORED;
                }
                yield Adapted.hasFeasiblePoint(result) ? Optimisation.State.FEASIBLE : Optimisation.State.APPROXIMATE;
            }
        };
    }

    private Optimisation.Result withDuals(Optimisation.Result answer, Result result) {
        double[] y = Arrays.copyOf(inOtherSense(result.duals()), rows.size());
        double[] d = inOtherSense(result.reducedCosts());
        ImpliedBounds implied = new ImpliedBounds(Adapted.problem(whole), writtenBounds);
        implied.restore(y, d);
        List<String> doubtful = implied.doubtful(result.values(), d)
                .mapToObj(j -> variables.get(j).getName())
                .toList();
        if (!doubtful.isEmpty()) {
            log("the duals presume that ojAlgo's presolve did not derive the active bounds of " + doubtful);
        }
        return OjAlgoRelease.withDuals(answer, multipliers(y), inOtherSense(d));
    }

    /** Turns rates of the model's objective into those of its minimisation, or back. */
    private double[] inOtherSense(double[] rates) {
        return presolved.sense() == Sense.MAXIMISE
                ? Arrays.stream(rates).map(rate -> 0 - rate).toArray()
                : rates;
    }

    /** ojAlgo's belong to the minimisation: one for each side of an inequality, never negative, and -y for an equation. */
    private List<Multiplier> multipliers(double[] y) {
        List<Multiplier> multipliers = new ArrayList<>();
        for (int i = 0; i < y.length; i++) {
            Expression row = rows.get(i);
            if (row.isEqualityConstraint()) {
                multipliers.add(new Multiplier(row, Optimisation.ConstraintType.EQUALITY, -y[i]));
                continue;
            }
            if (row.isLowerLimitSet()) {
                multipliers.add(new Multiplier(row, Optimisation.ConstraintType.LOWER, Math.max(0, y[i])));
            }
            if (row.isUpperLimitSet()) {
                multipliers.add(new Multiplier(row, Optimisation.ConstraintType.UPPER, Math.max(0, -y[i])));
            }
        }
        return multipliers;
    }

    private static List<Expression> dropped(ExpressionsBasedModel source, List<Expression> kept) {
        Set<Expression> isKept = Collections.newSetFromMap(new IdentityHashMap<>());
        isKept.addAll(kept);
        return source.getExpressions().stream()
                .filter(row -> row.isConstraint() && !isKept.contains(row) && !row.isAnyQuadraticFactorNonZero())
                .toList();
    }

    private static Model withRows(Model model, List<Expression> rows) {
        if (rows.isEmpty()) {
            return model;
        }
        Entries a = new Entries();
        for (int i = 0; i < rows.size(); i++) {
            for (Map.Entry<IntIndex, BigDecimal> term : rows.get(i).getLinearEntrySet()) {
                a.add(i, term.getKey().index, term.getValue().doubleValue());
            }
        }
        return model.toBuilder()
                .constraints(
                        lowers(rows), a.toMatrix(rows.size(), model.variables().size()), uppers(rows))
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

    private static double[] lowers(List<? extends ModelEntity<?>> entities) {
        return entities.stream().mapToDouble(OjAlgoModel::lower).toArray();
    }

    private static double[] uppers(List<? extends ModelEntity<?>> entities) {
        return entities.stream().mapToDouble(OjAlgoModel::upper).toArray();
    }
}
