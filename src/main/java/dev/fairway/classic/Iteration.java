package dev.fairway.classic;

import dev.fairway.run.Stopped;

/**
 * A method, as {@link Estimates} sees it: a start, a step, and after each an estimate of the standard form's solution.
 */
abstract class Iteration implements AutoCloseable {
    /** The {@link #stepsPerDigit} of a method that takes long steps. */
    static final int LONG_STEPS = 10;

    final StandardForm form;
    final double[] x;
    final double[] y;

    /** Where x and y are heading, if the method knows. When there is no optimum, one of them may prove it. */
    final double[] dx;

    final double[] dy;

    /** The method's own measure of the gap, per variable. */
    double mu = Double.NaN;

    double primalStep = Double.NaN;
    double dualStep = Double.NaN;

    /** Rises when the method turns to another auxiliary problem, so that its errors may rise too. */
    int phase;

    Iteration(StandardForm form) {
        this.form = form;
        x = new double[form.columns()];
        y = new double[form.rows()];
        dx = new double[form.columns()];
        dy = new double[form.rows()];
    }

    abstract void start();

    /** Takes one step, or throws {@link Stopped} if it cannot. */
    abstract void step();

    /** A generous number of steps in which to gain a digit. Patience and the iteration limit are multiples of it. */
    int stepsPerDigit() {
        return LONG_STEPS;
    }

    /** Whether x and y are worth measuring after the latest step. */
    boolean hasEstimate() {
        return true;
    }

    @Override
    public abstract void close();
}
