package dev.fairway.interop;

import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Sense;
import dev.fairway.Status;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.exception.DimensionMismatchException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.exception.TooManyIterationsException;
import org.apache.commons.math3.exception.util.LocalizedFormats;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearOptimizer;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.UnboundedSolutionException;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;

/**
 * A replacement for Apache Commons Math's {@code SimplexSolver}: write {@code new FairwayOptimizer()} in place of {@code
 * new SimplexSolver()}. It returns a vertex, and throws {@link NoFeasibleSolutionException}, {@link
 * UnboundedSolutionException} and {@link TooManyIterationsException} in the same cases. Any other end, such as a time
 * limit, is a {@link MathIllegalStateException} with the reason.
 *
 * <p>{@code MaxIter} counts Fairway's iterations. A {@code PivotSelectionRule} has no effect, and a {@code
 * SolutionCallback} stays empty, because only Commons Math's own package can fill one. An instance is for one thread.
 */
public final class FairwayOptimizer extends LinearOptimizer {
    private final Options options;

    /** Solves with the default options. */
    public FairwayOptimizer() {
        this(Options.defaults());
    }

    /**
     * Solves with the given options.
     *
     * @param options to which crossover is added
     */
    public FairwayOptimizer(Options options) {
        this.options = options.withCrossover(true);
    }

    @Override
    public PointValuePair doOptimize() {
        int limit = getMaxIterations();
        Result result =
                Fairway.solve(model(), limit == Integer.MAX_VALUE ? options : options.withIterationLimit(limit));
        for (long left = Math.min(result.iterations(), limit); left > 0; left--) {
            incrementIterationCount();
        }
        if (result.status() != Status.OPTIMAL) {
            throw failure(result);
        }
        double[] point = result.values();
        return new PointValuePair(point, getFunction().value(point));
    }

    private MathIllegalStateException failure(Result result) {
        return switch (result.status()) {
            case INFEASIBLE -> new NoFeasibleSolutionException();
            case UNBOUNDED -> new UnboundedSolutionException();
            case ITERATION_LIMIT -> new TooManyIterationsException(getIterations());
            default -> new MathIllegalStateException(LocalizedFormats.SIMPLE_MESSAGE, result.toString());
        };
    }

    private Model model() {
        double[] costs = getFunction().getCoefficients().toArray();
        int n = costs.length;
        double[] lower = new double[n];
        double[] upper = new double[n];
        Arrays.fill(lower, isRestrictedToNonNegative() ? 0 : Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);

        List<LinearConstraint> rows = List.copyOf(getConstraints());
        double[] rowLower = new double[rows.size()];
        double[] rowUpper = new double[rows.size()];
        Entries a = new Entries();
        for (int i = 0; i < rows.size(); i++) {
            LinearConstraint row = rows.get(i);
            rowLower[i] = row.getRelationship() == Relationship.LEQ ? Double.NEGATIVE_INFINITY : row.getValue();
            rowUpper[i] = row.getRelationship() == Relationship.GEQ ? Double.POSITIVE_INFINITY : row.getValue();
            // As in SimplexSolver, a short row ends in zeros.
            RealVector coefficients = row.getCoefficients();
            if (coefficients.getDimension() > n) {
                throw new DimensionMismatchException(coefficients.getDimension(), n);
            }
            for (int j = 0; j < coefficients.getDimension(); j++) {
                a.add(i, j, coefficients.getEntry(j));
            }
        }
        return Model.builder()
                .variables(costs, lower, upper)
                .constraints(rowLower, a.toMatrix(rows.size(), n), rowUpper)
                .sense(getGoalType() == GoalType.MAXIMIZE ? Sense.MAXIMISE : Sense.MINIMISE)
                .build();
    }
}
