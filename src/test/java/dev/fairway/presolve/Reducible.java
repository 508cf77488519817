package dev.fairway.presolve;

import static dev.fairway.testing.Problems.INF;

import dev.fairway.model.Problem;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import dev.fairway.testing.Problems;
import dev.fairway.testing.Units;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Small random problems, full of what presolve looks for, built around a known and often degenerate optimum. */
final class Reducible {
    private final Random random;
    private final int m;
    private final int n;
    private final double[] x;
    private final Problem problem;

    Reducible(long seed, boolean quadratic) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        int scale = random.nextInt(4) == 0 ? 24 : 7;
        m = 1 + random.nextInt(scale);
        n = 1 + random.nextInt(scale + scale / 2);
        SparseMatrix a = Problems.matrix(n, entries());
        x = new double[n];
        for (int j = 0; j < n; j++) {
            x[j] = random.nextBoolean() ? 0 : small();
        }
        double[][] columns = boundsAndMultipliers(x);
        double[][] rows = boundsAndMultipliers(a.times(x));
        SparseMatrix q = quadratic ? curvature() : SparseMatrix.zero(n, n);
        double[] cost = columns[2];
        a.addTransposedProduct(1, rows[2], cost);
        q.addProduct(-1, x, cost);
        problem = new Problem(a, cost, q, small(), false, columns[0], columns[1], rows[0], rows[1]);
    }

    Problem problem() {
        return problem;
    }

    double optimum() {
        return problem.objective(x);
    }

    /** The problem with some rows and costs moved, which often leaves it infeasible or unbounded. */
    Problem disturbed() {
        double[] lower = problem.rowLower().clone();
        double[] upper = problem.rowUpper().clone();
        double[] cost = problem.cost().clone();
        for (int k = random.nextInt(3); k > 0; k--) {
            int i = random.nextInt(m);
            double shift = 3 * small();
            lower[i] += shift;
            upper[i] += shift;
        }
        for (int k = random.nextInt(4); k > 0; k--) {
            cost[random.nextInt(n)] = random.nextInt(3) * small();
        }
        return problem.withRowBounds(lower, upper).withObjective(cost, problem.quadratic(), 0, false);
    }

    /** The same linear problem in other units: each row and column is scaled by up to ten to the given power. */
    Problem rescaled(Problem plain, double decades) {
        return new Units(units(m, decades), units(n, decades), 1).applied(plain);
    }

    /** A linear problem that folds into the given one: each line becomes two or four, joined in a ring or all to all. */
    Problem symmetric(Problem plain) {
        int[] rowOf = copies(m);
        int[] columnOf = copies(n);
        SparseMatrix a = plain.matrix();
        Triplets entries = new Triplets();
        double[] cost = Vectors.gather(plain.cost(), columnOf);
        for (int j = 0; j < n; j++) {
            int[] columns = positions(columnOf, j);
            for (int p = a.start()[j]; p < a.start()[j + 1]; p++) {
                int[] rows = positions(rowOf, a.index()[p]);
                int turn = random.nextInt(columns.length);
                int width = rows.length == columns.length ? 1 : columns.length;
                for (int k = 0; k < rows.length * width; k++) {
                    entries.add(rows[k / width], columns[(k + turn) % columns.length], a.value()[p] / width);
                }
            }
            Arrays.stream(columns).forEach(k -> cost[k] /= columns.length);
        }
        return Problem.linear(
                entries.toMatrix(rowOf.length, cost.length),
                cost,
                plain.constant(),
                Vectors.gather(plain.columnLower(), columnOf),
                Vectors.gather(plain.columnUpper(), columnOf),
                Vectors.gather(plain.rowLower(), rowOf),
                Vectors.gather(plain.rowUpper(), rowOf));
    }

    private int[] copies(int count) {
        return IntStream.range(0, count)
                .flatMap(line -> IntStream.generate(() -> line).limit(random.nextBoolean() ? 2 : 4))
                .toArray();
    }

    private static int[] positions(int[] originals, int line) {
        return IntStream.range(0, originals.length)
                .filter(k -> originals[k] == line)
                .toArray();
    }

    private double[] units(int count, double decades) {
        return random.doubles(count, -decades, decades)
                .map(power -> Math.pow(10, power))
                .toArray();
    }

    private double[][] entries() {
        double[][] a = new double[m][n];
        double density = (1 + 4 * random.nextDouble()) / Math.max(m, 3);
        // Sevenths make the arithmetic inexact.
        double unit = random.nextBoolean() ? 1 : 1 / 7.0;
        for (double[] row : a) {
            for (int j = 0; j < n; j++) {
                row[j] = random.nextDouble() < density ? unit * small() : 0;
            }
        }
        for (int k = random.nextInt(4); k > 0; k--) {
            int to = random.nextInt(n);
            int from = random.nextInt(n);
            double factor = small();
            for (double[] row : a) {
                row[to] = factor * row[from];
            }
        }
        for (int k = random.nextInt(3); k > 0; k--) {
            double[] to = a[random.nextInt(m)];
            double[] first = a[random.nextInt(m)];
            double[] second = a[random.nextInt(m)];
            double factor = small();
            int share = random.nextInt(2);
            for (int j = 0; j < n; j++) {
                double sum = factor * first[j] + share * second[j];
                to[j] = Math.abs(sum) < 1e-9 ? 0 : sum;
            }
        }
        // A near copy of a line may dominate it, or cancel most of it.
        if (random.nextBoolean()) {
            double[] to = a[random.nextInt(m)];
            System.arraycopy(a[random.nextInt(m)], 0, to, 0, n);
            to[random.nextInt(n)] = unit * small();
        }
        if (random.nextBoolean()) {
            int to = random.nextInt(n);
            int from = random.nextInt(n);
            Arrays.stream(a).forEach(row -> row[to] = row[from]);
            a[random.nextInt(m)][to] = unit * small();
        }
        return a;
    }

    /** Lower bounds, upper bounds and multipliers that are complementary at the given values. */
    private double[][] boundsAndMultipliers(double[] values) {
        double[][] result = new double[3][values.length];
        for (int k = 0; k < values.length; k++) {
            double below = distance();
            double above = distance();
            double multiplier = random.nextInt(3) == 0 ? 0 : small();
            result[0][k] = values[k] - below;
            result[1][k] = values[k] + above;
            result[2][k] = (multiplier > 0 ? below : above) == 0 ? multiplier : 0;
        }
        return result;
    }

    private double distance() {
        int kind = random.nextInt(8);
        return kind < 3 ? 0 : kind < 6 ? INF : 1 + random.nextInt(5);
    }

    /** A sum of squares of short linear forms. */
    private SparseMatrix curvature() {
        Triplets q = new Triplets();
        for (int k = 1 + random.nextInt(3); k > 0; k--) {
            int i = random.nextInt(n);
            int j = random.nextInt(n);
            double weight = small();
            q.add(i, i, 1);
            q.add(i, j, weight);
            q.add(j, i, weight);
            q.add(j, j, weight * weight);
        }
        return q.toMatrix(n, n);
    }

    private double small() {
        return (1 + random.nextInt(3)) * (random.nextBoolean() ? 1 : -1);
    }
}
