package dev.fairway.interop;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Options;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.commons.math3.exception.DimensionMismatchException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.exception.TooManyIterationsException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.OptimizationData;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.LinearOptimizer;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.linear.UnboundedSolutionException;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.junit.jupiter.api.Test;

class FairwayOptimizerTest {
    private static final double CLOSE = 1e-7;

    private static final OptimizationData[] PLANTS = {
        new LinearObjectiveFunction(new double[] {3, 5, 4}, 1),
        new LinearConstraintSet(
                new LinearConstraint(new double[] {2, 3}, Relationship.LEQ, 8),
                new LinearConstraint(new double[] {0, 2, 5}, Relationship.LEQ, 10),
                new LinearConstraint(new double[] {3, 2, 4}, Relationship.LEQ, 15)),
        GoalType.MAXIMIZE,
        new NonNegativeConstraint(true)
    };

    private static double[] smallWholeNumbers(Random random, int count) {
        return random.ints(count, -4, 6).asDoubleStream().toArray();
    }

    private static Object outcome(LinearOptimizer optimizer, OptimizationData... data) {
        try {
            return optimizer.optimize(data);
        } catch (NoFeasibleSolutionException | UnboundedSolutionException e) {
            return e.getClass();
        }
    }

    /** Small whole numbers make ties, and so optimal faces whose interior is no vertex. */
    @Test
    void seededRandomProgramsAgreeWithSimplexSolver() {
        Set<Object> kinds = new HashSet<>();
        for (int seed = 0; seed < 600; seed++) {
            Random random = new Random(seed * 7919L);
            int n = 1 + random.nextInt(8);
            List<LinearConstraint> rows = new ArrayList<>();
            for (int left = 1 + random.nextInt(10); left > 0; left--) {
                Relationship relation = random.nextInt(3) > 0 ? Relationship.LEQ : Relationship.values()[left % 3];
                rows.add(new LinearConstraint(smallWholeNumbers(random, n), relation, random.nextInt(14) - 2));
            }
            boolean nonNegative = random.nextInt(4) > 0;
            OptimizationData[] data = {
                new LinearObjectiveFunction(smallWholeNumbers(random, n), seed % 5),
                new LinearConstraintSet(rows),
                new NonNegativeConstraint(nonNegative),
                random.nextBoolean() ? GoalType.MAXIMIZE : GoalType.MINIMIZE,
                PivotSelectionRule.BLAND
            };
            Object expected = outcome(new SimplexSolver(), data);
            Object actual = outcome(new FairwayOptimizer(), data);
            if (expected instanceof PointValuePair best && actual instanceof PointValuePair found) {
                assertEquals(
                        best.getValue(), found.getValue(), CLOSE * (1 + Math.abs(best.getValue())), "seed " + seed);
                assertVertex(found.getPoint(), rows, nonNegative, "seed " + seed);
                kinds.add(PointValuePair.class);
            } else {
                assertEquals(expected, actual, "seed " + seed);
                kinds.add(actual);
            }
        }
        assertEquals(3, kinds.size());
    }

    /** The point is feasible, and its active constraints, with the variables at zero, have full rank. */
    private static void assertVertex(double[] x, List<LinearConstraint> rows, boolean nonNegative, String label) {
        List<double[]> active = new ArrayList<>();
        for (LinearConstraint row : rows) {
            double excess = row.getCoefficients().dotProduct(new ArrayRealVector(x)) - row.getValue();
            if (Math.abs(excess) <= CLOSE) {
                active.add(row.getCoefficients().toArray());
            } else {
                assertEquals(excess < 0 ? Relationship.LEQ : Relationship.GEQ, row.getRelationship(), label);
            }
        }
        for (int j = 0; j < x.length; j++) {
            assertTrue(!nonNegative || x[j] >= -CLOSE, label);
            if (Math.abs(x[j]) <= CLOSE) {
                active.add(MatrixUtils.createRealIdentityMatrix(x.length).getRow(j));
            }
        }
        double[][] matrix = active.toArray(double[][]::new);
        assertEquals(x.length, new SingularValueDecomposition(MatrixUtils.createRealMatrix(matrix)).getRank(), label);
    }

    @Test
    void aShortRowEndsInZerosAndDataIsKeptBetweenCalls() {
        for (LinearOptimizer optimizer : List.of(new SimplexSolver(), new FairwayOptimizer())) {
            assertArrayEquals(
                    new double[] {89 / 41.0, 50 / 41.0, 62 / 41.0},
                    optimizer.optimize(PLANTS).getPoint(),
                    1e-12);
            assertTrue(optimizer.getIterations() > 0);
            assertThrows(TooManyIterationsException.class, () -> optimizer.optimize(new MaxIter(1)));
            assertEquals(
                    1, optimizer.optimize(new MaxIter(100), GoalType.MINIMIZE).getValue(), 1e-12);
        }
    }

    @Test
    void aLongRowIsRefused() {
        LinearOptimizer optimizer = new FairwayOptimizer();
        optimizer.optimize(PLANTS);
        assertThrows(
                DimensionMismatchException.class,
                () -> optimizer.optimize(new LinearObjectiveFunction(new double[] {1}, 0)));
    }

    @Test
    void anotherStopNamesItsReason() {
        LinearOptimizer hurried = new FairwayOptimizer(Options.defaults().withTimeLimit(Duration.ZERO));
        Exception error = assertThrows(MathIllegalStateException.class, () -> hurried.optimize(PLANTS));
        assertTrue(error.getMessage().contains("time_limit"), error.getMessage());
    }
}
