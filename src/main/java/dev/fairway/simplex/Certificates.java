package dev.fairway.simplex;

import dev.fairway.model.Problem;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns a dead end of either method into a certificate for the user's problem, if it is one. The test is the final
 * check's with room to spare, so that a method goes on pivoting rather than hand in a proof that fails.
 */
final class Certificates {
    /** The margin must exceed this fraction of the sum of its terms. */
    private static final double LEAST_MARGIN = 1e-11;

    private static final double LEAK_PER_MARGIN = 5e-7;
    private static final double LEAK_PER_SIZE = 5e-8;

    /** A sum within this fraction of the sum of its absolute products is zero. */
    private static final double CANCELLATION = 1e-9;

    /** Entries below these shares of the largest are dropped in turn, until a certificate holds. */
    private static final double[] DROP_SHARES = {0, 1e-14, 1e-12, 1e-10};

    private double margin;
    private double terms;
    private double leak;
    private double size;

    private Certificates() {}

    /** The user's Farkas multipliers from those of the scaled rows, or null if they prove nothing. */
    static double @Nullable [] farkas(FactoredBasis basis, double[] multipliers) {
        Problem problem = basis.problem.original;
        for (double share : DROP_SHARES) {
            basis.meter.add(4L * problem.matrix().nonzeros() + 10L * basis.variables);
            double[] y = basis.problem.userDuals(without(share, multipliers));
            for (int i = 0; i < y.length; i++) {
                if (Double.isInfinite(y[i] > 0 ? problem.rowLower()[i] : problem.rowUpper()[i])) {
                    y[i] = 0;
                }
            }
            if (new Certificates().provesInfeasible(problem, y)) {
                return normalised(y);
            }
        }
        return null;
    }

    /** The user's ray along the entering column, or null if it proves nothing. */
    static double @Nullable [] ray(FactoredBasis basis, int entering, double way) {
        ScaledProblem scaled = basis.problem;
        double[] edge = new double[basis.variables];
        edge[entering] = way;
        for (int k = 0; k < basis.rows; k++) {
            edge[basis.basic[k]] = -way * basis.column.value[k];
        }
        for (double share : DROP_SHARES) {
            basis.meter.add(4L * scaled.matrix.nonzeros() + 10L * basis.variables);
            double[] kept = without(share, edge);
            double[] ray = new double[scaled.columns];
            for (int j = 0; j < ray.length; j++) {
                boolean blocked = Double.isFinite(kept[j] > 0 ? scaled.upper[j] : scaled.lower[j]);
                ray[j] = blocked ? 0 : scaled.userValue(j, kept[j]);
            }
            if (new Certificates().provesUnbounded(scaled.original, ray)) {
                return normalised(ray);
            }
        }
        return null;
    }

    private static double[] without(double share, double[] vector) {
        double least = share * Vectors.maxNorm(vector);
        double[] kept = new double[vector.length];
        for (int k = 0; k < kept.length; k++) {
            kept[k] = Math.abs(vector[k]) > least ? vector[k] : 0;
        }
        return kept;
    }

    /** Scaled by a power of two to a largest entry between one and two. */
    private static double[] normalised(double[] vector) {
        return Vectors.scaled(Math.scalb(1.0, -Math.getExponent(Vectors.maxNorm(vector))), vector);
    }

    private boolean provesInfeasible(Problem problem, double[] y) {
        size = Vectors.maxNorm(y);
        for (int i = 0; i < y.length; i++) {
            addTerm(y[i], y[i] > 0 ? problem.rowLower()[i] : problem.rowUpper()[i]);
        }
        SparseMatrix matrix = problem.matrix();
        for (int j = 0; j < matrix.columns(); j++) {
            double products = 0;
            for (int p = matrix.start()[j]; p < matrix.start()[j + 1]; p++) {
                products += Math.abs(matrix.value()[p] * y[matrix.index()[p]]);
            }
            double g = unlessCancelled(matrix.columnDot(j, y), products);
            addTerm(-g, g > 0 ? problem.columnUpper()[j] : problem.columnLower()[j]);
        }
        return holds();
    }

    private boolean provesUnbounded(Problem problem, double[] ray) {
        size = Vectors.maxNorm(ray);
        SparseMatrix matrix = problem.matrix();
        double[] products = new double[matrix.rows()];
        for (int j = 0; j < ray.length; j++) {
            addTerm(-ray[j], problem.cost()[j]);
            for (int p = matrix.start()[j]; p < matrix.start()[j + 1]; p++) {
                products[matrix.index()[p]] += Math.abs(matrix.value()[p] * ray[j]);
            }
        }
        double[] rates = matrix.times(ray);
        for (int i = 0; i < rates.length; i++) {
            double rate = unlessCancelled(rates[i], products[i]);
            if (Double.isFinite(rate > 0 ? problem.rowUpper()[i] : problem.rowLower()[i])) {
                leak += Math.abs(rate);
            }
        }
        return holds();
    }

    private double unlessCancelled(double sum, double products) {
        size = Math.max(size, products);
        return Math.abs(sum) <= CANCELLATION * products ? 0 : sum;
    }

    private void addTerm(double multiplier, double bound) {
        if (Double.isInfinite(bound)) {
            leak += Math.abs(multiplier);
        } else {
            margin += multiplier * bound;
            terms += Math.abs(multiplier * bound);
        }
    }

    private boolean holds() {
        return margin > LEAST_MARGIN * terms && leak <= LEAK_PER_MARGIN * margin && leak <= LEAK_PER_SIZE * size;
    }
}
