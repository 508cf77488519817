package dev.fairway.benchmarks;

import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.Sense;
import dev.fairway.interop.FairwayOptimizer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.exception.TooManyIterationsException;
import org.apache.commons.math3.optim.OptimizationData;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.LinearOptimizer;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;

/** A linear model in the terms of Commons Math, which has dense rows and no bounds but nonnegativity. */
final class CommonsMath {
    private final List<LinearConstraint> rows = new ArrayList<>();
    private final OptimizationData[] data;

    CommonsMath(Model model) {
        int n = model.variables().size();
        Matrix byRows = model.matrix().transpose();
        int[] start = byRows.columnStarts();
        int[] column = byRows.rowIndices();
        double[] value = byRows.values();
        double[] rowLower = model.constraintLowerBounds();
        double[] rowUpper = model.constraintUpperBounds();
        for (int i = 0; i < rowLower.length; i++) {
            double[] row = new double[n];
            for (int p = start[i]; p < start[i + 1]; p++) {
                row[column[p]] = value[p];
            }
            add(rowLower[i], row, rowUpper[i]);
        }
        double[] lower = model.variableLowerBounds();
        double[] upper = model.variableUpperBounds();
        boolean nonNegative = Arrays.stream(lower).allMatch(bound -> bound >= 0);
        for (int j = 0; j < n; j++) {
            double[] row = new double[n];
            row[j] = 1;
            add(nonNegative && lower[j] == 0 ? Double.NEGATIVE_INFINITY : lower[j], row, upper[j]);
        }
        data = new OptimizationData[] {
            new LinearObjectiveFunction(model.costs(), model.constant()),
            new LinearConstraintSet(rows),
            new NonNegativeConstraint(nonNegative),
            model.sense() == Sense.MAXIMISE ? GoalType.MAXIMIZE : GoalType.MINIMIZE
        };
    }

    Measurement bySimplexSolver(Duration limit) {
        double deadline = Child.now() + Models.seconds(limit);
        return solve(new SimplexSolver() {
            @Override
            protected void incrementIterationCount() {
                if (Child.now() > deadline) {
                    throw new TooManyIterationsException(getIterations());
                }
                super.incrementIterationCount();
            }
        });
    }

    Measurement byFairway() {
        return solve(new FairwayOptimizer());
    }

    private Measurement solve(LinearOptimizer optimizer) {
        double start = Child.now();
        try {
            return Measurement.of("optimal", optimizer.optimize(data).getValue(), Child.now() - start);
        } catch (MathIllegalStateException e) {
            return Measurement.of("error", Double.NaN, Child.now() - start);
        }
    }

    private void add(double lower, double[] row, double upper) {
        if (Double.isFinite(lower)) {
            rows.add(new LinearConstraint(row, lower == upper ? Relationship.EQ : Relationship.GEQ, lower));
        }
        if (Double.isFinite(upper) && lower != upper) {
            rows.add(new LinearConstraint(row, Relationship.LEQ, upper));
        }
    }
}
