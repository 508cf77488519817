package dev.fairway.benchmarks;

import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.Sense;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** A model handed to ojAlgo number by number, so that its own reader plays no part. Its options stay at their defaults. */
final class OjAlgo {
    static final String NAME = "ojalgo";

    private final ExpressionsBasedModel target;
    private final Model model;

    /** The given integrations come before ojAlgo's own solvers. */
    OjAlgo(Model model, ExpressionsBasedModel.Integration<?>... integrations) {
        Optimisation.Environment environment = Optimisation.newEnvironment();
        Arrays.stream(integrations).forEach(environment::addIntegration);
        this.target = environment.newModel();
        this.model = model;
        double[] costs = model.costs();
        double[] lower = model.variableLowerBounds();
        double[] upper = model.variableUpperBounds();
        Variable[] variables = new Variable[costs.length];
        for (int j = 0; j < costs.length; j++) {
            variables[j] =
                    bounded(target.addVariable("x" + j), lower[j], upper[j]).weight(costs[j]);
        }
        double[] rowLower = model.constraintLowerBounds();
        double[] rowUpper = model.constraintUpperBounds();
        Expression[] rows = new Expression[rowLower.length];
        Arrays.setAll(rows, i -> bounded(target.addExpression("r" + i), rowLower[i], rowUpper[i]));
        forEachEntry(model.matrix(), (i, j, value) -> rows[i].set(variables[j], value));
        if (model.quadratic().nonzeros() > 0) {
            Expression quadratic = target.addExpression("quadratic").weight(1);
            forEachEntry(model.quadratic(), (i, j, value) -> quadratic.set(variables[i], variables[j], value / 2));
        }
    }

    Measurement solve(Duration limit) {
        target.options.time_abort = limit.toMillis();
        double start = Child.now();
        Optimisation.Result result = model.sense() == Sense.MAXIMISE ? target.maximise() : target.minimise();
        double seconds = Child.now() - start;
        // As with the other peers, any point counts as a claim, and the reference decides.
        String status = result.getState().isApproximate()
                ? "optimal"
                : result.getState().name().toLowerCase(Locale.ROOT);
        return Measurement.of(status, result.getValue() + model.constant(), seconds)
                .with("message", result.getState());
    }

    private static <T extends ModelEntity<T>> T bounded(T entity, double lower, double upper) {
        if (Double.isFinite(lower)) {
            entity.lower(lower);
        }
        if (Double.isFinite(upper)) {
            entity.upper(upper);
        }
        return entity;
    }

    private interface EntryAction {
        void accept(int row, int column, double value);
    }

    private static void forEachEntry(Matrix matrix, EntryAction action) {
        int[] start = matrix.columnStarts();
        int[] row = matrix.rowIndices();
        double[] value = matrix.values();
        for (int j = 0; j < matrix.columns(); j++) {
            for (int k = start[j]; k < start[j + 1]; k++) {
                action.accept(row[k], j, value[k]);
            }
        }
    }
}
