package dev.fairway.sdp;

import dev.fairway.factor.DenseAlgebra;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One block of the iterate and of its direction. S, dS and R are packed as the {@link Pattern} says; Y is dense. */
abstract sealed class Cone permits DiagonalCone, MatrixCone {
    final int order;
    final Terms terms;
    final Pattern pattern;
    final double[] s;
    final double[] ds;
    final double[] residual;
    final double[] y;
    final double[] dy;

    /** The inverse of S. */
    final double[] inverse;

    /** Where operations leave the packed matrix whose traces against the Fi are wanted. */
    final double[] sample;

    /** Packed scratch. */
    final double[] trial;

    /** The part of {@code dS Y + Q} that does not depend on dx. */
    enum Extra {
        /** Nothing, for a correction to a direction. */
        NONE,
        /** R Y. */
        PREDICTOR,
        /** R Y + Q. */
        CORRECTOR
    }

    Cone(Terms terms, DenseAlgebra algebra) {
        this.order = terms.block.order();
        this.terms = terms;
        pattern = new Pattern(terms, algebra);
        s = new double[pattern.length()];
        ds = new double[s.length];
        residual = new double[s.length];
        sample = new double[s.length];
        trial = new double[s.length];
        y = new double[(int) terms.block.denseLength()];
        dy = new double[y.length];
        inverse = new double[y.length];
    }

    /** Factors {@code S + step dS}, and returns whether it is positive definite. */
    abstract boolean admitsPrimal(double step);

    /** Factors {@code Y + step dY}, and returns whether it is positive definite. */
    abstract boolean admitsDual(double step);

    /** Inverts the S that was factored last. */
    abstract void invert();

    /** Keeps {@code Q = dS dY} for the corrector. */
    abstract void keepSecondOrder(double[] dx);

    /** Adds {@code factor inverse(S) (F(v) Y + extra)} to the sample. A null v stands for zero. */
    abstract void addToSample(double factor, double @Nullable [] v, Extra extra);

    /** Subtracts {@code sym(inverse(S) (F(v) Y + extra))} from dY. */
    abstract void subtractFromDy(double[] v, Extra extra);

    /** An estimate from below of the least eigenvalue of {@code inverse(S) dS}, or of {@code inverse(Y) dY}. */
    abstract double leastRate(boolean primal, Lanczos lanczos);

    /** Adds one term's part of the Schur complement's lower triangle to the column that starts at {@code at}. */
    abstract void addSchurColumn(int term, double[] schur, int at, SchurColumns.Scratch scratch);

    /** Sets one diagonal entry of the starting S and Y. */
    final void start(int i, double slack, double dual) {
        s[pattern.position(i, i)] = slack;
        y[terms.block.at(i, i)] = dual;
    }

    /** Works out R, and samples Y. */
    final void measure(double[] x) {
        pattern.combine(x, -1, residual);
        Vectors.addScaled(-1, s, residual);
        pattern.pack(1, y, sample);
    }

    /** Samples what {@code Y + dY} would be if dx were zero. */
    final void sampleRightSide(double mu, boolean withResidual, Extra extra) {
        pattern.pack(mu, inverse, sample);
        if (withResidual || extra == Extra.CORRECTOR) {
            addToSample(-1, null, extra);
        }
    }

    /** Works out dS and dY from dx, and samples dY. */
    final void complete(double[] dx, double mu, Extra extra) {
        pattern.combine(dx, 0, ds);
        Vectors.addScaled(1, residual, ds);
        for (int p = 0; p < dy.length; p++) {
            dy[p] = mu * inverse[p] - y[p];
        }
        subtractFromDy(dx, extra);
        pattern.pack(1, dy, sample);
    }

    /** Samples {@code inverse(S) F(v) Y}, whose traces are the Schur complement times v. */
    final void sampleProduct(double[] v) {
        Arrays.fill(sample, 0);
        addToSample(1, v, Extra.NONE);
    }

    /** Changes dS and dY as a change of dx demands, and samples dY. */
    final void correct(double[] change) {
        pattern.combine(change, 0, trial);
        Vectors.addScaled(1, trial, ds);
        subtractFromDy(change, Extra.NONE);
        pattern.pack(1, dy, sample);
    }

    /** The product {@code (S + primal dS).(Y + dual dY)}. */
    final double productAfter(double primal, double dual) {
        pattern.pack(1, y, sample);
        pattern.pack(dual, dy, trial);
        double sum = 0;
        for (int p = 0; p < s.length; p++) {
            sum += (s[p] + primal * ds[p]) * (sample[p] + trial[p]);
        }
        return sum;
    }

    final void move(double primal, double dual) {
        Vectors.addScaled(primal, ds, s);
        Vectors.addScaled(dual, dy, y);
    }
}
