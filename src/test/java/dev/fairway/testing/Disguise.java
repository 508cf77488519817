package dev.fairway.testing;

import dev.fairway.Expression;
import dev.fairway.Matrix;
import dev.fairway.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** The same LP with its rows and columns shuffled, negated, and rescaled by powers of two. */
public final class Disguise {
    private Disguise() {}

    /** With factors from 1/16 to 16. */
    public static Model of(Model model, long seed) {
        return of(model, seed, 4);
    }

    /** With factors from 2^-reach to 2^reach. */
    public static Model of(Model model, long seed, int reach) {
        Random random = new Random(seed);
        Matrix a = model.matrix();
        Lines columns = new Lines(a.columns(), reach, random);
        Lines rows = new Lines(a.rows(), reach, random);
        int[] start = a.columnStarts();
        int[] row = a.rowIndices();
        int[] column = new int[row.length];
        double[] value = a.values();
        double[] cost = model.costs();
        double[] newCost = new double[cost.length];
        // A variable is multiplied by its factor, so its column and cost are divided by it.
        for (int j = 0; j < a.columns(); j++) {
            newCost[columns.place[j]] = cost[j] / columns.factor[j];
            for (int p = start[j]; p < start[j + 1]; p++) {
                value[p] *= rows.factor[row[p]] / columns.factor[j];
                row[p] = rows.place[row[p]];
                column[p] = columns.place[j];
            }
        }
        double[][] x = columns.bounds(model.variableLowerBounds(), model.variableUpperBounds());
        double[][] r = rows.bounds(model.constraintLowerBounds(), model.constraintUpperBounds());
        return Model.builder()
                .variables(newCost, x[0], x[1])
                .constraints(r[0], Matrix.ofTriplets(a.rows(), a.columns(), row, column, value), r[1])
                .addToObjective(Expression.zero().plus(model.constant()))
                .sense(model.sense())
                .build();
    }

    /** With the costs, and all bounds, times powers of two. The constant goes with the objective. */
    public static Model inUnits(Model model, int costs, int quantities) {
        return Model.builder()
                .variables(
                        scaled(model.costs(), costs),
                        scaled(model.variableLowerBounds(), quantities),
                        scaled(model.variableUpperBounds(), quantities))
                .constraints(
                        scaled(model.constraintLowerBounds(), quantities),
                        model.matrix(),
                        scaled(model.constraintUpperBounds(), quantities))
                .addToObjective(Expression.zero().plus(Math.scalb(model.constant(), costs + quantities)))
                .sense(model.sense())
                .build();
    }

    private static double[] scaled(double[] numbers, int power) {
        return Arrays.stream(numbers).map(number -> Math.scalb(number, power)).toArray();
    }

    private static final class Lines {
        final int[] place;
        final double[] factor;

        Lines(int count, int reach, Random random) {
            List<Integer> order = new ArrayList<>();
            factor = new double[count];
            for (int k = 0; k < count; k++) {
                order.add(k);
                factor[k] = Math.scalb(random.nextBoolean() ? 1.0 : -1.0, random.nextInt(2 * reach + 1) - reach);
            }
            Collections.shuffle(order, random);
            place = order.stream().mapToInt(Integer::intValue).toArray();
        }

        double[][] bounds(double[] lower, double[] upper) {
            double[][] bounds = new double[2][place.length];
            for (int k = 0; k < place.length; k++) {
                bounds[0][place[k]] = Math.min(factor[k] * lower[k], factor[k] * upper[k]);
                bounds[1][place[k]] = Math.max(factor[k] * lower[k], factor[k] * upper[k]);
            }
            return bounds;
        }
    }
}
