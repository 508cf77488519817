package dev.fairway.interop;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Solves ojAlgo's linear and convex quadratic models. Register it once, and {@code minimise} and {@code maximise} use it:
 *
 * <pre>{@code ExpressionsBasedModel.addIntegration(new FairwayIntegration());}</pre>
 *
 * <p>It declines integer variables, quadratic constraints, and a quadratic objective that is not convex or that asks for
 * {@code extendedPrecision}; ojAlgo then handles them as before. A model's {@code time_abort} and {@code
 * iterations_abort} apply, and its {@code logger_appender} hears how each solve ended. One instance may serve any
 * number of threads. It works with ojAlgo 53 to 57.
 *
 * <p>Duals are taken back through ojAlgo's presolve. To that end, with ojAlgo 57, the first instance adds a presolver
 * that only notes each model's bounds. ojAlgo's list of presolvers is not thread-safe, so make that instance before
 * other threads solve.
 */
public final class FairwayIntegration extends ExpressionsBasedModel.Integration<Optimisation.Solver> {
    private final dev.fairway.Options options;

    /** Solves with the default options and crossover, so that a linear model ends on a vertex as it does in ojAlgo. */
    public FairwayIntegration() {
        this(Adapted.DEFAULT_OPTIONS);
    }

    /**
     * Solves with the given options.
     *
     * @param options of which crossover applies to linear models only
     */
    public FairwayIntegration(dev.fairway.Options options) {
        this.options = Objects.requireNonNull(options);
        WrittenBounds.startNoting();
    }

    /** The nodes of ojAlgo's branch and bound are declined too: its own simplex updates them in place. */
    @Override
    public boolean isCapable(ExpressionsBasedModel model) {
        boolean integer = model.getVariables().stream().anyMatch(x -> x.isInteger() && !x.isEqualityConstraint());
        if (integer || model.isAnyConstraintQuadratic()) {
            return false;
        }
        return !model.isAnyObjectiveQuadratic()
                || !(model.options.convex().isExtendedPrecision()
                        || Adapted.isNonConvex(OjAlgoModel.withoutRows(model)));
    }

    /**
     * {@inheritDoc}
     *
     * @throws IllegalArgumentException if it is forced on a model with integer variables or quadratic constraints
     */
    @Override
    public Optimisation.Solver build(ExpressionsBasedModel model) {
        if (model.isAnyVariableInteger()) {
            throw new IllegalArgumentException(
                    "the model has integer variables, and Fairway solves continuous ones only");
        }
        if (model.isAnyConstraintQuadratic()) {
            throw new IllegalArgumentException(
                    "the model has a quadratic constraint, and Fairway takes linear ones only");
        }
        OjAlgoModel converted = new OjAlgoModel(model, options);
        return start -> converted.solve();
    }

    /** An interior-point method gains nothing from a starting point, so none is prepared. */
    @Override
    public Optimisation.@Nullable Result prepareSolverCandidate(
            Optimisation.@Nullable Result candidate, ExpressionsBasedModel model) {
        return null;
    }
}
