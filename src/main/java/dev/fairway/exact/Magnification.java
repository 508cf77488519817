package dev.fairway.exact;

import dev.fairway.model.Fractions;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * The problem seen from an exact basic solution, with its largest violation magnified to about 1, so that pivots in floating
 * point can mend it (Gleixner, Steffy and Wolter, 2016). The logicals become columns, since they have costs here. An
 * infeasible basis has its bounds magnified and its wrong prices left out; a feasible one has its prices magnified.
 */
final class Magnification {
    /** Beside a violation of 1, a bound this far away is none, and a price this large need be no larger. */
    private static final double FAR = 1e9;

    private final ExactBasis basis;
    private final WholeProblem whole;
    private final Budget budget;
    private final boolean feasible;

    private Magnification(ExactBasis basis, Budget budget) {
        this.basis = basis;
        this.budget = budget;
        whole = basis.problem;
        feasible = basis.isFeasible();
    }

    /** Of a basis that is not optimal. The matrix is that of its problem, in doubles. */
    static Problem of(ExactBasis basis, SparseMatrix matrix, Budget budget) {
        Triplets entries = new Triplets();
        entries.addBlock(matrix, 0, 0);
        int m = matrix.rows();
        for (int i = 0; i < m; i++) {
            entries.add(i, matrix.columns() + i, -1);
        }
        Magnification seen = new Magnification(basis, budget);
        int power = seen.feasible ? 0 : -seen.largestViolation();
        return Problem.linear(
                entries.toMatrix(m, matrix.columns() + m),
                seen.costs(),
                0,
                seen.bounds(false, power),
                seen.bounds(true, power),
                new double[m],
                new double[m]);
    }

    /** The same basis, for the magnified problem. */
    static Vertex start(ExactBasis basis) {
        byte[] rows = new byte[basis.problem.rows];
        Arrays.fill(rows, Vertex.AT_LOWER);
        return new Vertex(basis.states().clone(), rows);
    }

    /** A basis of the magnified problem as one of the problem itself. */
    static Vertex restored(Vertex magnified) {
        int n = magnified.columns().length - magnified.rows().length;
        byte[] rows = Arrays.copyOfRange(magnified.columns(), n, magnified.columns().length);
        for (int i = 0; i < rows.length; i++) {
            rows[i] = magnified.rows()[i] == Vertex.BASIC ? Vertex.BASIC : rows[i];
        }
        return new Vertex(Arrays.copyOf(magnified.columns(), n), rows);
    }

    /** As a power of two, in the user's units. */
    private int largestViolation() {
        int largest = Integer.MIN_VALUE;
        for (int k = 0; k < whole.variables; k++) {
            int side = basis.violation(k);
            BigInteger distance = side == 0 ? null : basis.distance(k, side > 0);
            largest = distance == null ? largest : Math.max(largest, distance.bitLength() - unit(k).bitLength());
        }
        return largest;
    }

    private double[] bounds(boolean upper, int power) {
        double[] bounds = new double[whole.variables];
        double none = upper ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        for (int k = 0; k < bounds.length; k++) {
            BigInteger distance = basis.distance(k, upper);
            double bound = distance == null ? none : magnified(distance, unit(k), power);
            bounds[k] = Math.abs(bound) < (feasible ? Problem.INFINITE_BOUND : FAR) ? bound : none;
        }
        return bounds;
    }

    private double[] costs() {
        Fractions prices = basis.prices();
        BigInteger unit = prices.denominator().multiply(whole.costFactor);
        BigInteger[] numerators = new BigInteger[whole.variables];
        int largest = Integer.MIN_VALUE;
        for (int k = 0; k < numerators.length; k++) {
            boolean wrong = basis.improves(k, prices);
            numerators[k] =
                    wrong && !feasible ? BigInteger.ZERO : budget.times(prices.numerators()[k], whole.factor[k]);
            if (numerators[k].signum() != 0 && wrong == feasible) {
                largest = Math.max(largest, numerators[k].bitLength() - unit.bitLength());
            }
        }
        int power = largest == Integer.MIN_VALUE ? 0 : -largest;
        double[] costs = new double[numerators.length];
        Arrays.setAll(costs, k -> Math.max(-FAR, Math.min(FAR, magnified(numerators[k], unit, power))));
        return costs;
    }

    /** The numerator of a value of 1 in the user's units. */
    private BigInteger unit(int k) {
        return budget.times(basis.point().denominator(), whole.boundFactor.multiply(whole.factor[k]));
    }

    private double magnified(BigInteger numerator, BigInteger denominator, int power) {
        budget.spend(denominator.bitLength());
        return Fractions.nearest(numerator.shiftLeft(Math.max(0, power)), denominator.shiftLeft(Math.max(0, -power)));
    }
}
