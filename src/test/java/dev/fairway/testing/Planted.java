package dev.fairway.testing;

import static dev.fairway.testing.Problems.INF;

import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.Sense;
import dev.fairway.Status;
import java.util.Arrays;
import java.util.Random;

/** A small random model that is built round its answer. Its numbers are small integers, so the answer is exact. */
public record Planted(Model model, Status status, double objective) {

    /** What the model is built to be. */
    public enum Kind {
        OPTIMAL,
        DEGENERATE,
        RANK_DEFICIENT,
        INFEASIBLE,
        UNBOUNDED
    }

    public static Planted of(Kind kind, boolean quadratic, long seed) {
        return new Draft(kind, quadratic, new Random(seed)).finish();
    }

    /** Bounds about a value, and a multiplier that is complementary to them. */
    private static final class Limits {
        final double[] lower;
        final double[] upper;
        final double[] price;

        Limits(double[] value, boolean degenerate, Random random) {
            lower = new double[value.length];
            upper = new double[value.length];
            price = new double[value.length];
            for (int k = 0; k < value.length; k++) {
                int below = room(degenerate, random);
                int above = room(degenerate, random);
                lower[k] = below < 0 ? -INF : value[k] - below;
                upper[k] = above < 0 ? INF : value[k] + above;
                int size = degenerate ? random.nextInt(2) : 1 + random.nextInt(4);
                price[k] = below == 0 && (above != 0 || random.nextBoolean()) ? size : above == 0 ? -size : 0;
            }
        }

        /** The distance to a bound, or -1 for none. */
        private static int room(boolean degenerate, Random random) {
            int draw = random.nextInt(degenerate ? 4 : 6);
            return draw < 2 ? 0 : draw % 2 == 0 ? -1 : 1 + random.nextInt(9);
        }

        /** Removes the bounds that movement at these rates would meet. */
        void open(double[] rate) {
            for (int k = 0; k < rate.length; k++) {
                lower[k] = rate[k] < 0 ? -INF : lower[k];
                upper[k] = rate[k] > 0 ? INF : upper[k];
            }
        }
    }

    private static final class Draft {
        final Kind kind;
        final Random random;
        final int n;
        final double[][] a;
        final double[][] q;
        final double[] x;
        final Limits columns;
        final Limits rows;
        final double[] cost;

        Draft(Kind kind, boolean quadratic, Random random) {
            this.kind = kind;
            this.random = random;
            n = 2 + random.nextInt(14);
            a = new double[3 + random.nextInt(12)][];
            for (int i = 0; i < a.length; i++) {
                boolean dependent = kind == Kind.RANK_DEFICIENT && i >= 2 && random.nextBoolean();
                a[i] = dependent
                        ? combination(a[random.nextInt(i)], random.nextInt(5) - 2, a[random.nextInt(i)])
                        : sparse();
            }
            if (kind == Kind.INFEASIBLE) {
                a[2] = combination(a[0], 2, a[1]);
            }
            q = new double[n][n];
            for (int rank = quadratic ? 1 + random.nextInt(n) : 0; rank > 0; rank--) {
                double[] v = sparse();
                // An unbounded model's ray is along the first two columns, where Q must be flat.
                v[1] = kind == Kind.UNBOUNDED ? -v[0] : v[1];
                for (int j = 0; j < n; j++) {
                    q[j] = combination(q[j], v[j], v);
                }
            }
            x = sparse();
            columns = new Limits(x, kind == Kind.DEGENERATE, random);
            rows = new Limits(times(a, x), kind == Kind.DEGENERATE, random);
            double[] gradient = combination(columns.price, -1, times(q, x));
            for (int i = 0; i < a.length; i++) {
                gradient = combination(gradient, rows.price[i], a[i]);
            }
            cost = gradient;
        }

        Planted finish() {
            if (kind == Kind.INFEASIBLE) {
                // Row 2 is row 0 plus twice row 1, yet must exceed what those allow.
                double[] activity = times(a, x);
                rows.upper[0] = activity[0];
                rows.upper[1] = activity[1];
                rows.lower[2] = activity[2] + 1;
                rows.upper[2] = INF;
            } else if (kind == Kind.UNBOUNDED) {
                double[] ray = new double[n];
                Arrays.fill(ray, 0, 2, 1);
                columns.open(ray);
                rows.open(times(a, ray));
                cost[0] = -cost[1] - 1;
            }
            double objective = dot(cost, x) + dot(x, times(q, x)) / 2;
            int sign = random.nextBoolean() ? 1 : -1;
            for (int j = 0; j < n; j++) {
                cost[j] *= sign;
                q[j] = combination(new double[n], sign, q[j]);
            }
            Model model = Model.builder()
                    .variables(cost, columns.lower, columns.upper)
                    .constraints(rows.lower, Matrix.ofRows(a), rows.upper)
                    .addToObjective(Matrix.ofRows(q))
                    .sense(sign > 0 ? Sense.MINIMISE : Sense.MAXIMISE)
                    .build();
            return switch (kind) {
                case INFEASIBLE -> new Planted(model, Status.INFEASIBLE, Double.NaN);
                case UNBOUNDED -> new Planted(model, Status.UNBOUNDED, -sign * INF);
                default -> new Planted(model, Status.OPTIMAL, sign * objective);
            };
        }

        private double[] sparse() {
            double[] vector = new double[n];
            Arrays.setAll(vector, j -> random.nextInt(5) < 2 ? random.nextInt(11) - 5 : 0);
            return vector;
        }

        private static double[] combination(double[] first, double factor, double[] second) {
            double[] sum = new double[first.length];
            Arrays.setAll(sum, j -> first[j] + factor * second[j]);
            return sum;
        }

        private static double[] times(double[][] matrix, double[] vector) {
            return Arrays.stream(matrix).mapToDouble(row -> dot(row, vector)).toArray();
        }

        private static double dot(double[] first, double[] second) {
            double sum = 0;
            for (int j = 0; j < first.length; j++) {
                sum += first[j] * second[j];
            }
            return sum;
        }
    }
}
