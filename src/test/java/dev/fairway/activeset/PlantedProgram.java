package dev.fairway.activeset;

import dev.fairway.Expression;
import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.Sense;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import java.util.Random;

/** A small QP in integers, built from its optimality conditions. Some active bounds have no multiplier. */
final class PlantedProgram {
    final double[] x;

    /** Without a constant, as a minimisation. */
    final double optimum;

    private final Random random;
    private final double box;
    private final double[][] q;
    private final double[][] a;
    private final double[] cost;

    /** The lower and upper bound of each column, and then of each row. */
    private final double[][] bounds;

    /**
     * Draws the program.
     *
     * @param box the distance of every bound that is not active
     * @param definite whether Q is, which makes x the only optimum
     */
    PlantedProgram(long seed, double box, boolean definite) {
        this.box = box;
        random = new Random(seed);
        int n = 2 + random.nextInt(7);
        x = integers(n, 3);
        q = new double[n][n];
        for (int rank = random.nextInt(n); rank >= 0; rank--) {
            double[] factor = integers(n, 3);
            for (int j = 0; j < n; j++) {
                Vectors.addScaled(factor[j], factor, q[j]);
            }
        }
        a = new double[1 + random.nextInt(n + 2)][];
        bounds = new double[n + a.length][];
        cost = new double[n];
        double curvature = 0;
        for (int j = 0; j < n; j++) {
            q[j][j] += definite ? 1 : 0;
            cost[j] = place(j, x[j]) - Vectors.dot(q[j], x);
            curvature += x[j] * Vectors.dot(q[j], x);
        }
        for (int i = 0; i < a.length; i++) {
            a[i] = i > 0 && random.nextInt(4) == 0 ? Vectors.scaled(3, a[i - 1]) : integers(n, 4);
            Vectors.addScaled(place(n + i, Vectors.dot(a[i], x)), a[i], cost);
        }
        optimum = Vectors.dot(cost, x) + curvature / 2;
    }

    /** The model with column j in units of {@code unit[j]}, and the objective times a weight: maximised if negative. */
    Model model(double[] unit, double weight, double constant) {
        int n = x.length;
        double[][] rows = new double[a.length][n];
        double[][] squares = new double[n][n];
        double[] costs = new double[n];
        double[][] sides = new double[2][bounds.length];
        for (int k = 0; k < bounds.length; k++) {
            sides[0][k] = bounds[k][0] / (k < n ? unit[k] : 1);
            sides[1][k] = bounds[k][1] / (k < n ? unit[k] : 1);
        }
        for (int j = 0; j < n; j++) {
            costs[j] = weight * cost[j] * unit[j];
            for (int k = 0; k < n; k++) {
                squares[j][k] = weight * q[j][k] * unit[j] * unit[k];
            }
            for (int i = 0; i < a.length; i++) {
                rows[i][j] = a[i][j] * unit[j];
            }
        }
        return Model.builder()
                .variables(costs, Arrays.copyOf(sides[0], n), Arrays.copyOf(sides[1], n))
                .constraints(
                        Arrays.copyOfRange(sides[0], n, bounds.length),
                        Matrix.ofRows(rows),
                        Arrays.copyOfRange(sides[1], n, bounds.length))
                .addToObjective(Matrix.ofRows(squares))
                .addToObjective(Expression.zero().plus(constant))
                .sense(weight < 0 ? Sense.MAXIMISE : Sense.MINIMISE)
                .build();
    }

    /** Sets the bounds around a value, and returns a multiplier that they allow. */
    private double place(int k, double value) {
        boolean atLower = random.nextInt(3) == 0;
        boolean atUpper = random.nextInt(4) == 0;
        bounds[k] = new double[] {atLower ? value : -box, atUpper ? value : box};
        return (atLower ? random.nextInt(3) : 0) - (atUpper ? random.nextInt(3) : 0);
    }

    private double[] integers(int count, int largest) {
        return random.ints(count, -largest, largest + 1).asDoubleStream().toArray();
    }
}
