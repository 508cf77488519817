package dev.fairway.simplex;

import static dev.fairway.testing.Problems.INF;

import dev.fairway.model.Problem;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import java.util.Random;

/** Small degenerate problems with every kind of bound. */
public final class RandomProblems {
    private RandomProblems() {}

    /** A problem and a primal-dual optimum of it, seldom a vertex. */
    public record Planted(Problem problem, double[] x, double[] y) {}

    /** Rows and columns are scaled by powers of eight up to {@code spread} either way. */
    public static Planted planted(Random random, int size, int spread) {
        int rows = random.nextInt(size);
        int columns = random.nextInt(2 * size);
        double[] rowScale = scales(random, rows, spread);
        double[] columnScale = scales(random, columns, spread);
        Triplets entries = new Triplets();
        double[] x = new double[columns];
        for (int j = 0; j < columns; j++) {
            x[j] = (random.nextInt(7) - 3) / columnScale[j];
            for (int k = rows == 0 ? 0 : random.nextInt(6); k > 0; k--) {
                int i = random.nextInt(rows);
                entries.add(i, j, (random.nextInt(9) - 4) * rowScale[i] * columnScale[j]);
            }
        }
        SparseMatrix matrix = entries.toMatrix(rows, columns);
        double[][] columnBounds = new double[2][columns];
        double[] cost = new double[columns];
        for (int j = 0; j < columns; j++) {
            cost[j] = bound(random, x[j], 1 / columnScale[j], columnBounds, j);
        }
        double[][] rowBounds = new double[2][rows];
        double[] activity = matrix.times(x);
        double[] y = new double[rows];
        for (int i = 0; i < rows; i++) {
            y[i] = bound(random, activity[i], rowScale[i], rowBounds, i);
        }
        matrix.addTransposedProduct(1, y, cost);
        return new Planted(
                Problem.linear(matrix, cost, 1, columnBounds[0], columnBounds[1], rowBounds[0], rowBounds[1]), x, y);
    }

    /** A problem that may be optimal, infeasible or unbounded. */
    public static Problem any(Random random, int size) {
        Problem problem = planted(random, size, 0).problem();
        double[] cost = problem.cost().clone();
        for (int j = 0; j < cost.length; j++) {
            cost[j] += random.nextInt(size) < 2 ? random.nextInt(9) - 4 : 0;
        }
        double[] lower = problem.rowLower().clone();
        double[] upper = problem.rowUpper().clone();
        for (int i = 0; i < lower.length; i++) {
            int shift = random.nextInt(size) < 2 ? random.nextInt(21) - 10 : 0;
            lower[i] += shift;
            upper[i] += shift;
        }
        return problem.withObjective(cost, problem.quadratic(), 0, false).withRowBounds(lower, upper);
    }

    private static double[] scales(Random random, int count, int spread) {
        double[] scales = Vectors.filled(count, 1);
        for (int k = 0; k < count; k++) {
            scales[k] = Math.scalb(1.0, 3 * (random.nextInt(2 * spread + 1) - spread));
        }
        return scales;
    }

    /** Sets bounds around a value, and returns a multiplier that is complementary to them. */
    private static double bound(Random random, double value, double unit, double[][] bounds, int k) {
        double[] distances = {0, 0, unit, 3 * unit, INF, INF};
        bounds[0][k] = value - distances[random.nextInt(distances.length)];
        bounds[1][k] = value + distances[random.nextInt(distances.length)];
        int sign = (bounds[0][k] == value ? random.nextInt(3) : 0) - (bounds[1][k] == value ? random.nextInt(3) : 0);
        return sign / unit;
    }
}
