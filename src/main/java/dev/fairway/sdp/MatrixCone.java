package dev.fairway.sdp;

import dev.fairway.factor.DenseAlgebra;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A block of positive semidefinite matrices of order two or more. */
final class MatrixCone extends Cone {
    private final DenseAlgebra algebra;
    private final List<WideTerm> wideTerms = new ArrayList<>();
    private final int[] narrowTerms;
    private final SchurColumns columns;

    /** The Cholesky factors of S and Y. */
    private final double[] slackFactor;

    private final double[] dualFactor;
    private final double[] secondOrder;
    private final double[] work;

    MatrixCone(Terms terms, DenseAlgebra algebra) {
        super(terms, algebra);
        this.algebra = algebra;
        IntList narrow = new IntList();
        Support[] supports = new Support[terms.count()];
        int[] positionOf = new int[order];
        Arrays.fill(positionOf, -1);
        for (int t = 0; t < supports.length; t++) {
            algebra.checkpoint(order);
            supports[t] = Support.of(terms, t, positionOf);
            WideTerm wide = WideTerm.of(supports[t], terms.variable[t], order, algebra);
            if (wide == null) {
                narrow.add(t);
            } else {
                wideTerms.add(wide);
            }
        }
        narrowTerms = narrow.toArray();
        columns = new SchurColumns(terms, supports, inverse, y, algebra.serial());
        slackFactor = new double[y.length];
        dualFactor = new double[y.length];
        secondOrder = new double[y.length];
        work = new double[y.length];
    }

    @Override
    boolean admitsPrimal(double step) {
        Vectors.copy(s, trial);
        Vectors.addScaled(step, ds, trial);
        pattern.unpack(trial, slackFactor);
        return algebra.cholesky(order, slackFactor);
    }

    @Override
    boolean admitsDual(double step) {
        Vectors.copy(y, dualFactor);
        Vectors.addScaled(step, dy, dualFactor);
        return algebra.cholesky(order, dualFactor);
    }

    @Override
    void invert() {
        algebra.invert(order, slackFactor, work, inverse);
        for (WideTerm wide : wideTerms) {
            wide.update(inverse, y);
        }
    }

    @Override
    void keepSecondOrder(double[] dx) {
        Arrays.fill(secondOrder, 0);
        addProduct(dx, true, dy, secondOrder);
        for (WideTerm wide : wideTerms) {
            wide.keepSecondOrder(dx, dy);
        }
    }

    @Override
    void addToSample(double factor, double @Nullable [] v, Extra extra) {
        timesY(v, extra);
        pattern.addSampledProduct(factor, inverse, work, sample);
        for (WideTerm wide : wideTerms) {
            pattern.addOuterProduct(factor, wide.left, wide.right(v, extra), sample);
        }
    }

    @Override
    void subtractFromDy(double[] v, Extra extra) {
        timesY(v, extra);
        algebra.multiply(false, order, order, order, -1, inverse, work, 1, dy);
        for (WideTerm wide : wideTerms) {
            algebra.multiply(true, order, order, 1, -1, wide.left, wide.right(v, extra), 1, dy);
        }
        algebra.symmetrise(order, dy);
    }

    /** The eigenvalues are those of {@code inverse(L) D inverse(L')}, with the Cholesky factor L and the change D. */
    @Override
    double leastRate(boolean primal, Lanczos lanczos) {
        double[] factor = primal ? slackFactor : dualFactor;
        return lanczos.least(order, (vector, image) -> {
            algebra.solveUpper(order, factor, vector);
            if (primal) {
                pattern.times(ds, vector, image);
            } else {
                algebra.times(order, dy, vector, image);
            }
            algebra.solveLower(order, factor, image);
        });
    }

    @Override
    void addSchurColumn(int term, double[] schur, int at, SchurColumns.Scratch scratch) {
        columns.add(term, schur, at, scratch);
    }

    /** Leaves {@code F(v) Y + extra} in the work matrix, without the wide terms. */
    private void timesY(double @Nullable [] v, Extra extra) {
        if (extra == Extra.CORRECTOR) {
            Vectors.copy(secondOrder, work);
        } else {
            Arrays.fill(work, 0);
        }
        addProduct(v, extra != Extra.NONE, y, work);
    }

    /** C += (F(v) + R) B, without the wide terms. */
    private void addProduct(double @Nullable [] v, boolean withResidual, double[] b, double[] c) {
        Arrays.fill(trial, 0);
        if (v != null) {
            for (int t : narrowTerms) {
                pattern.addTerm(t, v[terms.variable[t]], trial);
            }
        }
        if (withResidual) {
            Vectors.addScaled(1, residual, trial);
        }
        if (Vectors.maxNorm(trial) != 0) {
            pattern.addProduct(trial, b, c);
        }
    }
}
