package dev.fairway.sdp;

import dev.fairway.BlockMatrix;
import dev.fairway.SemidefiniteModel;
import java.util.Arrays;
import java.util.Random;

/** A random program with a planted answer, kept as whole dense matrices so that tests can judge results themselves. */
final class Planted {
    final double[] cost;

    /** F1 to Fm. */
    final double[][][] f;

    final double[][] constant;
    double optimum = Double.NaN;

    private final Random random;
    private final double[] point;
    private final int[] sizes;
    private final int[] first;
    private final int n;

    /** Makes sparse, dense and rank-one matrices, of which the first is the identity. */
    private Planted(long seed) {
        random = new Random(seed);
        sizes = new int[1 + random.nextInt(3)];
        first = new int[sizes.length + 1];
        for (int b = 0; b < sizes.length; b++) {
            sizes[b] = (1 + random.nextInt(9)) * (random.nextInt(4) == 0 ? -1 : 1);
            first[b + 1] = first[b] + Math.abs(sizes[b]);
        }
        n = first[sizes.length];
        f = new double[2 + random.nextInt(12)][n][n];
        cost = new double[f.length];
        point = new double[f.length];
        constant = new double[n][n];
        add(1, identity(), f[0]);
        for (int i = 1; i < f.length; i++) {
            add(Math.pow(10, random.nextInt(3) - 1), random.nextInt(3) == 0 ? gram(1) : scattered(), f[i]);
        }
    }

    /** S and Y are semidefinite on complementary sets of rows. */
    static Planted optimal(long seed) {
        Planted p = new Planted(seed);
        double[][] s = p.gram(p.n);
        double[][] y = p.gram(p.n);
        for (int i = 0; i < p.n; i++) {
            double[][] cleared = p.random.nextBoolean() ? s : y;
            for (int j = 0; j < p.n; j++) {
                cleared[i][j] = 0;
                cleared[j][i] = 0;
            }
        }
        p.makeFeasible(s);
        p.makeDualFeasible(y);
        p.optimum = dot(p.constant, y);
        return p;
    }

    /** Every Fi is orthogonal to a definite Y, and F0 is not. The costs are arbitrary, so a ray may exist too. */
    static Planted infeasible(long seed) {
        Planted p = new Planted(seed);
        double[][] y = p.gram(p.n);
        add(1, p.identity(), y);
        for (int i = 0; i < p.f.length; i++) {
            double before = dot(p.f[i], p.f[i]);
            add(-dot(p.f[i], y) / dot(y, y), y, p.f[i]);
            if (dot(p.f[i], p.f[i]) < 1e-20 * before) {
                p.f[i] = new double[p.n][p.n];
            }
            p.cost[i] = p.random.nextGaussian();
        }
        if (p.random.nextBoolean()) {
            p.makeDualFeasible(p.identity());
        }
        add(1, p.scattered(), p.constant);
        add((1 - dot(p.constant, y)) / dot(y, y), y, p.constant);
        return p;
    }

    /** The identity's variable has a negative cost. */
    static Planted unbounded(long seed) {
        Planted p = new Planted(seed);
        p.makeFeasible(p.gram(1));
        for (int i = 0; i < p.f.length; i++) {
            p.cost[i] = i == 0 ? -1 : p.random.nextGaussian();
        }
        return p;
    }

    /** The same program, with each variable in its own units and each row and column of S in theirs. */
    Planted rescaled(double decades) {
        double[] unit = random.doubles(n, -decades / 2, decades / 2)
                .map(e -> Math.pow(10, e))
                .toArray();
        for (int k = -1; k < f.length; k++) {
            double factor = k < 0 ? 1 : Math.pow(10, decades * (2 * random.nextDouble() - 1));
            double[][] matrix = k < 0 ? constant : f[k];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    matrix[i][j] *= factor * (unit[i] * unit[j]);
                }
            }
            if (k >= 0) {
                cost[k] *= factor;
            }
        }
        return this;
    }

    /** The same program with c and F0 multiplied by powers of two. */
    Planted scaled(int costExponent, int constantExponent) {
        Arrays.setAll(cost, k -> Math.scalb(cost[k], costExponent));
        for (double[] row : constant) {
            Arrays.setAll(row, j -> Math.scalb(row[j], constantExponent));
        }
        return this;
    }

    /** The model with equations that the planted point satisfies, each as two inequalities, so that no S is definite. */
    SemidefiniteModel withEquations() {
        SemidefiniteModel.Builder builder = builder();
        for (int e = random.nextInt(f.length); e >= 0; e--) {
            int b = builder.addDiagonalBlock(2);
            for (int k = 0; k < f.length; k++) {
                double a = random.nextGaussian();
                builder.addCoefficient(k, b, 0, 0, a).addConstant(b, 0, 0, a * point[k]);
                builder.addCoefficient(k, b, 1, 1, -a).addConstant(b, 1, 1, -a * point[k]);
            }
        }
        return builder.build();
    }

    SemidefiniteModel model() {
        return builder().build();
    }

    private SemidefiniteModel.Builder builder() {
        SemidefiniteModel.Builder builder = SemidefiniteModel.builder();
        for (double c : cost) {
            builder.addVariable(c);
        }
        for (int size : sizes) {
            int b = size < 0 ? builder.addDiagonalBlock(-size) : builder.addBlock(size);
            for (int i = 0; i < Math.abs(size); i++) {
                for (int j = size < 0 ? i : 0; j <= i; j++) {
                    builder.addConstant(b, i, j, constant[first[b] + i][first[b] + j]);
                    for (int k = 0; k < f.length; k++) {
                        builder.addCoefficient(k, b, j, i, f[k][first[b] + i][first[b] + j]);
                    }
                }
            }
        }
        return builder;
    }

    /** {@code x0 F0 + x1 F1 + ...}. */
    double[][] combination(double x0, double[] x) {
        double[][] sum = new double[n][n];
        add(x0, constant, sum);
        for (int i = 0; i < x.length; i++) {
            add(x[i], f[i], sum);
        }
        return sum;
    }

    double[][] whole(BlockMatrix matrix) {
        double[][] whole = new double[n][n];
        for (int b = 0; b < sizes.length; b++) {
            for (int i = first[b]; i < first[b + 1]; i++) {
                for (int j = first[b]; j < first[b + 1]; j++) {
                    whole[i][j] = matrix.get(b, i - first[b], j - first[b]);
                }
            }
        }
        return whole;
    }

    static double dot(double[][] a, double[][] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                sum += a[i][j] * b[i][j];
            }
        }
        return sum;
    }

    private void makeFeasible(double[][] slack) {
        add(-1, slack, constant);
        for (int i = 0; i < f.length; i++) {
            point[i] = random.nextGaussian();
            add(point[i], f[i], constant);
        }
    }

    private void makeDualFeasible(double[][] y) {
        for (int i = 0; i < f.length; i++) {
            cost[i] = dot(f[i], y);
        }
    }

    private double[][] identity() {
        double[][] identity = new double[n][n];
        for (int i = 0; i < n; i++) {
            identity[i][i] = 1;
        }
        return identity;
    }

    private double[][] gram(int rank) {
        double[][] sum = new double[n][n];
        for (int r = 0; r < rank; r++) {
            double[] v = random.doubles(n, -1, 1).toArray();
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    sum[i][j] += isInBlock(i, j) ? v[i] * v[j] : 0;
                }
            }
        }
        return sum;
    }

    private double[][] scattered() {
        double density = random.nextBoolean() ? 0.1 : 1;
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = isInBlock(i, j) && random.nextDouble() < density ? random.nextGaussian() : 0;
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    private boolean isInBlock(int i, int j) {
        int b = 0;
        while (first[b + 1] <= i) {
            b++;
        }
        return i == j || (sizes[b] > 0 && j >= first[b] && j < first[b + 1]);
    }

    private static void add(double factor, double[][] a, double[][] target) {
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                target[i][j] += factor * a[i][j];
            }
        }
    }
}
