package dev.fairway.sdp;

import dev.fairway.factor.DenseAlgebra;
import dev.fairway.model.Semidefinite.Block;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import org.jspecify.annotations.Nullable;

/** The linear inequalities: a block in which every matrix is diagonal. */
final class DiagonalCone extends Cone {
    /** Column k holds the coefficients of inequality k, by variable. */
    private final SparseMatrix inequalities;

    private final double[] secondOrder;

    DiagonalCone(Terms terms, int variables, DenseAlgebra algebra) {
        super(terms, algebra);
        Block block = terms.block;
        Triplets entries = new Triplets();
        for (int p = terms.start[0]; p < block.value().length; p++) {
            entries.add(block.matrix()[p] - 1, block.row()[p], block.value()[p]);
        }
        inequalities = entries.toMatrix(variables, order);
        secondOrder = new double[order];
    }

    @Override
    boolean admitsPrimal(double step) {
        return isPositive(s, step, ds);
    }

    @Override
    boolean admitsDual(double step) {
        return isPositive(y, step, dy);
    }

    @Override
    void invert() {
        for (int k = 0; k < order; k++) {
            inverse[k] = 1 / s[k];
        }
    }

    @Override
    void keepSecondOrder(double[] dx) {
        for (int k = 0; k < order; k++) {
            secondOrder[k] = ds[k] * dy[k];
        }
    }

    @Override
    void addToSample(double factor, double @Nullable [] v, Extra extra) {
        add(factor, v, extra, sample);
    }

    @Override
    void subtractFromDy(double[] v, Extra extra) {
        add(-1, v, extra, dy);
    }

    @Override
    double leastRate(boolean primal, Lanczos lanczos) {
        double least = 0;
        for (int k = 0; k < order; k++) {
            least = Math.min(least, primal ? ds[k] / s[k] : dy[k] / y[k]);
        }
        return least;
    }

    @Override
    void addSchurColumn(int term, double[] schur, int at, SchurColumns.Scratch scratch) {
        int variable = terms.variable[term];
        int[] index = inequalities.index();
        double[] value = inequalities.value();
        for (int p = terms.start[term]; p < terms.start[term + 1]; p++) {
            int k = terms.block.row()[p];
            double factor = terms.block.value()[p] * inverse[k] * y[k];
            int first = inequalities.start()[k];
            for (int q = inequalities.start()[k + 1] - 1; q >= first && index[q] >= variable; q--) {
                schur[at + index[q]] += factor * value[q];
            }
        }
    }

    private void add(double factor, double @Nullable [] v, Extra extra, double[] target) {
        for (int k = 0; k < order; k++) {
            double change = (v == null ? 0 : inequalities.columnDot(k, v)) + (extra == Extra.NONE ? 0 : residual[k]);
            target[k] += factor * inverse[k] * (change * y[k] + (extra == Extra.CORRECTOR ? secondOrder[k] : 0));
        }
    }

    private static boolean isPositive(double[] values, double step, double[] changes) {
        for (int k = 0; k < values.length; k++) {
            if (!(values[k] + step * changes[k] > 0)) {
                return false;
            }
        }
        return true;
    }
}
