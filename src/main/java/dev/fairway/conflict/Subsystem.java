package dev.fairway.conflict;

import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows and bounds that a certificate rests on, as a problem of their own. A row keeps both its sides, and a column at
 * most one bound, so members are numbered by position: the rows first, and then the columns.
 *
 * @param rows the position of each row in the whole problem
 * @param columns the position of each column in the whole problem
 * @param weight each member's multiplier, positive on a lower bound and negative on an upper; zero for a free column
 * @param vertex a basis to start from
 */
public record Subsystem(
        Problem problem,
        int[] rows,
        int[] columns,
        double[] weight,
        @Nullable Vertex vertex) {
    /** An entry of A'y below this fraction of its products is zero. The check forgives more, which may be a member. */
    private static final double CANCELLED = 1e-13;

    /** Whether a certificate's residual is only rounding. With more, a feasible point may still lie very far out. */
    static boolean isTight(Problem problem, double[] farkas) {
        for (int j = 0; j < problem.columns(); j++) {
            double weight = columnWeight(problem.matrix(), j, farkas);
            if (weight != 0 && !restsOn(weight, problem.columnLower()[j], problem.columnUpper()[j])) {
                return false;
            }
        }
        return true;
    }

    /** A whole problem, before a certificate has given it members. */
    static Subsystem whole(Problem whole) {
        int[] rows = IntStream.range(0, whole.rows()).toArray();
        int[] columns = IntStream.range(0, whole.columns()).toArray();
        return new Subsystem(whole, rows, columns, new double[0], null);
    }

    /** The bound that a member contributes to the contradiction. */
    public double bound(int member) {
        int j = member - rows.length;
        if (weight[member] > 0) {
            return j < 0 ? problem.rowLower()[member] : problem.columnLower()[j];
        }
        return j < 0 ? problem.rowUpper()[member] : problem.columnUpper()[j];
    }

    /** The weighted members add up to {@code 0 >= margin}. */
    public double margin() {
        double margin = 0;
        for (int member = 0; member < weight.length; member++) {
            margin += weight[member] == 0 ? 0 : weight[member] * bound(member);
        }
        return margin;
    }

    /** A number for the member that stays the same as the subsystem shrinks. */
    int identity(int member) {
        return member < rows.length ? 2 * rows[member] : 2 * columns[member - rows.length] + 1;
    }

    Problem without(int member) {
        boolean isRow = member < rows.length;
        int k = isRow ? member : member - rows.length;
        double[] lower = (isRow ? problem.rowLower() : problem.columnLower()).clone();
        double[] upper = (isRow ? problem.rowUpper() : problem.columnUpper()).clone();
        lower[k] = Double.NEGATIVE_INFINITY;
        upper[k] = Double.POSITIVE_INFINITY;
        return isRow ? problem.withRowBounds(lower, upper) : problem.withColumnBounds(lower, upper);
    }

    /** The basis with every other member at its bound. If the subsystem is irreducible, its point satisfies them all. */
    Vertex cornerWithout(int dropped) {
        byte[] states = new byte[weight.length];
        for (int member = 0; member < states.length; member++) {
            byte side = weight[member] > 0 ? Vertex.AT_LOWER : Vertex.AT_UPPER;
            states[member] = member == dropped || weight[member] == 0 ? Vertex.BASIC : side;
        }
        return new Vertex(Arrays.copyOfRange(states, rows.length, states.length), Arrays.copyOf(states, rows.length));
    }

    /** What a certificate rests on, given the relaxation of this subsystem that it holds for, and its basis. */
    Subsystem support(Problem relaxed, double[] farkas, @Nullable Vertex basis) {
        int[] keptRows = IntStream.range(0, farkas.length)
                .filter(i -> restsOn(farkas[i], relaxed.rowLower()[i], relaxed.rowUpper()[i]))
                .toArray();
        int m = keptRows.length;
        int[] place = new int[farkas.length];
        Arrays.fill(place, -1);
        for (int k = 0; k < m; k++) {
            place[keptRows[k]] = k;
        }
        SparseMatrix a = relaxed.matrix();
        Triplets entries = new Triplets();
        IntList touched = new IntList();
        double[] weights = Arrays.copyOf(Vectors.gather(farkas, keptRows), m + a.columns());
        for (int j = 0; j < a.columns(); j++) {
            int before = entries.size();
            for (int p = a.start()[j]; p < a.start()[j + 1]; p++) {
                if (place[a.index()[p]] >= 0) {
                    entries.add(place[a.index()[p]], touched.size(), a.value()[p]);
                }
            }
            if (entries.size() > before) {
                double rate = columnWeight(a, j, farkas);
                boolean bounded = restsOn(rate, relaxed.columnLower()[j], relaxed.columnUpper()[j]);
                weights[m + touched.size()] = bounded ? rate : 0;
                touched.add(j);
            }
        }
        int[] keptColumns = touched.toArray();
        int n = keptColumns.length;
        double[] lower = Vectors.filled(n, Double.NEGATIVE_INFINITY);
        double[] upper = Vectors.filled(n, Double.POSITIVE_INFINITY);
        for (int k = 0; k < n; k++) {
            if (weights[m + k] > 0) {
                lower[k] = relaxed.columnLower()[keptColumns[k]];
            } else if (weights[m + k] < 0) {
                upper[k] = relaxed.columnUpper()[keptColumns[k]];
            }
        }
        double[] rowLower = Vectors.gather(relaxed.rowLower(), keptRows);
        double[] rowUpper = Vectors.gather(relaxed.rowUpper(), keptRows);
        return new Subsystem(
                Problem.linear(entries.toMatrix(m, n), new double[n], 0, lower, upper, rowLower, rowUpper),
                Arrays.stream(keptRows).map(i -> rows[i]).toArray(),
                Arrays.stream(keptColumns).map(j -> columns[j]).toArray(),
                Arrays.copyOf(weights, m + n),
                basis == null ? null : new Vertex(pick(basis.columns(), keptColumns), pick(basis.rows(), keptRows)));
    }

    /** The multiplier that a column's bound needs, to cancel the column's entry of A'y. */
    private static double columnWeight(SparseMatrix a, int column, double[] farkas) {
        double sum = a.columnDot(column, farkas);
        return Math.abs(sum) <= CANCELLED * a.absoluteDot(column, farkas) ? 0 : -sum;
    }

    private static boolean restsOn(double multiplier, double lower, double upper) {
        return multiplier != 0 && Double.isFinite(multiplier > 0 ? lower : upper);
    }

    private static byte[] pick(byte[] states, int[] positions) {
        byte[] picked = new byte[positions.length];
        for (int k = 0; k < picked.length; k++) {
            picked[k] = states[positions[k]];
        }
        return picked;
    }
}
