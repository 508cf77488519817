package dev.fairway.interop;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.Range;
import dev.fairway.Sense;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.ojalgo.netio.CharacterRing;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerSolver;

/** Builds and solves ojAlgo models by calls that every release from 53 has. */
final class OjAlgoModels {
    /** Before 53.1, {@code minimise} returns no multipliers of any solver's. */
    static final boolean RETURNS_DUALS = Arrays.stream(Optimisation.Result.class.getMethods())
            .anyMatch(method -> method.getName().equals("getMatchedMultipliers"));

    /** A result, and what the model's logger heard. */
    record Solved(Optimisation.Result result, String log) {
        boolean byFairway() {
            return log.contains("Fairway: ");
        }

        /** The multipliers by row and side, as in "sum LOWER". */
        @SuppressWarnings("deprecation")
        Map<String, Double> duals() {
            Map<String, Double> duals = new TreeMap<>();
            result.getMatchedMultipliers()
                    .forEach(dual -> duals.put(
                            dual.getKey().getKey().getName() + " "
                                    + dual.getKey().getValue(),
                            dual.doubleValue()));
            return duals;
        }
    }

    private OjAlgoModels() {}

    /** Calls {@code addIntegration}, whose parameter has another type in older releases. */
    static void register(FairwayIntegration integration) {
        Method add = Arrays.stream(ExpressionsBasedModel.class.getMethods())
                .filter(method -> method.getName().equals("addIntegration"))
                .findAny()
                .orElseThrow();
        assertDoesNotThrow(() -> add.invoke(null, integration));
    }

    static Solved solve(ExpressionsBasedModel model, Sense sense) {
        CharacterRing.RingLogger log = CharacterRing.newRingLogger();
        model.options.logger_appender = log;
        // ojAlgo's own solvers fail on an appender unless some solver is named beside it.
        model.options.logger_solver = IntegerSolver.class;
        Optimisation.Result result = sense == Sense.MAXIMISE ? model.maximise() : model.minimise();
        StringBuilder heard = new StringBuilder();
        log.flush(heard);
        return new Solved(result, heard.toString());
    }

    /** One row of each kind, all active, on scales that ojAlgo adjusts. */
    static ExpressionsBasedModel mixed(ExpressionsBasedModel model, Sense sense) {
        double sign = sense == Sense.MINIMISE ? 1 : -1;
        Variable[] x = Arrays.stream(new double[] {1, 2, -1, 10, 5, -3})
                .mapToObj(cost -> model.addVariable().lower(0).weight(sign * cost))
                .toArray(Variable[]::new);
        model.addExpression("low")
                .lower(4000)
                .set(x[0], 1000)
                .set(x[1], 1000)
                .set(x[3], 1000)
                .set(x[2], -100);
        model.addExpression("high").upper(0.06).set(x[2], 0.01).set(x[1], 0.01).set(x[3], 0.01);
        model.addExpression("level").level(3).set(x[4], 1).set(x[1], 0.1).set(x[3], 0.1);
        model.addExpression("range")
                .lower(-5)
                .upper(2)
                .set(x[5], 1)
                .set(x[1], 1)
                .set(x[3], 1);
        return model;
    }

    /** The costs 7a + 4b with a + b = 8. Presolve leaves both in [0, 8] for many different bounds. */
    static ExpressionsBasedModel split(double leastA, double mostB) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Variable a = model.addVariable("a").lower(leastA).upper(20).weight(7);
        Variable b = model.addVariable("b").lower(0).upper(mostB).weight(4);
        model.addExpression("sum").level(8).set(a, 1).set(b, 1);
        return model;
    }

    /** Fills an empty model with all of the source but its constant and sense. */
    static ExpressionsBasedModel copy(Model source, ExpressionsBasedModel model) {
        double[] costs = source.costs();
        Variable[] x = source.variables().stream()
                .map(v -> bounded(model.addVariable(v.name()), source.bounds(v)).weight(costs[v.index()]))
                .toArray(Variable[]::new);
        Expression[] rows = source.constraints().stream()
                .map(row -> bounded(model.addExpression(row.name()), source.bounds(row)))
                .toArray(Expression[]::new);
        MatrixEntries.each(source.matrix(), (i, j, value) -> rows[i].set(x[j], value));
        Matrix q = source.quadratic();
        if (q.nonzeros() > 0) {
            Expression curvature = model.addExpression("curvature").weight(0.5);
            MatrixEntries.each(q, (i, j, value) -> curvature.set(x[i], x[j], value));
        }
        return model;
    }

    private static <T extends ModelEntity<T>> T bounded(T entity, Range range) {
        return entity.lower(Double.isFinite(range.lower()) ? (Double) range.lower() : null)
                .upper(Double.isFinite(range.upper()) ? (Double) range.upper() : null);
    }
}
